import { setTimeout as sleep } from "node:timers/promises";
import { note } from "./reply.js";
import { say } from "./say.js";
import type { TurnContext } from "./turn-context.js";
import type { Turn } from "./turn.js";

/** Another process may be the one that works, so a waiting question looks at the shared records, ever less often. */
const FIRST_POLL_MS = 100;
const LAST_POLL_MS = 1000;

/** A shorter wait needs no explanation. */
const EXPLAIN_WAIT_MS = 5000;

/** A question waits this long for an earlier one that another process has. Then an answer matters more than the order. */
const ORDER_WAIT_MS = 60_000;

const MOST_NAMED = 5;

const isOpen = ({ kind }: Turn) => kind === "message" || kind === "admitted";

/** How much longer something that came at `since` may hold other messages back. A restart gives it that time anew. */
const patienceMs = ({ settings }: TurnContext, since: number) =>
  Math.max(since, performance.timeOrigin) + settings.limits.fileWaitSeconds * 1000 - Date.now();

/**
 * A conversation's messages are answered in the order sent, so that each can follow up on the last.
 * One whose files take too long lets the others pass, and queues again when they are `filed`.
 */
export async function replyInOrder(
  context: TurnContext,
  filed: Promise<void>,
  reply: () => Promise<void>,
): Promise<void> {
  const { turn, locks } = context;
  const lock = `questions ${turn.conversation}`;
  const stopExplaining = explainIfLong(context);
  const hasReplied = await locks.run(lock, async () => {
    await stopExplaining();
    if (!(await endsWithin(filed, patienceMs(context, turn.receivedAt))) && turn.files.length > 0) return false;
    await reply();
    return true;
  });
  if (!hasReplied) await filed.then(() => locks.run(lock, reply));
}

/** Tells a question that waits behind others which files it waits for. Returns the function to call when its turn comes. */
function explainIfLong(context: TurnContext): () => Promise<void> {
  const { turn } = context;
  const waiting = new AbortController();
  const explained = sleep(EXPLAIN_WAIT_MS, undefined, { signal: waiting.signal })
    .then(async () => {
      if (turn.files.length === 0 && !("replied" in turn.said))
        await explain(context, (await earlierOf(context)).awaited);
    })
    .catch(() => undefined);
  return () => {
    waiting.abort();
    return explained;
  };
}

function endsWithin(task: Promise<void>, ms: number): Promise<boolean> {
  const timer = new AbortController();
  const late = sleep(Math.max(0, ms), false, { signal: timer.signal }).catch(() => true);
  return Promise.race([task.then(() => true), late]).finally(() => timer.abort());
}

/**
 * Waits until the files that came before a question can be searched, and the questions before it are answered.
 * Resolves to the names of the files that have taken too long, which the answer has to do without.
 */
export async function waitForEarlier(context: TurnContext): Promise<string[]> {
  const since = Date.now();
  for (let pollMs = FIRST_POLL_MS; ; pollMs = Math.min(pollMs * 1.2, LAST_POLL_MS)) {
    const { unread, awaited, isBehind } = await earlierOf(context);
    const waitedMs = Date.now() - since;
    if (awaited.length === 0 && !(isBehind && waitedMs < ORDER_WAIT_MS)) return unread;
    if (waitedMs > EXPLAIN_WAIT_MS) await explain(context, awaited);
    await sleep(pollMs, undefined, { signal: context.signal });
  }
}

/** The earlier files that cannot be searched yet, those of them worth waiting for, and whether another process has an earlier question. */
async function earlierOf(context: TurnContext) {
  const { turn, turns, docent } = context;
  const earlier = (await turns.pending(turn.library)).filter(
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
  // An upload with a failure is known to later questions only once its card has its outcome.
  const isFailing = earlier.some(
    ({ id, conversation, files, said }) =>
      id !== turn.id &&
      conversation === turn.conversation &&
      !("outcome" in said) &&
      files.some(({ error }) => error) &&
      files.every(({ read, error }) => read ?? error),
  );
  const isBehind = earlier.some(
    ({ owner, conversation, question, said, receivedAt }) =>
      owner !== turn.owner &&
      conversation === turn.conversation &&
      receivedAt < turn.receivedAt &&
      patienceMs(context, receivedAt) > 0 &&
      question !== "" &&
      !("answer" in said),
  );
  const awaited = namesOf(pending.filter(({ addedAt }) => patienceMs(context, addedAt) > 0));
  return { unread: namesOf(pending), awaited, isBehind: isBehind || isFailing };
}

async function explain(context: TurnContext, files: string[]): Promise<void> {
  const name = files.slice(0, MOST_NAMED).join(", ") + (files.length > MOST_NAMED ? ", …" : "");
  if (name) await say(context, "waiting", note(context.words.line("stillReading", { name })));
}
