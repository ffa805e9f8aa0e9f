import { withContext } from "../core/context.js";
import type { Document } from "../core/document.js";
import { Words } from "../core/i18n/words.js";
import { textOf } from "../core/passage.js";
import type { Embedders, Reranker } from "../core/ports/models.js";
import type { Match, PassageIndex } from "../core/ports/passage-index.js";
import { exactMatches, exclusivenessOf, gather } from "./candidates.js";
import { Coverage } from "./coverage.js";
import { stripInstructions } from "./strip-instructions.js";
import { fuse, passageKeyOf } from "./fuse.js";
import { glossesOf, withGlosses } from "./glossary.js";
import { ModelFallback } from "./model-fallback.js";
import { withPlainYears } from "./periods.js";
import { QueryEncoder } from "./query-encoder.js";
import { asksFact } from "./question-kind.js";
import { rank, type Found } from "./rank.js";
import { route } from "./route.js";
import { respell } from "./spelling.js";
import { statementMatches } from "./statements.js";
import { exactTermsOf, termsOf } from "./terms.js";

export interface SearchPorts {
  index: PassageIndex;
  embedders: Embedders;
  reranker: Reranker;
}

export interface Retrieval {
  /** Best first. */
  found: Found[];
  /** The question as it was searched: without instructions, its slips mended and its jargon glossed. */
  query: string;
  coverage: Coverage;
  /** Codes and quoted words of the question that no passage holds. */
  absent: string[];
  /** Why a model was done without. */
  notice?: string;
}

/** The most passages that go to the reranker. An open question fits more of them. */
const CANDIDATES = { fact: 16, other: 24 };
/** Of those, how many at least come from outside the documents that the question seems to name. */
const OUTSIDERS = 3;
/** In log-odds, for a document that is surely the one named. */
const NAMED_BONUS = 4;
/** From here on, the words that name a document are not looked for on its pages. */
const SURE = 0.9;
const MAX_QUERY_CHARS = 2000;

/** Finds the passages that best answer a question. `likely` documents count as named unless the question names others. */
export async function search(
  ports: SearchPorts,
  asked: string,
  all: readonly Document[],
  { likely = [], words = new Words() }: { likely?: readonly Document[]; words?: Words } = {},
): Promise<Retrieval> {
  const { index } = ports;
  const whole = asked.slice(0, MAX_QUERY_CHARS);
  const question = stripInstructions(whole);
  const plan = route(question, all);
  const chosen = plan.subjects.length > 0 ? plan.subjects.flatMap((subject) => subject.chosen) : likely;
  const documents = plan.strict ? chosen : all;
  const byId = new Map(all.map((document) => [document.id, document]));
  const documentOf = ({ passage }: Match) => byId.get(passage.document) as Document;
  const fallback = new ModelFallback();
  const encoder = new QueryEncoder(ports.embedders, question, documents, fallback);
  const glosses = glossesOf(plan.rest);
  const gatherIn = async (text: string, among: readonly Document[]) =>
    gather(index, await encoder.probe(text, glosses), among);

  let query = withPlainYears(plan.strict ? plan.rest : question);
  let rest = withPlainYears(plan.rest);
  let everywhere = await gatherIn(query, documents);
  const known = [
    ...everywhere.fused.map(({ passage }) => textOf(passage)),
    ...chosen.map(({ file, title = "" }) => `${file} ${title}`),
    ...glosses.map((gloss) => gloss.asked),
  ];
  const mended = encoder.loose ? query : respell(query, termsOf(query), known);
  if (mended !== query) {
    [query, rest] = [mended, respell(rest, termsOf(rest), known)];
    everywhere = await gatherIn(query, documents);
  }

  const narrows = chosen.length > 0 && (chosen.length < documents.length || rest !== query);
  const [inside, exclusiveness, exact, statements] = await Promise.all([
    narrows ? gatherIn(rest, chosen) : everywhere,
    Promise.all(plan.subjects.map(({ name, documents: named }) => exclusivenessOf(index, name, named, documents))),
    exactMatches(index, exactTermsOf(plan.strict ? plan.rest : question), documents),
    statementMatches(index, whole, termsOf(rest), narrows ? chosen : documents),
  ]);
  const sureness = plan.subjects.length > 0 ? Math.max(...exclusiveness) : 0.5;
  const most = asksFact(rest) ? CANDIDATES.fact : CANDIDATES.other;
  const outsiders = Math.max(OUTSIDERS, Math.round(most * (1 - sureness)));
  const isChosen = (match: Match) => chosen.includes(documentOf(match));
  const candidates = [
    ...exact.matches,
    ...statements,
    ...inside.byKeywords.slice(0, 1),
    ...(narrows
      ? fuse([inside.byKeywords, inside.byVectors, everywhere.fused.filter(isChosen)]).slice(0, most - OUTSIDERS)
      : everywhere.fused.slice(0, most)),
    ...(narrows ? everywhere.fused.slice(0, outsiders) : []),
  ];

  const pool = inside.byKeywords.map((match) => withContext(documentOf(match), match.passage));
  const coverage = new Coverage(termsOf(sureness > SURE ? rest : query), pool, encoder.loose, glosses);
  const among = (ranking: Match[], match: Match) =>
    ranking.filter(({ passage }) => passageKeyOf(passage) === passageKeyOf(match.passage));
  const scoreIn = (ranking: Match[], match: Match) => among(ranking, match)[0]?.score;
  const shareIn = (ranking: Match[], match: Match) => (scoreIn(ranking, match) ?? 0) / (ranking[0]?.score ?? 1);
  query = withGlosses(query, glosses);
  const found = await rank(
    ports.reranker,
    { query, coverage, english: encoder.english, fallback },
    [...new Map(candidates.map((match) => [passageKeyOf(match.passage), match])).values()].map((match) => ({
      document: documentOf(match),
      passage: match.passage,
      exact: among(exact.matches, match).length,
      keywordShare: Math.max(shareIn(inside.byKeywords, match), shareIn(everywhere.byKeywords, match)),
      // A passage beyond the end of the ranking is no nearer than its last entry.
      cosine: scoreIn([...inside.byVectors, ...everywhere.byVectors], match) ?? inside.byVectors.at(-1)?.score,
      bridged: encoder.bridges(documentOf(match)),
      relevance: scoreIn([...inside.judged, ...everywhere.judged], match),
      bonus: isChosen(match) ? NAMED_BONUS * sureness ** 2 : 0,
      statement: among(statements, match).length > 0,
    })),
  );
  return { found, query, coverage, absent: exact.absent, notice: fallback.noticeIn(words) };
}
