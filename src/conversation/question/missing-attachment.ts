import type { Answer } from "../../core/answer.js";
import { DAY_MS } from "../../core/time.js";
import { fileReferenceIn, namesAnotherFile } from "../../docent.js";
import { recentIn } from "../state/recent.js";
import type { TurnContext } from "../turn-context.js";
import { filesOf } from "../visible-files.js";

const CLOUD_LINK =
  /https:\/\/(?:[\w-]{1,63}\.sharepoint\.com\/(?::\w:\/|\S{0,400}\.(?:pdf|docx?|xlsx?|pptx?|csv|rtf|odt|msg|vtt)\b)|1drv\.ms\/)/i;

export const linksToFile = (text: string) => CLOUD_LINK.test(text);

/** Whether a question is about a file that did not arrive. To answer it from another would be worse than to say so. */
export async function meansMissingAttachment(context: TurnContext): Promise<boolean> {
  const { question, files, linked, looked, chatKind, within, library } = context.turn;
  if (files.length > 0 || within) return false;
  if (linked) return true;
  const meant = fileReferenceIn(question).expects;
  if (!meant) return false;
  const own = await context.docent.list(library);
  if (chatKind === "personal") return meant === "attached" && own.every(({ addedAt }) => addedAt < Date.now() - DAY_MS);
  // The channel has shown that the message has no file, so "this file" is one that the bot has.
  if (looked && meant === "this" && own.length > 0) return false;
  return (await recentIn(context)) === undefined;
}

/** Whether an answer in a group should be followed by the offer to add a file. */
export async function mayMeanMissingAttachment(context: TurnContext, { answered }: Answer): Promise<boolean> {
  const { question, files, looked, chatKind, library } = context.turn;
  if (chatKind === "personal" || files.length > 0) return false;
  const meant = looked ? undefined : fileReferenceIn(question).expects;
  if ((meant === "attached" || (meant && !answered)) && (await recentIn(context)) !== "added") return true;
  if (!namesAnotherFile(question, [])) return false;
  const { own, shared } = await filesOf(context.docent, library);
  return namesAnotherFile(
    question,
    [...own, ...shared].map(({ file }) => file),
  );
}
