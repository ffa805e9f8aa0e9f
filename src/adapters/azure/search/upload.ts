import { setTimeout as sleep } from "node:timers/promises";
import type { IndexDocumentsAction, SearchClient } from "@azure/search-documents";
import { DocentError } from "../../../core/errors.js";
import { statusOf } from "../service-error.js";

export type SearchDocument = { key: string } & Record<string, unknown>;
export type Action = IndexDocumentsAction<SearchDocument>;

const MAX_ACTIONS = 1000;
/** The service takes 16 MB. */
const MAX_BYTES = 15_000_000;
const MAX_ROUNDS = 6;
const FIRST_PAUSE_MS = 250;
/** Of an item: a clash with another write, an index that is being changed, or a busy service. */
const PASSING = [409, 422, 503];

/** Sends actions in batches that the service takes, and sends again those that it put off. */
export async function upload(client: SearchClient<SearchDocument>, actions: readonly Action[]): Promise<void> {
  let [batch, bytes] = [[] as Action[], 0];
  for (const action of actions) {
    const size = Buffer.byteLength(JSON.stringify(action)) + 16;
    if (batch.length === MAX_ACTIONS || (batch.length > 0 && bytes + size > MAX_BYTES)) {
      await send(client, batch);
      [batch, bytes] = [[], 0];
    }
    batch.push(action);
    bytes += size;
  }
  if (batch.length > 0) await send(client, batch);
}

async function send(client: SearchClient<SearchDocument>, batch: Action[]): Promise<void> {
  const { IndexDocumentsBatch } = await import("@azure/search-documents");
  for (let [actions, round] = [batch, 1]; ; round++) {
    // A 207 does not throw: each item has a status of its own.
    const reply = await client.indexDocuments(new IndexDocumentsBatch(actions)).catch((error: unknown) => {
      throw statusOf(error) === 429 ? refused(429) : error;
    });
    // A merge finds no passage when its file has been removed meanwhile.
    const failures = reply.results.filter(({ succeeded, statusCode }) => !succeeded && statusCode !== 404);
    const [worst] = [...failures.filter(({ statusCode }) => !PASSING.includes(statusCode)), ...failures];
    if (!worst) return;
    if (round === MAX_ROUNDS || !PASSING.includes(worst.statusCode)) throw refused(worst.statusCode);
    const again = new Set<string | undefined>(failures.map(({ key }) => key));
    actions = actions.filter(({ key }) => again.has(key));
    await sleep(FIRST_PAUSE_MS * 2 ** (round - 1) * (0.5 + Math.random()));
  }
}

function refused(status: number): DocentError {
  const advice = status === 429 ? "Its storage or vector quota may be used up: add a partition" : "Try again later";
  return new DocentError("service", `AI Search refused some passages (${status}). ${advice}.`);
}
