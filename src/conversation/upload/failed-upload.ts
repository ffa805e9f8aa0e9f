import { posix } from "node:path";
import { shorten } from "../../core/markdown.js";
import { fileReferenceIn } from "../../docent.js";
import { lastUploadIn } from "../state/recent.js";
import type { TurnContext } from "../turn-context.js";

const MOST_NAMES = 100;
const MAX_NAMES_CHARS = 200;

/** Remembers how a turn's upload ended, unless a later one has ended first. */
export async function noteUpload(context: TurnContext): Promise<void> {
  const { files, receivedAt: at } = context.turn;
  const failed = files.flatMap(({ name, error }) => (error ? name : [])).slice(0, MOST_NAMES);
  const upload = { at, failed, someRead: files.some(({ read }) => read) };
  await lastUploadIn(context).change((noted) => (noted && noted.at > at ? undefined : upload));
}

/**
 * The files that failed in the upload before a question, and whether the question is about them.
 * To answer such a question from another file would be worse than to say so.
 */
export async function failedUploadOf(context: TurnContext): Promise<{ names: string; isMeant: boolean } | undefined> {
  const { turn, docent, intents } = context;
  const upload = turn.files.length === 0 && !turn.within ? await lastUploadIn(context).get() : undefined;
  if (!upload || upload.failed.length === 0 || upload.at > turn.receivedAt) return undefined;
  const held = (await docent.list(turn.library)).map(({ file }) => file);
  const said = turn.question.toLowerCase();
  const isNamed = (file: string) => said.includes(posix.basename(file).toLowerCase());
  const named = upload.failed.filter((file) => isNamed(file) && !held.includes(file));
  const names = shorten((named.length > 0 ? named : upload.failed).join(", "), MAX_NAMES_CHARS);
  if (named.length > 0) return { names, isMeant: true };
  if (upload.someRead || held.some(isNamed)) return { names, isMeant: false };
  const { expects, exclusive } = fileReferenceIn(turn.question);
  return { names, isMeant: expects !== undefined || exclusive || (await intents.meansFileAtHand(turn.question)) };
}

/** An answer from other files moves the conversation on to those. */
export async function forgetFailedUpload(context: TurnContext): Promise<void> {
  const { receivedAt } = context.turn;
  await lastUploadIn(context).change((noted) =>
    noted && noted.at <= receivedAt ? { ...noted, failed: [] } : undefined,
  );
}
