import { text } from "node:stream/consumers";
import type { ChatSetup, ServerChoice, Warning } from "../../docent/setup/chat-setup.js";
import { readChatSources, readVariable } from "../../settings.js";
import { PROVIDERS, readSavedChat } from "../../settings/saved-chat.js";
import { COMMON_FLAGS, UsageError, type Call, type Command } from "../command.js";
import { printable, type Output } from "../output.js";

export const setup: Command = {
  summary: "Connect a chat model: choose it, try it and save it. Without flags, it asks.",
  flags: {
    provider: { value: "NAME", help: "openai, azure, ollama or other (default with --url: other)" },
    url: { value: "ADDRESS", help: "the server's address; OpenAI and Ollama have their usual one" },
    model: { value: "NAME", help: "the model, or on Azure OpenAI its deployment" },
    key: { value: "KEY", help: `the API key; "-" reads it from standard input, which other users cannot see` },
    "key-env": { value: "VARIABLE", help: "take the API key from this environment variable" },
    list: { help: "list the server's chat models, and change nothing" },
    show: { help: "show what is connected, without the key" },
    disconnect: { help: "delete the saved model and its key" },
    json: COMMON_FLAGS.json,
  },

  async run({ flags, output }) {
    const sources = readChatSources();
    const chatSetup = new (await import("../../docent/setup/chat-setup.js")).ChatSetup(sources);
    const alone = ["show", "disconnect"].find((name) => flags[name]);
    if (alone && Object.keys(flags).some((name) => name !== alone && name !== "json"))
      throw new UsageError(`--${alone} takes no other option but --json.`);
    if (flags.disconnect) chatSetup.disconnect();
    // This names the fault of a damaged file.
    if (flags.show) readSavedChat(sources.file);
    const warnings = alone ? [] : await choose(chatSetup, flags, output);
    if (warnings) await report(chatSetup, warnings, sources.file, output);
    return 0;
  },
};

/** Connects the model that the flags or the answers name. Resolves to nothing after `--list`. */
async function choose(chatSetup: ChatSetup, flags: Call["flags"], output: Output): Promise<Warning[] | undefined> {
  const named = PROVIDERS.find((name) => name === flags.provider?.toLowerCase());
  if (flags.provider && !named) throw new UsageError(`--provider must be one of ${PROVIDERS.join(", ")}.`);
  const { saved } = chatSetup.state();
  const key = await keyOf(flags);
  // A model or a key alone changes that of the saved server.
  const isSavedServer = !named && !flags.url && (flags.model ?? flags.list ?? key) !== undefined;
  const provider = named ?? (flags.url ? "other" : isSavedServer ? saved?.provider : undefined);
  const given = { provider, address: isSavedServer ? saved?.address : flags.url, key };
  const model = flags.model ?? (isSavedServer ? saved?.model : undefined);
  const choice: ServerChoice | undefined = provider && { ...given, provider };
  const mayAsk = !flags.list && flags.key !== "-" && (process.stdin.isTTY || !choice);
  if (mayAsk && !(choice && model))
    return new (await import("../setup-questions.js")).SetupQuestions(chatSetup).connect(given, model);
  if (!choice) throw new UsageError("Name the server with --provider or --url.");
  if (model && !flags.list) return chatSetup.connect(choice, model);
  const models = await chatSetup.models(choice);
  if (!flags.list)
    throw new UsageError(
      ["Name the model with --model.", ...(models.length ? [`The server has: ${models.join(", ")}.`] : [])]
        .map(printable)
        .join(" "),
    );
  for (const name of models) output.result({ model: name }, name);
  if (models.length === 0) output.note("The server lists no chat models.");
  return undefined;
}

async function keyOf({ key, "key-env": variable }: Call["flags"]): Promise<string | undefined> {
  if (key && variable) throw new UsageError("Give --key or --key-env, not both.");
  // On a terminal the key would be echoed, so it is asked for instead.
  if (key === "-" && process.stdin.isTTY) {
    const prompts = new (await import("../prompts.js")).Prompts();
    return prompts.ask("API key (not shown): ", { secret: true }).finally(() => prompts.close());
  }
  if (!variable) return key === "-" ? text(process.stdin) : key;
  const value = readVariable(variable);
  // The name is not repeated, since it may be the key itself.
  if (!value) throw new UsageError("The variable that --key-env names is not set. Give its name, without a $.");
  return value;
}

async function report(chatSetup: ChatSetup, warnings: Warning[], file: string, output: Output): Promise<void> {
  const words = new (await import("../../core/i18n/words.js")).Words("en");
  const { inUse, saved, overriding } = chatSetup.state();
  const notes = warnings.map(({ phrase, values }) => words.plain(phrase, values));
  const lines = [
    inUse ? words.plain("setupInUse", inUse) : "No chat model is connected, so answers are quoted from the files.",
    saved &&
      `Saved in ${file}, which only you can read: ${saved.model}, ${saved.hasKey ? "with its key" : "with no key"}.`,
    overriding.length > 0 && words.plain("setupOverridden", { names: overriding.join(", ") }),
    ...notes,
  ];
  output.result(
    { connected: inUse !== undefined, ...inUse, saved, overriding, warnings: notes },
    lines.filter(Boolean).join("\n"),
  );
}
