import { distance } from "fastest-levenshtein";
import { wordsOfName } from "../../core/context.js";
import type { Document } from "../../core/document.js";
import { findFile } from "../../core/file-name.js";
import { fold } from "../../core/language.js";
import type { AnswerContext } from "../context.js";

const FILES = "(?:files|documents|docs|pdfs)";
const WHICH_FILES = new RegExp(
  [
    `(?:what|which|how many) ${FILES} (?:do (?:you|i|we) (?:have|know(?: about)?)(?: access to)?|have (?:you|i|we) (?:got|uploaded|added|indexed|sent|shared|read)|did (?:i|we) (?:upload|add|send|share)|can you (?:see|search|access|read)|are (?:there|here|available|indexed|uploaded|loaded|in (?:the|my|this|your) \\w+))(?: here| now| so far)?`,
    `(?:(?:can|could) you )?(?:please )?(?:list|show)(?: me)?(?: all)?(?: of)?(?: the| your| my| our)? ${FILES}(?: you have)?(?: please)?`,
    "welche (?:dateien|dokumente) (?:hast du|haben sie|gibt es)",
    "que (?:archivos|documentos) (?:tienes|tiene|hay)",
    "quels (?:fichiers|documents) (?:as tu|avez vous)",
    "какие (?:у (?:тебя|вас) (?:есть )?(?:файлы|документы)|(?:файлы|документы) у (?:тебя|вас)(?: есть)?)",
    "ما (?:هي )?الملفات (?:التي |الموجودة )?لديك",
    "你有(?:哪些|什么)(?:文件|文档)",
  ]
    .map((form) => `^${form}$`)
    .join("|"),
  "u",
);
const HAVE_FILE =
  /^\W*(?:do (?:you|we) have|have you got|can you see|did (?:you get|i (?:upload|send|add))|is there|hast du|haben sie|tienes|as-tu|avez-vous) (?:(?<article>a|the|my) )?(?:(?<noun>file|document|copy of) (?:called |named )?)?["“'‘]?(?<name>.+\.[a-z][a-z\d]{1,7})["”'’]?(?: yet| here)?\s*[?.]*$/iu;

const MOST_LISTED = 30;
/** A name is similar if this share of its letters or less differs. */
const SIMILAR = 0.4;

/** Answers a question about which files there are. Returns false for any other question. */
export function answerAboutLibrary(context: AnswerContext, question: string): boolean {
  const { documents, draft, words } = context;
  if (
    WHICH_FILES.test(
      fold(question)
        .replace(/[^\p{L}\p{N}]+/gu, " ")
        .trim(),
    )
  ) {
    const lead = words.plain(documents.length === 1 ? "haveOneFile" : "haveFiles", { count: String(documents.length) });
    listFiles(context, lead, documents);
    return true;
  }
  const { name, article, noun } = HAVE_FILE.exec(question.trim())?.groups ?? {};
  if (name === undefined) return false;
  const held = findFile(documents, name);
  // "Is there a section on leave in handbook.pdf?" and "Do we have Node.js?" ask about the text.
  const isAboutText =
    / (in|on|of|about|from) /i.test(name) ||
    (!noun &&
      (!context.ports.isReadable(name) || (article?.toLowerCase() === "a" && / (for|at|to|with) /i.test(name))));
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

export function listFiles({ draft, words }: AnswerContext, lead: string, documents: readonly Document[]): void {
  draft.add(lead);
  for (const { file } of documents.slice(0, MOST_LISTED)) draft.add(file, [], { marker: "•", depth: 0 });
  if (documents.length > MOST_LISTED)
    draft.add(words.plain("more", { count: String(documents.length - MOST_LISTED) }), [], "paragraph");
}
