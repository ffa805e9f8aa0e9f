import { wordsOfName } from "../../core/context.js";
import type { Document } from "../../core/document.js";
import { fold } from "../../core/language.js";
import { route } from "../../search/route.js";
import { topicWordsOf } from "../../search/words.js";

interface Asked {
  question: string;
  documents: readonly Document[];
}

const FILE_WORDS = new Set(["file", "document", "pdf", "report", "doc"]);

/** The files that some words, such as "the 2023 report", name. Nothing if they name a topic. */
export function filesNamedBy(words: string, documents: readonly Document[]): Document[] | undefined {
  const { subjects, rest } = route(`of ${words} file`, documents);
  const onlyNames = topicWordsOf(rest).every((word) => FILE_WORDS.has(word) || /^\d+$/.test(word));
  return subjects.length > 0 && onlyNames ? subjects.flatMap(({ chosen }) => chosen) : undefined;
}

/** The files whose names stand in a text: with their endings, or without where a name has several words. */
export function filesNamedIn(text: string, documents: readonly Document[]): Document[] {
  const spaced = (words: string) =>
    ` ${fold(words)
      .replace(/[^\p{L}\p{N}]+/gu, " ")
      .trim()} `;
  const said = spaced(text);
  return documents.filter(({ file }) => {
    const stem = spaced(wordsOfName(file));
    return said.includes(stem.trim().includes(" ") ? stem : spaced(file.split("/").at(-1) ?? file));
  });
}

/** "the total in march.pdf" is asked of that file alone, and no longer names it. */
export function withinNamedFiles({ question, documents }: Asked): Asked {
  const named = new Map<string, Document>();
  const nameOf = ({ file }: Document) => (file.split("/").at(-1) ?? "").toLowerCase();
  const held = documents.filter(
    (document) => nameOf(document).includes(".") && question.toLowerCase().includes(nameOf(document)),
  );
  let rest = question;
  // The longest first, since "old orders.csv" holds "orders.csv".
  for (const document of held.sort((a, b) => nameOf(b).length - nameOf(a).length)) {
    const escaped = nameOf(document).replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&");
    const without = rest.replace(
      new RegExp(`["“'‘]?(?<![\\p{L}\\p{N}_-])${escaped}(?![\\p{L}\\p{N}])["”'’]?`, "iu"),
      "the file",
    );
    if (without !== rest) named.set(document.id, document);
    rest = without;
  }
  return named.size > 0 ? { question: rest, documents: [...named.values()] } : { question, documents };
}
