import { setTimeout as sleep } from "node:timers/promises";
import type { Activity } from "botbuilder";
import type { Live, Streaming } from "../../conversation/channel.js";
import type { AnswerPart } from "../../core/answer.js";
import { bodyOf, messagesOf } from "../answer-text.js";
import { faultOf } from "./call.js";
import type { Connector, TeamsReference } from "./connector.js";

/** Teams tells of a press on Stop only in its answer to the next request, so a quiet stream still makes one. */
const QUIET_GAPS = 4;

/** An answer that grows in a personal chat. Whatever becomes of the stream, the answer ends up as one message. */
export class Stream implements Live<Partial<Activity>> {
  private readonly stop = new AbortController();
  readonly stopped: AbortSignal = this.stop.signal;
  private readonly closing = new AbortController();
  private readonly pumping: Promise<void>;
  private id?: string;
  private open = true;
  private sequence = 0;
  private lastAt = 0;
  private wanted: { status: string; text: string };
  private sent = { status: "", text: "" };

  constructor(
    private readonly connector: Connector,
    private readonly reference: TeamsReference,
    private readonly options: Streaming,
  ) {
    this.wanted = { status: options.status, text: "" };
    this.pumping = this.pump();
  }

  status(status: string): void {
    this.wanted = { ...this.wanted, status };
  }

  write(parts: readonly AnswerPart[]): void {
    const text = bodyOf(messagesOf(parts)[0] ?? []);
    if (text.startsWith(this.wanted.text)) this.wanted = { ...this.wanted, text };
  }

  async finish(activity: Partial<Activity>): Promise<{ id?: string; delivered: boolean }> {
    await this.settle();
    // Teams refuses a last message that does not carry on from what it has shown.
    const carriesOn = activity.text?.startsWith(this.sent.text) ?? false;
    const ended = await this.end(carriesOn ? activity : undefined);
    return { id: this.id, delivered: this.stopped.aborted || (carriesOn && ended) };
  }

  async close(): Promise<void> {
    await this.settle();
    await this.end();
  }

  private async settle(): Promise<void> {
    this.closing.abort();
    await this.pumping;
  }

  private async pump(): Promise<void> {
    const { gapMs, streamMs } = this.connector.timing;
    const endAt = Date.now() + streamMs;
    await this.step();
    if (this.id) await this.options.onOpen(this.id).catch(() => undefined);
    else this.open = false;
    while (this.open) {
      await sleep(gapMs, undefined, { signal: this.closing.signal }).catch(() => undefined);
      if (this.closing.signal.aborted) return;
      const quiet = Date.now() - this.lastAt > QUIET_GAPS * gapMs;
      if (quiet && this.wanted.status === this.options.status) this.status(this.options.laterStatus);
      const { text, status } = this.wanted;
      const changed = text ? text !== this.sent.text : status !== this.sent.status;
      if (Date.now() >= endAt) await this.end();
      else if ((changed || quiet) && this.connector.hasRoom(this.reference)) await this.step();
    }
  }

  private async step(): Promise<void> {
    const { status, text } = (this.sent = this.wanted);
    const info = { streamType: text ? "streaming" : "informative", streamSequence: ++this.sequence };
    await this.post({ type: "typing", text: text || status, textFormat: "markdown" }, info, true);
  }

  /** Without a message, the stream ends with what it shows, and an update can then put the answer in its place. */
  private async end(message?: Partial<Activity>): Promise<boolean> {
    if (!this.open) return false;
    this.open = false;
    await sleep(Math.max(0, this.lastAt + this.connector.timing.gapMs - Date.now()));
    const text = this.sent.text ? `${this.sent.text} …` : this.sent.status;
    return this.post(message ?? { type: "message", text, textFormat: "markdown" }, { streamType: "final" }, !message);
  }

  private async post(activity: Partial<Activity>, fields: object, once: boolean): Promise<boolean> {
    const info = { streamId: this.id, ...fields };
    const entities = [...(activity.entities ?? []), { type: "streaminfo", ...info }];
    const channelData = { ...(activity.channelData as object | undefined), ...info };
    try {
      const sending = { once, signal: this.options.signal };
      const id = await this.connector.send(this.reference, { ...activity, entities, channelData }, sending);
      this.id ??= id;
      return true;
    } catch (error) {
      const { status, detail = "" } = faultOf(error);
      if (status === 403 || status === 400) this.open = false;
      if (status === 403 && /cancell?ed/i.test(detail)) this.stop.abort();
      return false;
    } finally {
      this.lastAt = Date.now();
    }
  }
}
