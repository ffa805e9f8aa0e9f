import { distance } from "fastest-levenshtein";
import { wordsOfName } from "../../core/context.js";
import type { Document } from "../../core/document.js";
import { findFile } from "../../core/file-name.js";
import { fold } from "../../core/language.js";
import type { AnswerContext } from "../context.js";

const HAVE_FILE =
  /^\W*(?:do (?:you|we) have|have you got|can you see|did (?:you get|i (?:upload|send|add))|is there|hast du|haben sie|tienes|as-tu|avez-vous) (?:(?<article>a|the|my) )?(?:(?<noun>file|document|copy of) (?:called |named )?)?["“'‘]?(?<name>.+\.[a-z][a-z\d]{1,7})["”'’]?(?: yet| here)?\s*[?.]*$/iu;

const MOST_LISTED = 30;
/** A name is similar if this share of its letters or less differs. */
const SIMILAR = 0.4;

export function sayWhichFiles(context: AnswerContext): void {
  const { documents, words } = context;
  const lead = words.plain(documents.length === 1 ? "haveOneFile" : "haveFiles", { count: String(documents.length) });
  listFiles(context, lead, documents);
}

/** Answers whether a file of some name is there. Returns false for any other question. */
export function answerWhetherFile(context: AnswerContext, question: string): boolean {
  const { documents, draft, words } = context;
  const { name, article, noun } = HAVE_FILE.exec(question.trim())?.groups ?? {};
  if (name === undefined) return false;
  const held = findFile(documents, name);
  // "Is there a section on leave in handbook.pdf?" and "Do we have Node.js?" ask about the text.
  const isAboutText =
    / (in|on|of|about|from) /i.test(name) ||
    (!noun && (!context.ports.isReadable(name) || (article?.toLowerCase() === "a" && name.includes(" "))));
  if (held) draft.add(words.plain("haveFile", { file: held.file }));
  else if (isAboutText) return false;
  else sayNoSuchFile(context, name, documents);
  return true;
}

export function sayNoSuchFile(context: AnswerContext, name: string, documents: readonly Document[]): void {
  const wanted = fold(wordsOfName(name));
  const similar = documents.filter(({ file }) => {
    const own = fold(wordsOfName(file));
    return own.includes(wanted) || distance(own, wanted) <= SIMILAR * Math.max(own.length, wanted.length);
  });
  context.draft.add(context.words.plain("lackFile", { file: name }));
  if (similar.length > 0) listFiles(context, context.words.plain("similarNames"), similar);
}

function listFiles({ draft, words }: AnswerContext, lead: string, documents: readonly Document[]): void {
  draft.add(lead);
  for (const { file } of documents.slice(0, MOST_LISTED)) draft.add(file, [], { marker: "•", depth: 0 });
  if (documents.length > MOST_LISTED)
    draft.add(words.plain("more", { count: String(documents.length - MOST_LISTED) }), [], "paragraph");
}
