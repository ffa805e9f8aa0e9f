import type { AnswerKind, Place } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { asksHow } from "../search/how-to.js";
import type { Retrieval } from "../search/search.js";
import { excerptsOf, isSameSource, placeOf, type Excerpt, type Source } from "./excerpt.js";
import { generate } from "./agent/generate.js";
import type { ModelCalls } from "./agent/model-calls.js";
import type { HistoryTurn } from "./history.js";
import type { AnswerContext } from "./context.js";
import { positionOf, stepsAt, surroundingsOf } from "./extractive/procedure.js";
import { quoteFor } from "./extractive/quote.js";
import { sidesOf, type Side } from "./sides.js";
import { interleave } from "./summarise.js";

export interface ComposeRequest {
  /** It stands alone. */
  question: string;
  documents: readonly Document[];
  /** The files that an "it" points to. */
  likely: readonly Document[];
  turns: readonly HistoryTurn[];
}

/** Passages that the model gets at first, for a question or for each side of a comparison. */
const FIRST_SOURCES = 6;
const MOST_CLOSEST = 3;
/** In log-odds. A passage below this is on another subject, and offering it would not help. */
const NEAR_ENOUGH = -6;

/** Searches, and writes the answer into the draft: by the chat model if there is one and it can, and else by quoting. */
export async function compose(
  context: AnswerContext,
  calls: ModelCalls | undefined,
  task: ComposeRequest,
): Promise<{ kind: AnswerKind; closest: Place[] }> {
  const { question, documents, likely, turns } = task;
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

  const outcome =
    calls &&
    (await generate(context, calls, {
      question,
      turns,
      sources: await sourcesOf(
        context,
        whole,
        sides.map(({ retrieval }) => retrieval),
      ),
    }));
  if (outcome === "answered") return { kind: "generated", closest: [] };
  if (outcome !== "refused" && (await context.stages.time("quote", () => quote(context, whole, sides))))
    return { kind: "quoted", closest: [] };

  const near = whole.found
    .filter(
      (each) => !each.passage.contents && (each.relevance ?? each.score) >= NEAR_ENOUGH && excerptsOf(each).length > 0,
    )
    .map((each) => placeOf(each));
  const distinct = new Map(
    near.toReversed().map((place) => [JSON.stringify([place.file, place.label, place.page ?? place.heading]), place]),
  );
  return {
    kind: "unknown",
    closest: near.filter((place) => [...distinct.values()].includes(place)).slice(0, MOST_CLOSEST),
  };
}

/** The best passages, and before them all the steps of a procedure that the best one begins or continues. */
async function sourcesOf({ ports }: AnswerContext, whole: Retrieval, sides: readonly Retrieval[]): Promise<Source[]> {
  const lists = [...sides, whole].map(({ found }) =>
    found.filter(({ passage }) => !passage.contents).slice(0, sides.length > 0 ? FIRST_SOURCES / 2 : FIRST_SOURCES),
  );
  const best = lists.at(-1)?.[0];
  if (!best || !asksHow(whole.query)) return interleave(lists);
  const around = await surroundingsOf(ports.index, best);
  const steps = around
    .filter((excerpt) => isSameSource(excerpt, best))
    .flatMap((excerpt) => stepsAt(around, positionOf(around, excerpt))?.excerpts ?? []);
  return [
    ...new Map(steps.map(({ document, passage }) => [passage.ordinal, { document, passage }])).values(),
    ...interleave(lists),
  ];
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
