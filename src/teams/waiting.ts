import { setTimeout as sleep } from "node:timers/promises";
import { note } from "./replies.js";
import { say } from "./say.js";
import type { Turn } from "./turn.js";
import type { TurnContext } from "./work.js";

/** Another process may be the one that works, so a waiting question looks at the shared records, ever less often. */
const FIRST_POLL_MS = 100;
const LAST_POLL_MS = 1000;

/** A shorter wait needs no explanation. */
const EXPLAIN_WAIT_MS = 5000;

/** A question waits this long for an earlier one that another process has. Then an answer matters more than the order. */
const ORDER_WAIT_MS = 60_000;

/** Enough for the vectors of some 400 passages. A longer file does not hold a refusal back further. */
const VECTOR_WAIT_MS = 15_000;

const MOST_NAMED = 5;

const isOpen = ({ kind }: Turn) => kind === "message" || kind === "admitted";

/** How much longer something that came at `since` may hold other messages back. A restart gives it that time anew. */
const patienceMs = ({ settings }: TurnContext, since: number) =>
  Math.max(since, performance.timeOrigin) + settings.limits.fileWaitSeconds * 1000 - Date.now();

/**
 * A conversation's messages are answered in the order sent, so that each can follow up on the last.
 * One whose files take too long lets the others pass, and queues again when they are `filed`.
 */
export async function inTurn(work: TurnContext, filed: Promise<void>, reply: () => Promise<void>): Promise<void> {
  const { turn, lanes } = work;
  const lane = `questions ${turn.conversation}`;
  const [entered, over] = [new AbortController(), new AbortController()];
  const passes = (ms: number, { signal }: AbortController) =>
    sleep(Math.max(0, ms), true, { signal }).catch(() => false);
  const explained = passes(EXPLAIN_WAIT_MS, entered)
    .then(async (due) => {
      if (due && turn.files.length === 0 && !("replied" in turn.said))
        await explain(work, (await earlierOf(work)).awaited);
    })
    .catch(() => undefined);
  const overtaken = await lanes.run(lane, async () => {
    entered.abort();
    await explained;
    const late = passes(patienceMs(work, turn.receivedAt), over);
    const isLate = await Promise.race([filed.then(() => false), late]).finally(() => over.abort());
    if (isLate && turn.files.length > 0) return true;
    await reply();
    return false;
  });
  if (overtaken) await filed.then(() => lanes.run(lane, reply));
}

/**
 * Waits until the files that came before a question can be searched, and the questions before it are answered.
 * Resolves to the names of the files that have taken too long, which the answer has to do without.
 */
export async function waitForEarlier(work: TurnContext): Promise<string[]> {
  const since = Date.now();
  for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(pollMs * 1.2, LAST_POLL_MS)) {
    const { unread, awaited, isBehind } = await earlierOf(work);
    const waitedMs = Date.now() - since;
    if (awaited.length === 0 && !(isBehind && waitedMs < ORDER_WAIT_MS)) return unread;
    if (waitedMs > EXPLAIN_WAIT_MS) await explain(work, awaited);
    await sleep(pollMs, undefined, { signal: work.signal });
  }
}

/** The earlier files that cannot be searched yet, those of them worth waiting for, and whether another process owes an answer. */
async function earlierOf(work: TurnContext) {
  const { turn, ledger, docent } = work;
  const earlier = (await ledger.owed(turn.library)).filter(
    (other) => isOpen(other) && other.channel === turn.channel && other.receivedAt <= turn.receivedAt,
  );
  const arriving = earlier.flatMap(({ files, receivedAt: addedAt }) =>
    files.filter((file) => !file.read && !file.error).map(({ name: file }) => ({ file, addedAt })),
  );
  const reading = (await docent.list(turn.library)).filter(
    ({ state, addedAt }) => state === "reading" && addedAt <= turn.receivedAt,
  );
  const pending = [...arriving, ...reading];
  const namesOf = (some: typeof pending) => [...new Set(some.map(({ file }) => file))];
  const isBehind = earlier.some(
    ({ owner, conversation, question, said, receivedAt }) =>
      owner !== turn.owner &&
      conversation === turn.conversation &&
      receivedAt < turn.receivedAt &&
      patienceMs(work, receivedAt) > 0 &&
      question !== "" &&
      !("answer" in said),
  );
  const awaited = namesOf(pending.filter(({ addedAt }) => patienceMs(work, addedAt) > 0));
  return { unread: namesOf(pending), awaited, isBehind };
}

async function explain(work: TurnContext, files: string[]): Promise<void> {
  const name = files.slice(0, MOST_NAMED).join(", ") + (files.length > MOST_NAMED ? ", …" : "");
  if (name) await say(work, "waiting", note(work.words.markdown("stillReading", { name })));
}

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
  await Promise.allSettled(ids.map((id) => docent.settle(id, { until: "ready", signal: either })));
  clearTimeout(timer);
  signal.throwIfAborted();
}
