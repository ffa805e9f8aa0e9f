import type { Scope } from "../core/scope.js";
import type { TurnContext } from "./turn-context.js";

/** Enough for the vectors of some 400 passages, or a few pictures. A longer file does not hold a refusal back further. */
const WAIT_MS = 15_000;

const makesVectors = ({ docent }: TurnContext) => !["off", "unavailable"].includes(docent.status().models);

/** The versions among a question's files in the library whose vectors or pictures' text are on their way. */
export async function unfinishedFiles(
  context: TurnContext,
  { within, except }: Omit<Scope, "library">,
): Promise<string[]> {
  const documents = await context.docent.list(context.turn.library);
  return documents
    .filter(({ state, picturesToRead = 0 }) => picturesToRead > 0 || (state === "embedding" && makesVectors(context)))
    .filter(({ file }) => (within?.includes(file) ?? true) && !except?.includes(file))
    .map(({ id }) => id);
}

export async function waitForFiles(context: TurnContext, ids: string[]): Promise<void> {
  const { docent, signal } = context;
  const deadline = new AbortController();
  const timer = setTimeout(() => deadline.abort(), WAIT_MS);
  const either = AbortSignal.any([signal, deadline.signal]);
  const until = makesVectors(context) ? "ready" : "read";
  await Promise.allSettled(ids.map((id) => docent.waitUntilIndexed(id, { until, signal: either })));
  clearTimeout(timer);
  signal.throwIfAborted();
}
