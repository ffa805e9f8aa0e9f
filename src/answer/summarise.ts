import type { AnswerKind } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { generate } from "./agent/generate.js";
import type { ModelCalls } from "./agent/model-calls.js";
import type { AnswerContext } from "./context.js";
import { keySentencesOf, spreadOf } from "./extractive/summary.js";

const MOST_FILES = 3;

export async function summarise(
  context: AnswerContext,
  calls: ModelCalls | undefined,
  question: string,
  files: readonly Document[],
): Promise<AnswerKind> {
  const { ports, draft, notices, words } = context;
  const spreads = await Promise.all(files.slice(0, MOST_FILES).map((document) => spreadOf(ports.index, document)));
  if (files.length > MOST_FILES)
    notices.add(words.plain("firstFilesOnly", { count: MOST_FILES, total: String(files.length) }));
  if (calls) {
    const task = {
      question: `${question}\nSummarise the sources in three to six sentences.`,
      sources: interleave(spreads),
      turns: [],
      whole: true,
    };
    if ((await generate(context, calls, task)) === "answered") return "generated";
  }
  for (const excerpts of spreads.map(keySentencesOf)) {
    if (excerpts[0]) draft.add(words.plain("keySentences", { file: excerpts[0].document.file }), [], "paragraph");
    for (const excerpt of excerpts) draft.add(excerpt.text, [excerpt], { marker: "•", depth: 0 });
  }
  return draft.parts.length > 0 ? "quoted" : "unknown";
}

/** The first of each list, then the second of each, so that a cut anywhere is fair to all. */
export function interleave<T>(lists: readonly (readonly T[])[]): T[] {
  return Array.from({ length: Math.max(0, ...lists.map(({ length }) => length)) }, (_, index) =>
    lists.flatMap((list) => list.slice(index, index + 1)),
  ).flat();
}
