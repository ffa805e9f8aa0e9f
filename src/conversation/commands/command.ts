import type { Answer } from "../../core/answer.js";
import type { Phrase } from "../../core/i18n/catalogue.js";
import type { Words } from "../../core/i18n/words.js";
import type { Docent } from "../../docent.js";
import type { TurnContext } from "../turn-context.js";

/** What a command shows. All of it is plain text: whoever draws it escapes it. */
export type Shown = Pick<Answer, "text"> & Partial<Pick<Answer, "table" | "attachments" | "notices">>;

export interface CommandContext {
  docent: Docent;
  /** The conversation's own library. A command may read this one and `shared`, and change only this one. */
  library: string;
  words: Words;
  /** The named groups of the command's pattern. */
  args: Record<string, string | undefined>;
  /** Aborted when the server stops. The next server then runs the command again, and skips the replies that went out. */
  signal: AbortSignal;
  /** Sends one message, with its table, pictures and CSV files. */
  reply: (shown: Shown) => Promise<void>;
  /** The whole turn, for anything that `reply` does not offer. */
  context: TurnContext;
}

/** Something typed in a chat that is not a question. A `DocentError` that it throws is shown to the sender. */
export interface ChatCommand {
  /** How `help` lists it: what to type, and what that does. Without this it is not listed. */
  help?: { usage: string; summary: Phrase };
  /** Matches the whole message, without the bot's mention and with single spaces. */
  pattern: RegExp;
  /** It runs at once, even while an earlier question waits for a file. */
  urgent?: boolean;
  /** Declines a message that fits the pattern, which then is a question: "map of the site?" names no file. */
  accepts?: (context: CommandContext) => Promise<boolean>;
  run: (context: CommandContext) => Promise<void>;
}

/** A pattern for a message that is one of these words and nothing else, but for a slash, punctuation or emoji. */
export const oneOf = (words: string) =>
  new RegExp(String.raw`^[/¡¿]?(?:${words})[\s.!?！。？؟:)\p{Extended_Pictographic}\p{Emoji_Modifier}\uFE0F]*$`, "iu");
