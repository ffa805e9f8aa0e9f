import type { AnswerPart } from "../core/answer.js";
import type { Words } from "../core/i18n/words.js";
import type { Reply } from "./reply.js";
import type { Origin, Turn, TurnFile } from "./turn.js";

export interface Streaming {
  status: string;
  /** Takes the place of `status` when that has stood for a while. */
  laterStatus: string;
  onOpen: (id: string) => Promise<void>;
  signal: AbortSignal;
}

/** A message that is shown while it is written. */
export interface Live<Message = unknown> {
  /** Aborted when the reader presses Stop. */
  stopped: AbortSignal;
  status(line: string): void;
  /** All the parts so far. */
  write(parts: readonly AnswerPart[]): void;
  /** Unless it was `delivered`, the caller puts the message in the place of `id`, or sends it if there is none. */
  finish(message: Message): Promise<{ id?: string; delivered: boolean }>;
  close(): Promise<void>;
}

/** The messages of a channel or group chat, as its members see them. */
export interface Posts {
  read(turn: Turn, message: string, signal: AbortSignal): Promise<{ text: string; files: TurnFile[] }>;
}

/** A way to reach the bot and be reached by it, such as Teams or the local chat page. `Message` is its wire format. */
export interface Channel<Message = unknown> {
  /** Saved with unfinished work, so that only the same channel takes it up after a restart. */
  name: string;
  /** A file that the channel supplied itself. It answers only what no other file answers. */
  guide?: string;
  /** What links start with. Without it there are none. */
  linkBase?: string;
  /** The time between two updates of a progress card. */
  gapMs: number;
  posts?: Posts;
  /** One message, or several for an answer that does not fit into one. */
  render(reply: Reply, words: Words): Message[];
  /** Resolves to the message's id, if it was given one. */
  send(to: Origin, message: Message, signal: AbortSignal): Promise<string | undefined>;
  /** One that is `passing` may be skipped, since a later update takes its place. */
  update(to: Origin, id: string, message: Message, options: { signal: AbortSignal; passing?: boolean }): Promise<void>;
  /** Whether a send or an update that failed so certainly had no effect. Nothing if the failure was not the wire's. */
  isUnsent?(error: unknown): boolean | undefined;
  /** Returns the function that ends it. */
  typing?(to: Origin, delayMs: number, signal: AbortSignal): () => void;
  stream?(to: Origin, options: Streaming): Live<Message>;
  /** Throws a `DocentError` whose message can be shown to the sender. */
  download(file: TurnFile & { url: string }, turn: Turn, signal: AbortSignal): Promise<Uint8Array>;
}
