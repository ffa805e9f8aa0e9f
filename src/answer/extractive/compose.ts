import type { AnswerKind, ClosePassage } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import type { Retrieval } from "../../search/search.js";
import type { AnswerContext } from "../context.js";
import type { Excerpt } from "../excerpt.js";
import { closestOf } from "../refusal.js";
import { quoteFor } from "./quote.js";
import { sidesOf, type Side } from "./sides.js";

export interface ComposeRequest {
  /** It stands alone. */
  question: string;
  documents: readonly Document[];
  /** The files that an "it" points to. */
  likely: readonly Document[];
}

/** Searches, and quotes the answer into the draft. */
export async function compose(
  context: AnswerContext,

  task: ComposeRequest,
): Promise<{ kind: AnswerKind; closest: ClosePassage[] }> {
  const { question, documents, likely } = task;
  const whole = await context.search(question, documents, likely);
  const sides = await Promise.all(
    sidesOf(question, documents).map(async (side) => ({
      side,
      retrieval: await context.search(
        side.query,
        side.documents ?? documents,
        side.likely?.length ? side.likely : likely,
      ),
    })),
  );

  if (await context.stages.time("quote", () => quote(context, whole, sides))) return { kind: "quoted", closest: [] };
  return { kind: "unknown", closest: closestOf(whole.found) };
}

async function quote(
  context: AnswerContext,
  whole: Retrieval,
  sides: readonly { side: Side; retrieval: Retrieval }[],
): Promise<boolean> {
  const { draft, words } = context;
  const quotes = await Promise.all(sides.map(({ retrieval }) => quoteFor(context, retrieval)));
  const byFile = sides.some(({ side }) => side.documents);
  // A text may make the comparison itself, in a sentence that names both sides.
  const direct = byFile && quotes.some(Boolean) ? undefined : await quoteFor(context, whole);
  const textOf = (excerpts: Excerpt[]) => excerpts.map(({ text }) => text).join(" ");
  if (
    direct &&
    (!quotes.some(Boolean) ||
      sides.every(({ retrieval }) => retrieval.coverage.missingFrom(textOf(direct)).length === 0))
  ) {
    draft.quote(direct);
    return true;
  }
  if (!quotes.some(Boolean)) return false;

  const shown = new Set<string>();
  sides.forEach(({ side }, index) => {
    const excerpts = quotes[index]?.filter(({ document, text }) => !shown.has(document.id + text));
    for (const { document, text } of excerpts ?? []) shown.add(document.id + text);
    if (side.documents) draft.add(`${(excerpts?.[0]?.document ?? side.documents[0])?.file ?? ""}:`, [], "paragraph");
    if (excerpts) draft.quote(excerpts);
    else draft.add(words.plain("nothingOn", { query: side.query }), [], "paragraph");
  });
  return true;
}
