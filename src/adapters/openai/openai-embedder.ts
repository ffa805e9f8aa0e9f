import { setTimeout as sleep } from "node:timers/promises";
import pLimit, { type LimitFunction } from "p-limit";
import { DocentError } from "../../core/errors.js";
import { once } from "../../core/once.js";
import { follow } from "../../core/signals.js";
import type { Embedder } from "../../core/ports/models.js";
import type { EmbeddingCall, EmbeddingOptions } from "./embedding-call.js";

/**
 * OpenAI allows 2,048 inputs in a request. Far fewer are sent, so that a request fits a small quota of tokens a minute.
 */
const MAX_INPUTS = 64;
/** No token is shorter than a byte, so these keep below 8,192 tokens an input and 300,000 a request. */
const MAX_INPUT_BYTES = 8000;
const MAX_REQUEST_BYTES = 280_000;
/** An input of this size or less is not shortened further: if it is refused, its length is not the reason. */
const SHORT_BYTES = 250;
/**
 * How long to keep trying. A question soon falls back to keyword search, whereas passages can wait out a rate limit.
 */
const PATIENCE = { query: { ms: 8000, retries: 2 }, passage: { ms: 5 * 60_000, retries: 4 } };
const MAX_PAUSE_MS = PATIENCE.passage.ms;

const cut = (text: string, bytes: number) =>
  Buffer.from(text)
    .subarray(0, bytes)
    .toString()
    .replace(/\uFFFD+$/, "");

/** Embeddings from OpenAI, Azure OpenAI, or any compatible server. */
export class OpenAiEmbedder implements Embedder {
  readonly id: string;
  readonly multilingual: boolean;
  readonly batch: number;
  private readonly limit: LimitFunction;
  private readonly call: () => Promise<EmbeddingCall>;
  /** After a 429, every request of this process waits, since even refused ones count against the quota. */
  private resumeAt = 0;
  private mostInputs = MAX_INPUTS;
  private size?: number;

  constructor(
    options: EmbeddingOptions & { concurrency: number; multilingual: boolean },
    /** Returns the vector length that is on record for this embedder. If there is none yet, `size` becomes it. */
    private readonly knownSize: (id: string, size: number) => Promise<number>,
    private readonly closing: AbortSignal,
  ) {
    this.id = options.dimensions ? `${options.model}@${options.dimensions}` : options.model;
    this.multilingual = options.multilingual;
    this.batch = MAX_INPUTS * options.concurrency;
    this.limit = pLimit(options.concurrency);
    this.call = once(async () => new (await import("./embedding-call.js")).EmbeddingCall(options));
  }

  async embed(texts: readonly string[], purpose: "query" | "passage"): Promise<Float32Array[]> {
    const batches: string[][] = [];
    let bytes = 0;
    for (const text of texts) {
      // The API refuses an empty input, so a dash stands in for one.
      const input = cut(text, MAX_INPUT_BYTES).trim() || "-";
      bytes += Buffer.byteLength(input);
      const open = batches.at(-1);
      if (open && open.length < this.mostInputs && bytes <= MAX_REQUEST_BYTES) open.push(input);
      else [, bytes] = [batches.push([input]), Buffer.byteLength(input)];
    }
    const failed = new AbortController();
    const unfollow = follow(failed, this.closing);
    const send = (inputs: string[]) => this.send(inputs, PATIENCE[purpose], failed.signal);
    const isUrgent = purpose === "query" && batches.length === 1;
    const sending = batches.map((inputs) => (isUrgent ? send(inputs) : this.limit(send, inputs)));
    const sent = Promise.all(sending).finally(unfollow);
    const vectors = (await sent.finally(() => failed.abort())).flat();
    for (const { length } of vectors) await this.checkSize(length);
    return vectors;
  }

  async check(): Promise<string> {
    const [vector] = await this.embed(["Docent"], "query");
    return `the model "${this.id}" gives vectors of ${vector?.length ?? 0} numbers`;
  }

  private async checkSize(size: number) {
    this.size ??= await this.knownSize(this.id, size);
    if (size === this.size) return;
    throw new DocentError(
      "service",
      `The embedding model gives vectors of ${size} numbers, but has given ${this.size} before. ` +
        `If the model has changed, set DOCENT_EMBEDDING_DIMENSIONS=${size} and run "docent reindex".`,
    );
  }

  private async send(inputs: string[], patience: typeof PATIENCE.query, signal: AbortSignal): Promise<Float32Array[]> {
    const call = await this.call();
    const deadline = Date.now() + patience.ms;
    for (let [retries, throttles] = [0, 0]; ;) {
      try {
        while (this.resumeAt > Date.now()) {
          if (this.resumeAt >= deadline) throw call.failure("is over its rate limit (429)");
          await sleep(this.resumeAt - Date.now(), undefined, { signal });
        }
        return await call.send(inputs, deadline, signal);
      } catch (error) {
        const smaller = call.isTooMuch(error) && (await this.sendLess(inputs, patience, signal));
        if (smaller) return smaller;
        const isThrottled = (error as { status?: number }).status === 429;
        const delayMs = call.retryDelayMs(error, isThrottled ? Math.min(throttles++, 5) : retries++);
        // Later requests wait too, even if this one gives up. The pause is capped, since the quota may be raised
        // meanwhile.
        if (isThrottled && delayMs !== undefined)
          this.resumeAt = Math.max(this.resumeAt, Date.now() + Math.min(Math.max(delayMs, 20), MAX_PAUSE_MS));
        if (delayMs === undefined || retries > patience.retries || Date.now() + delayMs >= deadline || signal.aborted)
          throw call.explain(error);
        if (!isThrottled) await sleep(delayMs, undefined, { signal }).catch(() => undefined);
      }
    }
  }

  /**
   * Retries with half the inputs at a time, or with a single input shortened. Smaller servers have lower limits than
   * OpenAI.
   */
  private async sendLess(inputs: string[], patience: typeof PATIENCE.query, signal: AbortSignal) {
    const half = Math.ceil(inputs.length / 2);
    if (inputs.length > 1) {
      const first = await this.send(inputs.slice(0, half), patience, signal);
      this.mostInputs = Math.min(this.mostInputs, Math.max(half, 8));
      return [...first, ...(await this.send(inputs.slice(half), patience, signal))];
    }
    const [input = ""] = inputs;
    const bytes = Buffer.byteLength(input);
    return bytes > SHORT_BYTES && this.send([cut(input, Math.floor(bytes * 0.7))], patience, signal);
  }
}
