import type { SearchOptions, SearchResult } from "@azure/search-documents";
import { DocentError, messageOf } from "../../../core/errors.js";
import type { Log } from "../../../core/log.js";
import type { Filter, IndexedPassage, KeywordQuery, Match } from "../../../core/ports/passage-index.js";
import { codeOf, statusOf } from "../service-error.js";
import { Connection, type SearchService } from "./connection.js";
import { odataFilterOf, textOfQuery, wellFormed } from "./query.js";
import { SEMANTIC_CONFIGURATION, vectorFieldOf } from "./schema.js";
import type { SearchDocument } from "./upload.js";

interface VectorQuery {
  embedder: string;
  vector: Float32Array;
}

/** The semantic ranker reads no more than this many. */
const RERANKED = 50;
/** The local reranker is quicker than a longer wait. */
const RANKER_MS = 5000;
/** A ranker that is switched off or has used up its month is left alone for this long. */
const RANKER_REST_MS = 10 * 60_000;

/** The ranker's 2, "answers in part", becomes even odds, and its 0 and 4 the ends of the local reranker's scale. */
const logOdds = (rerankerScore: number) => 5 * (rerankerScore - 2);

/** Nine digits tell any two 32-bit floats apart, in half the JSON. */
export const numbersOf = (vector: Float32Array) => Array.from(vector, (value) => Number(value.toPrecision(9)));

/** The SDK turns a string that looks like a date or "NaN" into one. JSON that starts with a brace never does. */
export const passageOf = ({ document }: SearchResult<SearchDocument>) =>
  JSON.parse(String(document.passage)) as IndexedPassage;

const isEmpty = ({ libraries, documents }: Filter) => libraries.length === 0 || documents.length === 0;

export const wrongSize = (embedder: string, size: number, held?: number) =>
  new DocentError(
    "service",
    `${embedder} gives vectors of ${size} numbers, but the index holds ${String(held)} for it. ` +
      `If the model has changed, set DOCENT_EMBEDDING_DIMENSIONS=${size} and run "docent reindex".`,
  );

/** The half of the index that ranks. */
export class SearchQueries {
  protected readonly connection: Connection;
  private rankerRestsUntil: number;

  constructor(
    settings: SearchService,
    private readonly log: Log,
  ) {
    this.connection = new Connection(settings);
    this.rankerRestsUntil = settings.semantic ? 0 : Infinity;
  }

  async keywords(query: KeywordQuery, filter: Filter, limit: number): Promise<Match[]> {
    const { phrases, fields } = textOfQuery(query);
    // Blank text would match everything.
    if (!phrases || isEmpty(filter)) return [];
    // Left to itself, each shard of the index weighs a word by its own passages, and their scores do not compare.
    const options = { ...scoped(filter, limit), searchFields: fields, scoringStatistics: "global" as const };
    const { results } = await this.connection.query(phrases, options);
    return results.map((result) => ({ passage: passageOf(result), score: result.score }));
  }

  async nearest(query: VectorQuery, filter: Filter, limit: number): Promise<Match[]> {
    const vectors = isEmpty(filter) ? undefined : await this.vectorsFor(query, limit);
    if (!vectors) return [];
    const { results } = await this.connection.query("", { ...scoped(filter, limit), ...vectors });
    // The service's score is 1 / (2 - cosine).
    return results.map((result) => ({ passage: passageOf(result), score: 2 - 1 / result.score }));
  }

  async hybrid(
    query: KeywordQuery & { text: string; vector?: VectorQuery },
    filter: Filter,
    limit: number,
  ): Promise<Match[] | undefined> {
    const { words, fields } = textOfQuery(query);
    if (Date.now() < this.rankerRestsUntil || !words || isEmpty(filter)) return undefined;
    const vectors = query.vector && (await this.vectorsFor(query.vector, RERANKED));
    try {
      return await this.reranked(words, query.text, { ...scoped(filter, limit), searchFields: fields, ...vectors });
    } catch (error) {
      const fault = rankerFault(error);
      if (fault && Date.now() >= this.rankerRestsUntil) this.log("warn", "semantic ranker not used", { cause: fault });
      if (fault) this.rankerRestsUntil = Date.now() + RANKER_REST_MS;
      // The fall-back answers, so nothing else would show that the service refuses these queries.
      else if (statusOf((error as Error).cause) === 400)
        this.log("warn", "semantic ranker not used", { cause: messageOf(error) });
      return undefined;
    }
  }

  /** Gives nothing when the ranker was too busy, which the service shows only by leaving out its scores. */
  protected async reranked(words: string, question: string, options: SearchOptions<SearchDocument>) {
    const semantic = {
      queryType: "semantic",
      semanticSearchOptions: {
        configurationName: SEMANTIC_CONFIGURATION,
        errorMode: "partial",
        semanticQuery: wellFormed(question),
      },
      // The SDK drops its own name for this option, and passes on the service's.
      semanticMaxWaitInMilliseconds: RANKER_MS,
      top: Math.min(options.top ?? RERANKED, RERANKED),
    } as const;
    const { results } = await this.connection.query(words, { ...options, ...semantic }, "hasty");
    if (results.some(({ rerankerScore }) => typeof rerankerScore !== "number")) return undefined;
    return results.map((result) => ({ passage: passageOf(result), score: logOdds(result.rerankerScore ?? 0) }));
  }

  private async vectorsFor({ embedder, vector }: VectorQuery, count: number) {
    const size = await this.connection.schema((schema) => schema.vectorSize(embedder));
    if (size === undefined) return undefined;
    if (size !== vector.length) throw wrongSize(embedder, vector.length, size);
    const fields = [vectorFieldOf(embedder)];
    const queries = [{ kind: "vector" as const, vector: numbersOf(vector), kNearestNeighborsCount: count, fields }];
    return { vectorSearchOptions: { queries, filterMode: "preFilter" as const } };
  }
}

const scoped = (filter: Filter, top: number) => ({ filter: odataFilterOf(filter), select: ["passage"], top });

/** Why the ranker will go on refusing, if that is what a failed query shows. */
export function rankerFault(error: unknown): string | undefined {
  const { cause } = error as Error;
  if (!cause) return undefined;
  if (statusOf(cause) === 402) return "The semantic ranker's free queries are used up. Switch it to the standard plan.";
  const isOff =
    statusOf(cause) === 400 &&
    /FeatureNotSupported|semantic/i.test(`${codeOf(cause) ?? ""} ${(cause as Error).message}`);
  return isOff ? "The semantic ranker is switched off. Enable it, or set DOCENT_SEARCH_RANKER=local." : undefined;
}
