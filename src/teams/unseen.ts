import type { Answer } from "../core/answer.js";
import { filesOf } from "./cards/files.js";
import { recentIn } from "./context.js";
import { fileMeantBy, namesAnotherFile } from "./file-words.js";
import { DAY_MS } from "./kept/keys.js";
import type { TurnContext } from "./work.js";

/** Whether a question is about a file that did not arrive. To answer it from another would be worse than to say so. */
export async function meansUnseenFile(work: TurnContext): Promise<boolean> {
  const { question, files, linked, looked, chatKind, within, library } = work.turn;
  if (files.length > 0 || within) return false;
  if (linked) return true;
  const meant = fileMeantBy(question);
  if (!meant) return false;
  const own = await work.docent.list(library);
  if (chatKind === "personal") return meant === "attached" && own.every(({ addedAt }) => addedAt < Date.now() - DAY_MS);
  // Graph has shown that the message has no file, so "this file" is one that the bot has.
  if (looked && meant === "this" && own.length > 0) return false;
  return (await recentIn(work)) === undefined;
}

/** Whether an answer in a group should be followed by the offer to add a file. */
export async function mayHaveMeantUnseenFile(work: TurnContext, { answered }: Answer): Promise<boolean> {
  const { question, files, looked, chatKind, library } = work.turn;
  if (chatKind === "personal" || files.length > 0) return false;
  const meant = looked ? undefined : fileMeantBy(question);
  if ((meant === "attached" || (meant && !answered)) && (await recentIn(work)) !== "added") return true;
  if (!namesAnotherFile(question, [])) return false;
  const { own, shared } = await filesOf(work.docent, library);
  return namesAnotherFile(
    question,
    [...own, ...shared].map(({ file }) => file),
  );
}
