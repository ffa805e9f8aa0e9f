import { DocentError, messageOf } from "../../core/errors.js";
import { PhrasedError, type Phrase } from "../../core/i18n/words.js";
import {
  addressIn,
  chatOf,
  DEFAULT_ADDRESS,
  overriding,
  readChat,
  type ChatSettings,
  type ChatSources,
} from "../../settings/chat.js";
import { ON_AZURE } from "../../settings/openai.js";
import { readSavedChat, writeSavedChat, type Provider, type SavedChat } from "../../settings/saved-chat.js";
import { isSecure } from "../../settings/values.js";
import { replyWithTool, SMALL_CONTEXT_TOKENS } from "../doctor/chat-model.js";
import { baseUrlFor } from "./address.js";

const MAX_NAME_CHARS = 200;

/** A server as someone chose it. Without a key, the one that Docent has for that same address is used. */
export interface ServerChoice {
  provider: Provider;
  address?: string;
  key?: string;
}

/** What may be shown of the chat model. It never holds a key. */
export interface SetupState {
  inUse?: { model: string; address: string };
  saved?: { provider: Provider; model: string; address: string; hasKey: boolean };
  /** The settings in the environment that win over what is saved. */
  overriding: string[];
}

export interface Warning {
  phrase: Phrase;
  values?: Record<string, string | number>;
}

const adapter = () => import("../../adapters/openai/list-models.js");

/** Settings that are wrong must not keep anyone from replacing them. */
function unlessWrong<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof DocentError) return undefined;
    throw error;
  }
}

function keyOf(typed = ""): string | undefined {
  const key = typed.trim();
  // No header could carry another sign, and the error for that would repeat the key.
  if (Array.from(key).some((sign) => sign <= " " || sign > "~")) throw new PhrasedError("input", "setupBadKey");
  return key || undefined;
}

async function failureOf(error: unknown, { baseUrl: address, apiKey, model }: SavedChat): Promise<PhrasedError> {
  const { status = 0, code, isUnreachable } = (await adapter()).refusalIn(error);
  const failure = (phrase: Phrase) => new PhrasedError("service", phrase, { address, model, cause: messageOf(error) });
  if (isUnreachable) return failure("setupUnreachable");
  if (status >= 300 && status < 400) return failure("setupRedirect");
  if (status === 401) return failure(apiKey ? "setupKeyRefused" : "setupKeyNeeded");
  if (status === 404) return failure("setupNoSuchModel");
  return failure(code === "insufficient_quota" ? "setupQuota" : "setupFailed");
}

/** Connects a chat model. It calls no address but the one that it is given. */
export class ChatSetup {
  constructor(
    private readonly sources: ChatSources,
    private readonly inUse: () => ChatSettings | undefined = () => unlessWrong(() => readChat(sources)),
  ) {}

  state(): SetupState {
    const [chat, saved, env] = [this.inUse(), this.saved(), this.sources.environment];
    // An address from the environment may hold a password.
    const { origin, pathname } = new URL(chat?.baseUrl ?? DEFAULT_ADDRESS);
    return {
      inUse: chat && { model: chat.model, address: origin + pathname },
      saved: saved && {
        provider: saved.provider,
        model: saved.model,
        address: saved.baseUrl,
        hasKey: Boolean(saved.apiKey),
      },
      overriding: saved ? overriding(env, saved) : env.DOCENT_CHAT_MODEL ? ["DOCENT_CHAT_MODEL"] : [],
    };
  }

  /** The address that a choice stands for, and whether Docent has a key for it. */
  server({ provider, address }: ServerChoice): { address: string; hasKey: boolean } {
    const baseUrl = baseUrlFor(provider, address);
    return { address: baseUrl, hasKey: this.keyFor(baseUrl) !== undefined };
  }

  /** The server's chat models, or none if it does not list them. */
  async models(choice: ServerChoice): Promise<string[]> {
    const { wanted, chat } = this.settingsOf(choice, "any");
    const { listModels, refusalIn } = await adapter();
    const isAzure = choice.provider === "azure" || ON_AZURE.test(new URL(wanted.baseUrl).hostname);
    try {
      return await listModels({ ...chat, baseUrl: wanted.baseUrl }, isAzure);
    } catch (error) {
      const { status = 0, isUnreachable } = refusalIn(error);
      // Anything else leaves it to the trial: a key may be good for chats and not for the list.
      if (isUnreachable || (status === 401 && !isAzure) || (status >= 300 && status < 400))
        throw await failureOf(error, wanted);
      return [];
    }
  }

  /** Has the model call a tool, and saves it if it replied. Nothing changes if it did not. */
  async connect(choice: ServerChoice, name: string): Promise<Warning[]> {
    const { wanted, chat } = this.settingsOf(choice, name.trim());
    const { OpenAiChat } = await import("../../adapters/openai/openai-chat.js");
    const model = new OpenAiChat(chat, () => undefined);
    const { text, hasCalled } = await replyWithTool(model).catch(async (error: unknown) => {
      throw await failureOf(error, wanted);
    });
    if (!hasCalled && !text.trim()) throw new PhrasedError("service", "setupNoReply", { address: wanted.baseUrl });
    const { context } = await model.limits();
    writeSavedChat(this.sources.file, wanted);
    const warnings: (Warning | false)[] = [
      !hasCalled && { phrase: "setupNoTools" },
      context !== undefined &&
        context.tokens < SMALL_CONTEXT_TOKENS && { phrase: "setupSmallContext", values: { tokens: context.tokens } },
      wanted.apiKey !== undefined && !isSecure(new URL(wanted.baseUrl)) && { phrase: "setupPlainHttp" },
    ];
    return warnings.filter((warning) => warning !== false);
  }

  /** Deletes the saved model and its key. */
  disconnect(): void {
    writeSavedChat(this.sources.file, undefined);
  }

  private saved(): SavedChat | undefined {
    return unlessWrong(() => readSavedChat(this.sources.file));
  }

  private keyFor(baseUrl: string): string | undefined {
    const [saved, env] = [this.saved(), this.sources.environment];
    const given = addressIn(env) === baseUrl ? env.OPENAI_API_KEY : undefined;
    return given ?? (saved?.baseUrl === baseUrl ? saved.apiKey : undefined);
  }

  private settingsOf(
    { provider, address, key }: ServerChoice,
    model: string,
  ): { wanted: SavedChat; chat: ChatSettings } {
    const env = this.sources.environment;
    const baseUrl = baseUrlFor(provider, address);
    const wanted = { provider, baseUrl, model, apiKey: keyOf(key) ?? this.keyFor(baseUrl) };
    const needsKey =
      baseUrl === DEFAULT_ADDRESS || (ON_AZURE.test(new URL(baseUrl).hostname) && !env.DOCENT_AZURE_IDENTITY);
    if (needsKey && !wanted.apiKey) throw new PhrasedError("input", "setupKeyNeeded", { address: baseUrl });
    const chat =
      model.length <= MAX_NAME_CHARS && model !== wanted.apiKey && model !== "" ? chatOf(env, wanted) : undefined;
    if (!chat) throw new PhrasedError("input", "setupModelNeeded");
    return { wanted, chat };
  }
}
