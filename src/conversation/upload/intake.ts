import { allOf } from "../../core/all-of.js";
import type { Document } from "../../core/document.js";
import { messageOf, orElse } from "../../core/errors.js";
import { NotTaken } from "../../core/i18n/words.js";
import { Erased, mayBeReadable, READABLE } from "../../docent.js";
import { noteRecent } from "../state/recent.js";
import type { TurnContext } from "../turn-context.js";
import { storedFileOf, type TurnFile } from "../turn.js";
import { noteUpload } from "./failed-upload.js";
import { outcomeOf } from "./outcome.js";
import type { Progress } from "./progress.js";

/** Teams shows no sign of a file in a group's message, so every message to the bot is looked up. */
export async function lookUpFiles(context: TurnContext): Promise<void> {
  const { turn, channel, turns, log, signal } = context;
  const message = turn.reference.activityId;
  if (!channel.posts || !turn.post || !message || turn.looked !== undefined) return;
  const post = await channel.posts.read(turn, message, signal).catch((error: unknown) => {
    signal.throwIfAborted();
    log("warn", "message not looked up", { turn: turn.id, cause: messageOf(error) });
  });
  turn.looked = post !== undefined;
  const known = turn.files.filter(({ name, url }) => url ?? !post?.files.some((file) => file.name === name));
  turn.files = [...known, ...(post?.files.filter((file) => !known.some(({ name }) => name === file.name)) ?? [])];
  await turns.save(turn);
}

/** Stores a turn's files, and resolves when each can be searched or has failed. */
export async function takeFiles(context: TurnContext, progress: Progress): Promise<void> {
  const { turn, locks } = context;
  await allOf(
    turn.files.map(async (file) => {
      // Versions of one file are stored in the order in which they were sent, however fast each downloads.
      await locks.run(`file ${turn.library}/${file.name}`, () => store(context, file));
      await read(context, file, progress);
    }),
  );
  await orElse(undefined, () => noteUpload(context));
  if (turn.files.some((file) => file.read)) await orElse(undefined, () => noteRecent(context, "added"));
}

export function checkKind(name: string): void {
  if (!mayBeReadable(name)) throw new NotTaken("kind", { formats: READABLE });
}

async function store(context: TurnContext, file: TurnFile): Promise<void> {
  const { turn, channel, docent, settings, turns, queues, signal } = context;
  if (file.documentId ?? file.error) return;
  const { url } = file;
  const { library, user, receivedAt } = turn;
  try {
    checkKind(file.name);
    if (!url) throw new NotTaken("noAddress");
    const uploaded = await queues.downloads.run(user, async () => {
      const content = await channel.download({ ...file, url }, turn, signal);
      // Teams gives a pasted picture's type as `image/*`.
      if (file.from === "paste" && content[0] === 0xff) file.name = file.name.replace(/png$/, "jpg");
      await turns.check(turn);
      const isOfBatch = ({ id, rebuilds = id }: Document) =>
        turn.files.some(({ documentId }) => documentId === id || documentId === rebuilds);
      const upload = {
        library,
        user,
        receivedAt,
        file: file.name,
        content,
        inGroup: turn.chatKind !== "personal",
        isOfBatch,
      };
      return docent.uploads.accept(upload, settings.limits);
    });
    Object.assign(file, storedFileOf(uploaded));
  } catch (error) {
    fail(context, file, error);
  }
  delete file.url;
  await save(context, file);
}

async function read(context: TurnContext, file: TurnFile, progress: Progress): Promise<void> {
  const { docent, words, signal } = context;
  if (!file.documentId || (file.read ?? file.error)) return;
  try {
    const onProgress = (document: Document) => progress.note(file, document);
    Object.assign(file, await outcomeOf(docent, file.documentId, words, { until: "searchable", onProgress, signal }));
  } catch (error) {
    fail(context, file, error);
  }
  await save(context, file);
}

async function save({ turn, turns, docent }: TurnContext, file: TurnFile): Promise<void> {
  if (file.error) {
    // The new name that it was given means nothing to its sender.
    file.name = file.namesake?.file ?? file.name;
    const held = await orElse([], () => docent.list(turn.library));
    file.olderStays = held.some(
      ({ file: name, state, addedAt }) => name === file.name && state !== "reading" && addedAt < turn.receivedAt,
    );
  }
  await turns.save(turn);
}

/** Whatever goes wrong with one file is that file's failure alone. A stop of the bot is no failure. */
function fail({ turn, log, words, signal }: TurnContext, file: TurnFile, error: unknown): void {
  signal.throwIfAborted();
  if (error instanceof Erased) throw error;
  file.error = words.cause(error);
  log("warn", "file not taken", { turn: turn.id, cause: messageOf(error) });
}
