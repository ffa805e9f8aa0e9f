import { DocentError } from "../../core/errors.js";
import type { RequestLimits } from "../../core/ports/translator.js";
import { forEachInTurns } from "../worker/turns.js";
import type { Filler } from "./filler.js";
import type { EnrichCache, Want } from "./ledger.js";

interface Request {
  inputs: string[];
  columns: number[];
}

export interface RunOptions {
  concurrency: number;
  signal: AbortSignal;
  /** In distinct cells. */
  onProgress?: (done: number, total: number) => void;
  /** Keeps what the ledger holds. */
  save: () => Promise<void>;
}

/** So many failures of the service in a row mean that it is down, and the rest would fail too. */
const MAX_FAILURES_IN_A_ROW = 8;
/** What a crash may lose. A large table is saved less often, so that saving takes a tenth of the time at most. */
const SAVE_EVERY_MS = 3000;

async function requestsOf(wants: Want[], limits: RequestLimits): Promise<Request[]> {
  const requests: Request[] = [];
  const open = new Map<string, Request & { chars: number }>();
  await forEachInTurns(wants, ({ input, columns: all }) => {
    for (let at = 0; at < all.length; at += limits.languages) {
      const columns = all.slice(at, at + limits.languages);
      const chars = input.length * columns.length;
      let request = open.get(columns.join());
      if (!request || request.inputs.length === limits.texts || request.chars + chars > limits.chars) {
        request = { inputs: [], columns, chars: 0 };
        open.set(columns.join(), request);
        requests.push(request);
      }
      request.inputs.push(input);
      request.chars += chars;
    }
  });
  return requests;
}

/** Asks for the cells that the ledger lacks, and saves as it goes. `stopped` is why it gave up early. */
export async function runFiller(filler: Filler, ledger: EnrichCache, wants: Want[], options: RunOptions) {
  const queue = (await requestsOf(wants, filler.limits)).reverse();
  const sizeOf = ({ inputs, columns }: Request) => inputs.length * columns.length;
  const total = queue.reduce((sum, request) => sum + sizeOf(request), 0);
  const state = { requests: 0, done: 0, failures: 0, unsaved: false, saveAt: Date.now() + SAVE_EVERY_MS };
  const broken = new AbortController();
  const signal = AbortSignal.any([options.signal, broken.signal]);
  let stopped: string | undefined;

  async function save() {
    const started = Date.now();
    [state.saveAt, state.unsaved] = [Infinity, false];
    await options.save();
    state.saveAt = Date.now() + Math.max(SAVE_EVERY_MS, (Date.now() - started) * 9);
  }

  async function send(request: Request) {
    const { inputs, columns } = request;
    state.requests++;
    try {
      const cells = await filler.ask(inputs, columns, signal);
      inputs.forEach((input, row) =>
        columns.forEach((column, at) => ledger.fill(input, column, cells[row]?.[at] ?? "")),
      );
      state.failures = 0;
    } catch (error) {
      if (signal.aborted || !(error instanceof DocentError) || !["file", "service"].includes(error.kind)) throw error;
      if (error.kind === "file" && inputs.length > 1) {
        // One text may be the cause, so each half gets its own try.
        const half = inputs.length >> 1;
        return void queue.push({ inputs: inputs.slice(half), columns }, { inputs: inputs.slice(0, half), columns });
      }
      for (const input of inputs) for (const column of columns) ledger.fail(input, column, error.message);
      if (error.kind === "service" && ++state.failures >= MAX_FAILURES_IN_A_ROW) stopped ??= error.message;
    }
    state.unsaved = true;
    options.onProgress?.((state.done += sizeOf(request)), total);
    if (Date.now() >= state.saveAt) await save();
  }

  async function work() {
    for (let request; !signal.aborted && stopped === undefined && (request = queue.pop());)
      await send(request).catch((error: unknown) => broken.abort(error));
  }

  await Promise.all(Array.from({ length: options.concurrency }, work));
  if (state.unsaved) await save();
  signal.throwIfAborted();
  return { requests: state.requests, stopped: queue.length > 0 ? stopped : undefined };
}
