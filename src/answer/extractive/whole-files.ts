import type { Document } from "../../core/document.js";
import type { Ending } from "../answerer.js";
import type { AnswerContext } from "../context.js";
import { fileReferenceIn } from "../files-meant/file-reference.js";
import { filesUnnamed, type Situation } from "../files-meant/files-meant.js";
import { sayWhichFiles } from "./library-questions.js";
import { writeSummary } from "./outline.js";
import type { Room } from "./quote.js";
import { requestIn } from "./request.js";
import { writeChanges } from "./versions.js";

const MOST_FILES = 3;
const MOST_CHOICES = 5;

/** Lists, sums up or compares whole files. Gives nothing for a question that is to be searched for. */
export async function answerAboutFiles(
  context: AnswerContext,
  question: string,
  situation: Situation,
  room: Room,
): Promise<Ending | undefined> {
  const { ports, documents, words, notices } = context;
  const request = await requestIn(ports.embedder, question, documents);
  if (!request) return undefined;
  const { task, named } = request;
  if (task === "files") {
    sayWhichFiles(context);
    return { kind: "library" };
  }
  const several = task === "difference" || fileReferenceIn(question).several;
  const files = named.length > 0 ? named.flat() : filesUnnamed(situation, several).toReversed();
  if (task === "difference" && files.length !== 2) return undefined;
  if (task === "summary" && (files.length === 0 || named.some(({ length }) => length > 1)))
    return askWhichFile(context, files.length > 0 ? files : documents, (file) =>
      words.plain("summariseFile", { file }),
    );

  const remembered = { question: files.map(({ file }) => file).join(", ") };
  if (task === "difference" && (await writeChanges(context, oldFirst(files), room.list)))
    return { kind: "quoted", remembered };
  const shown = files.slice(0, MOST_FILES);
  if (files.length > shown.length)
    notices.add(words.plain("firstFilesOnly", { count: shown.length, total: String(files.length) }));
  let hasText = false;
  for (const document of shown) hasText = (await writeSummary(context, document, room.list / shown.length)) || hasText;
  return hasText ? { kind: "quoted", remembered } : undefined;
}

/** Names that differ only in a number are in that number's order: v1 before v2. Others stay as they were given. */
function oldFirst(files: readonly Document[]): [Document, Document] {
  const [one, other] = files as [Document, Document];
  const at = Array.from(one.file).findIndex((character, index) => character !== other.file[index]);
  return parseInt(one.file.slice(at)) > parseInt(other.file.slice(at)) ? [other, one] : [one, other];
}

/** Asks back, with the question for each of the first few files as a choice. */
export function askWhichFile(
  { draft, words, shown }: AnswerContext,
  documents: readonly Document[],
  questionFor: (file: string) => string,
): Ending {
  draft.add(words.plain("whichFile"));
  if (documents.length > MOST_CHOICES) draft.add(words.plain("nameTheFile", { count: documents.length }));
  shown.choices = documents.slice(0, MOST_CHOICES).map(({ file }) => questionFor(file));
  return { kind: "clarify" };
}
