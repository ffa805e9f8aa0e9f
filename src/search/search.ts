import { withContext } from "../core/context.js";
import type { Document } from "../core/document.js";
import { Words } from "../core/i18n/words.js";
import { textOf } from "../core/passage.js";
import type { Embedders, Reranker } from "../core/ports/models.js";
import type { PassageIndex } from "../core/ports/passage-index.js";
import { exactMatches, exclusivenessOf, gather, type Gathered } from "./candidates.js";
import { Coverage } from "./coverage.js";
import type { Found } from "./found.js";
import { glossesOf, withGlosses, type Gloss, type Glossary } from "./glossary.js";
import { ModelFallback } from "./model-fallback.js";
import { withPlainYears } from "./periods.js";
import { QueryEncoder } from "./query-encoder.js";
import { rank } from "./rank.js";
import { route, type Route } from "./route.js";
import { shortlist, type Rankings } from "./shortlist.js";
import { respell } from "./spelling.js";
import { exactTermsOf, termsOf } from "./terms.js";

export interface SearchPorts {
  index: PassageIndex;
  embedders: Embedders;
  reranker: Reranker;
  glossary?: Glossary;
}

export interface SearchOptions {
  /** These count as named unless the question names others. */
  likely?: readonly Document[];
  /** For the notice. */
  words?: Words;
}

export interface Retrieval {
  /** Best first. */
  found: Found[];
  /** The question as it was searched: its typos corrected and its jargon glossed. */
  query: string;
  coverage: Coverage;
  /** Codes and quoted words of the question that no passage holds. */
  absent: string[];
  /** Why the search went without a model. */
  notice?: string;
}

/** What is settled about a search before the index is asked. */
interface SearchPlan {
  /** The question without the file names that limit the search. */
  question: string;
  routed: Route;
  /** The documents that may answer. */
  documents: readonly Document[];
  /** Those that the question names, or else the likely ones. */
  chosen: readonly Document[];
  glosses: Gloss[];
  encoder: QueryEncoder;
}

/** The two forms in which a question is searched, and what the first finds in all documents. */
interface FirstPass {
  query: string;
  /** The query without the words that name documents. */
  rest: string;
  everywhere: Gathered;
}

/** Above this certainty about a named document, the words of its name need not stand in a passage. */
const CERTAIN = 0.9;
/** The certainty about documents that are likely but not named. */
const UNNAMED_CERTAINTY = 0.5;
const MAX_QUERY_CHARS = 2000;

/** Finds the passages that best answer a question. */
export async function search(
  ports: SearchPorts,
  asked: string,
  all: readonly Document[],
  { likely = [], words = new Words() }: SearchOptions = {},
): Promise<Retrieval> {
  const { index, reranker } = ports;
  const fallback = new ModelFallback();
  const plan = planSearch(ports, asked.slice(0, MAX_QUERY_CHARS), all, likely, fallback);
  const { chosen, glosses, encoder } = plan;
  const first = await searchEverywhere(index, plan);
  const { rankings, absent } = await searchFurther(index, plan, first);

  const byId = new Map(all.map((document) => [document.id, document]));
  const documentOf = (id: string) => byId.get(id) as Document;
  const candidates = shortlist(rankings, { chosen, documentOf, encoder });
  const pool = rankings.inside.byKeywords.map(({ passage }) => withContext(documentOf(passage.document), passage));
  const terms = termsOf(rankings.certainty > CERTAIN ? first.rest : first.query);
  const coverage = new Coverage(terms, pool, encoder.loose, glosses);

  const query = withGlosses(first.query, glosses);
  const found = await rank(reranker, { query, coverage, english: encoder.english, fallback }, candidates);
  return { found, query, coverage, absent, notice: fallback.noticeIn(words) };
}

function planSearch(
  { embedders, glossary = [] }: SearchPorts,
  asked: string,
  all: readonly Document[],
  likely: readonly Document[],
  fallback: ModelFallback,
): SearchPlan {
  const routed = route(asked, all);
  const chosen = routed.subjects.length > 0 ? routed.subjects.flatMap((subject) => subject.chosen) : likely;
  const documents = routed.strict ? chosen : all;
  return {
    question: routed.strict ? routed.rest : asked,
    routed,
    documents,
    chosen,
    glosses: glossesOf(routed.rest, glossary),
    encoder: new QueryEncoder(embedders, asked, documents, fallback),
  };
}

/** Searches all documents, and once more if the passages found show a typo in the question. */
async function searchEverywhere(index: PassageIndex, plan: SearchPlan): Promise<FirstPass> {
  const { documents, chosen, glosses, encoder } = plan;
  const [query, rest] = [withPlainYears(plan.question), withPlainYears(plan.routed.rest)];
  const everywhere = await gather(index, await encoder.encode(query, glosses), documents);
  if (encoder.loose) return { query, rest, everywhere };

  const known = [
    ...everywhere.fused.map(({ passage }) => textOf(passage)),
    ...chosen.map(({ file, title = "" }) => `${file} ${title}`),
    ...glosses.map((gloss) => gloss.asked),
  ];
  const corrected = respell(query, termsOf(query), known);
  if (corrected === query) return { query, rest, everywhere };
  return {
    query: corrected,
    rest: respell(rest, termsOf(rest), known),
    everywhere: await gather(index, await encoder.encode(corrected, glosses), documents),
  };
}

/** Searches the chosen documents alone, and looks up the question's names and exact terms. */
async function searchFurther(
  index: PassageIndex,
  { question, routed, documents, chosen, glosses, encoder }: SearchPlan,
  { query, rest, everywhere }: FirstPass,
): Promise<{ rankings: Rankings; absent: string[] }> {
  const narrowed = chosen.length > 0 && (chosen.length < documents.length || rest !== query);
  const [inside, exclusiveness, { matches: exact, absent }] = await Promise.all([
    narrowed ? encoder.encode(rest, glosses).then((encoded) => gather(index, encoded, chosen)) : everywhere,
    Promise.all(routed.subjects.map(({ name, documents: named }) => exclusivenessOf(index, name, named, documents))),
    exactMatches(index, exactTermsOf(question), documents),
  ]);
  const certainty = exclusiveness.length > 0 ? Math.max(...exclusiveness) : UNNAMED_CERTAINTY;
  return { rankings: { everywhere, inside, narrowed, exact, certainty }, absent };
}
