import type { TurnContext } from "./turn-context.js";

/** Enough for the vectors of some 400 passages. A longer file does not hold a refusal back further. */
const VECTOR_WAIT_MS = 15_000;

/** The versions among the library's files, or among those named, whose vectors are on their way. */
export async function lackingVectors({ turn, docent }: TurnContext, within?: string[]): Promise<string[]> {
  if (["off", "unavailable"].includes(docent.status().models)) return [];
  const documents = await docent.list(turn.library);
  return documents
    .filter(({ state, file }) => state === "embedding" && (within?.includes(file) ?? true))
    .map(({ id }) => id);
}

export async function waitForVectors({ docent, signal }: TurnContext, ids: string[]): Promise<void> {
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), VECTOR_WAIT_MS);
  const either = AbortSignal.any([signal, deadline.signal]);
  await Promise.allSettled(ids.map((id) => docent.waitUntilIndexed(id, { until: "ready", signal: either })));
  clearTimeout(timer);
  signal.throwIfAborted();
}
