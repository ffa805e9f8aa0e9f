import type { AnswerKind } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { AnswerContext } from "../context.js";
import { keySentencesOf, spreadOf } from "./summary.js";

const MOST_FILES = 3;

export async function summarise(
  context: AnswerContext,

  files: readonly Document[],
): Promise<AnswerKind> {
  const { ports, draft, notices, words } = context;
  const spreads = await Promise.all(files.slice(0, MOST_FILES).map((document) => spreadOf(ports.index, document)));
  if (files.length > MOST_FILES)
    notices.add(words.plain("firstFilesOnly", { count: MOST_FILES, total: String(files.length) }));

  for (const excerpts of spreads.map(keySentencesOf)) {
    if (excerpts[0]) draft.add(words.plain("keySentences", { file: excerpts[0].document.file }), [], "paragraph");
    for (const excerpt of excerpts) draft.add(excerpt.text, [excerpt], { marker: "•", depth: 0 });
  }
  return draft.parts.length > 0 ? "quoted" : "unknown";
}
