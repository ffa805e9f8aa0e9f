import { api } from "./api.js";
import { faultOf, Unreachable } from "./send-file.js";
import type { WireMessage, WireUpload } from "./wire.js";

/** The server holds a message's files in memory until it has them all, and has room for two such loads. */
const MAX_LOAD_BYTES = 500 * 2 ** 20;

export interface Attached {
  file: File;
  pasted?: boolean;
}

export interface Draft {
  text: string;
  files: Attached[];
  within?: string[];
}

type Outgoing = Draft & { id: string };

interface Listeners {
  maxBytes: () => number;
  onChange: () => void;
  /** Resolves when the page shows the message as the server has it. */
  onSent: () => Promise<void>;
  onUnsent: (drafts: Draft[], error: unknown) => void;
}

const isSame = (a: Draft, b: Draft) =>
  a.text === b.text && a.files.length === b.files.length && a.files.every((one, at) => one === b.files[at]);

/** Sends messages one after another, so that a question never overtakes the files before it. */
export class Outbox {
  /** The file that is going out, in words. */
  activity?: string;
  private readonly queue: Outgoing[] = [];
  /** A message whose fate is unknown keeps its id, so sending it again cannot have it answered twice. */
  private unconfirmed?: Outgoing;

  constructor(private readonly listeners: Listeners) {}

  /** What is still to go out, as the conversation will show it. */
  get messages(): WireMessage[] {
    return this.queue.map(({ id, text, files }) => ({
      id,
      from: "user",
      text,
      files: files.map(({ file }) => file.name),
    }));
  }

  send(draft: Draft): void {
    const id = this.unconfirmed && isSame(this.unconfirmed, draft) ? this.unconfirmed.id : crypto.randomUUID();
    this.unconfirmed = undefined;
    if (this.queue.push({ ...draft, id }) === 1) void this.drain();
    this.listeners.onChange();
  }

  private async drain(): Promise<void> {
    const { queue, listeners } = this;
    for (let [next] = queue; next; [next] = queue) {
      try {
        await this.deliver(next).finally(() => (this.activity = undefined));
        await listeners.onSent();
        queue.shift();
      } catch (error) {
        if (error instanceof Unreachable) this.unconfirmed = next;
        // The questions behind it would be answered without its files.
        listeners.onUnsent(queue.splice(0), error);
      }
      listeners.onChange();
    }
  }

  private async deliver({ id, text, within, files }: Outgoing): Promise<void> {
    let [uploads, bytes, loads]: [WireUpload[], number, number] = [[], 0, 0];
    const sendLoad = async () => {
      await api.send({ id: `${id}-${++loads}`, uploads });
      [uploads, bytes] = [[], 0];
    };
    for (const [at, { file, pasted }] of files.entries()) {
      const unsent = await faultOf(file, this.listeners.maxBytes());
      if (!unsent && bytes + file.size > MAX_LOAD_BYTES) await sendLoad();
      const show = (share: number) => {
        const place = files.length > 1 ? ` (${at + 1} of ${files.length})` : "";
        this.activity = `Uploading ${file.name}${place}: ${Math.floor(share * 100)}%`;
        this.listeners.onChange();
      };
      show(0);
      uploads.push({ name: file.name, pasted, ...(unsent ? { unsent } : { url: await api.upload(file, show) }) });
      if (!unsent) bytes += file.size;
    }
    // A question that went with the last load would be put to those files alone.
    if (loads > 0 && text) await sendLoad();
    await api.send({ id, text, within, uploads });
  }
}
