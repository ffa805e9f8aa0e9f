import { messageOf, orElse } from "../core/errors.js";
import { mayBeReadable, READABLE } from "../docent.js";
import { noteRecent } from "./context.js";
import { acceptWithinQuota } from "./kept/quota.js";
import type { Progress } from "./progress.js";
import type { TurnFile } from "./turn.js";
import { NotTaken } from "../core/i18n/words.js";
import { allOf, type TurnContext } from "./work.js";

/** Teams shows no sign of a file in a group's message, so every message to the bot is looked up. */
export async function lookUpFiles(work: TurnContext): Promise<void> {
  const { turn, channel, ledger, log, signal } = work;
  const message = turn.reference.activityId;
  if (!channel.posts || !turn.post || !message || turn.looked !== undefined) return;
  const post = await channel.posts.read(turn, message, signal).catch((error: unknown) => {
    signal.throwIfAborted();
    log("warn", "message not looked up", { turn: turn.id, cause: messageOf(error) });
  });
  turn.looked = post !== undefined;
  const known = turn.files.filter(({ name, url }) => url ?? !post?.files.some((file) => file.name === name));
  turn.files = [...known, ...(post?.files.filter((file) => !known.some(({ name }) => name === file.name)) ?? [])];
  await ledger.save(turn);
}

/** Stores a turn's files, and resolves when each can be searched or has failed. */
export async function takeFiles(work: TurnContext, progress: Progress): Promise<void> {
  const { turn, lanes } = work;
  await allOf(
    turn.files.map(async (file) => {
      // Versions of one file are stored in the order in which they were sent, however fast each downloads.
      await lanes.run(`file ${turn.library}/${file.name}`, () => store(work, file));
      await read(work, file, progress);
    }),
  );
  if (turn.files.some((file) => file.read)) await orElse(undefined, () => noteRecent(work, "added"));
}

export function checkKind(name: string): void {
  if (!mayBeReadable(name)) throw new NotTaken("kind", { formats: READABLE });
}

async function store(work: TurnContext, file: TurnFile): Promise<void> {
  const { turn, channel, ledger, queues, signal } = work;
  if (file.documentId ?? file.error) return;
  const { url } = file;
  try {
    checkKind(file.name);
    if (!url) throw new NotTaken("noAddress");
    const { document, unchanged } = await queues.downloads.run(turn.user, async () => {
      const content = await channel.download({ ...file, url }, turn, signal);
      // Teams gives a pasted picture's type as `image/*`.
      if (file.from === "paste" && content[0] === 0xff) file.name = file.name.replace(/png$/, "jpg");
      await ledger.check(turn);
      return acceptWithinQuota(work, { library: turn.library, file: file.name, content }, turn.user);
    });
    file.documentId = document.id;
    file.unchanged = unchanged;
  } catch (error) {
    fail(work, file, error);
  }
  delete file.url;
  await ledger.save(turn);
}

async function read(work: TurnContext, file: TurnFile, progress: Progress): Promise<void> {
  const { turn, docent, ledger, signal } = work;
  if (!file.documentId || (file.read ?? file.error)) return;
  try {
    const { status, pages, notices, error } = await docent.settle(file.documentId, {
      until: "searchable",
      onProgress: (document) => progress.note(file, document),
      signal,
    });
    if (status === "failed") file.error = error ?? work.words.plain("unknown");
    else file.read = { pages, notices };
  } catch (error) {
    fail(work, file, error);
  }
  await ledger.save(turn);
}

/** Whatever goes wrong with one file is that file's failure alone. A stop of the bot is no failure. */
function fail({ turn, log, words, signal }: TurnContext, file: TurnFile, error: unknown): void {
  signal.throwIfAborted();
  file.error = words.cause(error);
  log("warn", "file not taken", { turn: turn.id, cause: messageOf(error) });
}
