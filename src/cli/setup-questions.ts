import { DocentError } from "../core/errors.js";
import { PhrasedError, Words } from "../core/i18n/words.js";
import { USUAL_ADDRESSES } from "../docent/setup/address.js";
import type { ChatSetup, ServerChoice, Warning } from "../docent/setup/chat-setup.js";
import { PROVIDERS, type Provider } from "../settings/saved-chat.js";
import { UsageError } from "./command.js";
import { printable } from "./output.js";
import { Prompts } from "./prompts.js";

const LABELS = { openai: "OpenAI", azure: "Azure OpenAI", ollama: "Ollama", other: "Another address" };
const EXAMPLES: Partial<Record<Provider, string>> = {
  azure: "https://NAME.openai.azure.com",
  other: "http://127.0.0.1:8080/v1",
};
/** More would push the question off the screen. */
const MAX_LISTED = 30;

/** Asks for whatever the flags left out, and asks again after a mistake. */
export class SetupQuestions {
  private readonly prompts = new Prompts();

  constructor(private readonly setup: ChatSetup) {}

  async connect(given: Partial<ServerChoice>, givenModel?: string): Promise<Warning[]> {
    try {
      const { saved } = this.setup.state();
      this.tell(saved ? `${saved.model} at ${saved.address} is connected.` : new Words("en").plain("setupOffer"));
      const provider = given.provider ?? (await this.provider(saved?.provider));
      const choice: ServerChoice = { ...given, provider };
      let [model, models] = [givenModel, undefined as string[] | undefined];
      let usualAddress = saved?.provider === provider ? saved.address : USUAL_ADDRESSES[provider];
      for (;;) {
        try {
          choice.address ??= provider === "openai" ? "" : await this.address(provider, usualAddress);
          const { address, hasKey } = this.setup.server(choice);
          usualAddress = address;
          choice.key ??= provider === "ollama" ? "" : await this.key(provider, hasKey);
          models ??= model === undefined ? await this.setup.models(choice) : undefined;
          model ??= await this.model(provider, models ?? [], saved?.address === address ? saved.model : undefined);
          this.tell(`Trying the model at ${address} with a tool call…`);
          return await this.setup.connect(choice, model);
        } catch (error) {
          if (!(error instanceof PhrasedError && process.stdin.isTTY)) throw error;
          this.tell(`${error.message}\n`);
          const isOfKey = ["setupBadKey", "setupKeyNeeded", "setupKeyRefused"].includes(error.phrase);
          const isOfModel = models?.length && !isOfKey && error.phrase !== "setupUnreachable";
          if (isOfKey && provider === "ollama") choice.key = await this.key(provider, false);
          else if (!isOfModel) [choice.key, models] = [undefined, undefined];
          if (!isOfKey) model = undefined;
          if (!isOfKey && !isOfModel) choice.address = undefined;
        }
      }
    } finally {
      this.prompts.close();
    }
  }

  private async provider(usual: Provider | undefined): Promise<Provider> {
    this.tell(`\n${PROVIDERS.map((name, at) => `  ${at + 1}  ${LABELS[name]}`).join("\n")}\n`);
    for (;;) {
      const answer = await this.ask("Where does the model run?", usual && String(PROVIDERS.indexOf(usual) + 1));
      const named = PROVIDERS.find((name) => [name, LABELS[name].toLowerCase()].includes(answer.toLowerCase()));
      const provider = PROVIDERS[Number(answer) - 1] ?? named;
      if (provider) return provider;
      this.tell(`Type a number from 1 to ${PROVIDERS.length}.`);
    }
  }

  private address(provider: Provider, usual: string | undefined): Promise<string> {
    return this.ask(usual ? "Address:" : `Address, such as ${EXAMPLES[provider] ?? ""}:`, usual);
  }

  private key(provider: Provider, hasKey: boolean): Promise<string> {
    const hint = hasKey ? "; Enter keeps the present one" : provider === "other" ? "; Enter for none" : "";
    return this.ask(`API key (not shown${hint}):`, undefined, true);
  }

  private async model(provider: Provider, models: string[], usual: string | undefined): Promise<string> {
    const listed = models.slice(0, MAX_LISTED);
    const noun = provider === "azure" ? "Deployment" : "Model";
    if (listed.length === 0) return this.ask(`The server lists none. ${noun}'s name:`, usual);
    const more =
      models.length > listed.length
        ? [`      and ${models.length - listed.length} more: "docent setup --list" shows all`]
        : [];
    this.tell(["", ...listed.map((name, at) => `${String(at + 1).padStart(3)}  ${name}`), ...more, ""].join("\n"));
    const answer = await this.ask(
      `${noun}, by its number or name:`,
      usual ?? (models.length === 1 ? models[0] : undefined),
    );
    return models.includes(answer) ? answer : (listed[Number(answer) - 1] ?? answer);
  }

  private async ask(question: string, usual?: string, secret = false): Promise<string> {
    const answer = await this.prompts.ask(`${question} ${usual ? `[${printable(usual)}] ` : ""}`, { secret });
    if (answer !== undefined) return answer || (usual ?? "");
    if (process.stdin.isTTY) throw new DocentError("input", "Nothing was changed.");
    throw new UsageError(
      `Nothing was changed: the input ended. A script gives --provider or --url, and --model. See "docent setup --help".`,
    );
  }

  private tell(text: string): void {
    process.stderr.write(`${printable(text)}\n`);
  }
}
