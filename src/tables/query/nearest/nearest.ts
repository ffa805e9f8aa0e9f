import { setTimeout as sleep } from "node:timers/promises";
import type { Catalog } from "../../../core/ports/catalog.js";
import type { Embedder, Embedders } from "../../../core/ports/models.js";
import type { Match } from "../../../core/ports/passage-index.js";
import type { Store } from "../../../core/ports/store.js";
import { sentencesOf } from "../../../core/sentences.js";
import type { Row, Table } from "../../../core/table.js";
import { cosineOf } from "../../../core/vectors.js";
import { forEachInTurns } from "../../worker/turns.js";
import { cellTermsOf } from "../terms.js";
import { generatedColumns, tellingColumns, textsOfRows } from "./row-text.js";
import { vectorsOf } from "./vectors.js";

export interface NearRow {
  row: Row;
  /** The mean of two cosines: the whole row's, and its nearest sentence's. */
  similarity: number;
  sentence: string;
  /** The generated column that `sentence` is the cell of. */
  generated?: string;
  /** How many other rows have the same text. */
  copies: number;
}

export interface Nearest {
  /** The nearest first, and one for each text. */
  rows: NearRow[];
  /** How many rows were compared: all of them, or those that the index put forward. */
  compared: number;
  /** The index chose them before it had all of the table's vectors. */
  isUnfinished?: boolean;
}

/** Distinct texts. A few seconds' work on two cores. */
const MAX_COMPARED = 150;
/** How many of those may be chosen for their words alone. */
const MAX_BY_WORDS = 30;
/** One sentence may be all that a long row says about the query, so the nearest rows are read again by sentences. */
const FINALISTS = 30;
/** "Yum!" is near to any short query. */
const MIN_SENTENCE_CHARS = 20;
const PASSAGES = 150;

/** How long a question waits for a table's vectors: in all, and while none comes. */
const [MOST_WAIT_MS, STALLED_MS, POLL_MS] = [30_000, 8000, 250];

/** Gives a row's score for the query's words, higher for a shorter text, and 0 if it has none of them. */
function wordScorer(columns: number[], query: string): (row: Row) => number {
  const stems = cellTermsOf(query).filter(({ length }) => length > 2 || query.length < 4);
  return ({ cells }) => {
    const text = columns
      .map((at) => cells[at])
      .join(" ")
      .toLowerCase();
    const words = stems.filter((stem) => text.includes(stem.slice(0, Math.max(4, stem.length - 3)))).length;
    return words > 0 ? words + 1 / text.length : 0;
  };
}

/** The best rows that have the query's words, as far as they have `most` different texts. Generated cells count. */
async function byWords(table: Table, texts: string[], scoreOf: (row: Row) => number, most: number): Promise<number[]> {
  // Scores repeat, so sorting the different ones is quick however many rows there are.
  const byScore = new Map<number, number[]>();
  await forEachInTurns(table.rows, (row, at) => {
    const score = scoreOf(row);
    if (score > 0 && !byScore.get(score)?.push(at)) byScore.set(score, [at]);
  });
  const [rows, seen] = [[] as number[], new Set<string | undefined>()];
  for (const [, some] of [...byScore].sort(([a], [b]) => b - a))
    await forEachInTurns(some, (row) => {
      if (rows.length >= MAX_BY_WORDS && (seen.size >= most || seen.has(texts[row]))) return;
      rows.push(row);
      seen.add(texts[row]);
    });
  return rows;
}

/** The rows of the passages that are nearest to the query. An invoice's passage stands for all the rows of its file. */
async function rowsOf(table: Table, matches: Match[]): Promise<number[]> {
  const keyOf = (document = "", label = "", number?: number) =>
    table.kind === "sheet" ? `${document} ${label} ${number ?? ""}` : document;
  const keys = matches.flatMap(({ passage: { document, label, blocks } }) =>
    blocks.map((block) => keyOf(document, label, block.kind === "row" ? block.number : undefined)),
  );
  const positions = new Map(keys.map((key): [string, number[]] => [key, []]));
  await forEachInTurns(table.rows, ({ source, number }, at) =>
    positions.get(keyOf(table.sources[source]?.id, (table.parts?.[source] ?? table).label, number))?.push(at),
  );
  return [...positions.values()].flat();
}

/** For each of some texts, the first row that has it, and how many have. */
async function tally(texts: string[], wanted: ReadonlySet<string>) {
  const found = new Map<string, { first: number; count: number }>();
  await forEachInTurns(texts, (text, at) => {
    const { first = at, count = 0 } = found.get(text) ?? {};
    if (wanted.has(text)) found.set(text, { first, count: count + 1 });
  });
  return found;
}

/** The embedder whose vectors the index has of this table, so that its search and the comparison agree. */
const embedderOf = (embedders: Embedders, { sources }: Table): Embedder =>
  embedders.find(({ id }) => id === sources[0]?.embedder) ?? embedders[0];

/** Waits until the index has the vectors of a table's files. False if it still lacks some. */
async function waitForVectors(catalog: Catalog, { sources }: Table): Promise<boolean> {
  const ids = new Set(sources.flatMap(({ id, state }) => (state === "ready" ? [] : id)));
  const start = Date.now();
  let [done, movedAt] = [-1, start];
  for (;;) {
    const documents = await Promise.all([...ids].map((id) => catalog.get(id)));
    const pending = documents.filter((document) => document?.state === "embedding");
    if (pending.length === 0) return true;
    const embedded = documents.reduce((sum, document) => sum + (document?.embedded ?? 0), 0);
    if (embedded !== done) [done, movedAt] = [embedded, Date.now()];
    const isLate = Date.now() > Math.min(start + MOST_WAIT_MS, movedAt + STALLED_MS);
    if (isLate || pending.every((document) => document?.trouble)) return false;
    await sleep(POLL_MS);
  }
}

/** The texts to compare one by one: all, or those that the index and the query's words put forward. */
async function shortlist(
  { index, catalog }: Store,
  table: Table,
  texts: string[],
  worded: number[],
  query: { embedder: string; vector: Float32Array },
  most: number,
) {
  const all = new Set<string>();
  await forEachInTurns(texts, (text) => all.size <= most && all.add(text));
  if (all.size <= most) return { chosen: all };
  const isUnfinished = !(await waitForVectors(catalog, table));
  const libraries = [...new Set(table.sources.map(({ library }) => library))];
  const matches = await index.nearest(query, { libraries, documents: table.sources.map(({ id }) => id) }, PASSAGES);
  const rows = [...worded.slice(0, MAX_BY_WORDS), ...(await rowsOf(table, matches)), ...worded];
  return { chosen: new Set([...new Set(rows.map((row) => texts[row] ?? ""))].slice(0, most)), isUnfinished };
}

export async function nearestRows(
  { store, embedders }: { store: Store; embedders: Embedders },
  table: Table,
  query: string,
  { count = 10, most = MAX_COMPARED } = {},
): Promise<Nearest> {
  const embedder = embedderOf(embedders, table);
  const [vector = new Float32Array()] = await embedder.embed([query], "query");
  const ranked = async (some: string[]) =>
    (await vectorsOf(embedder, some, {}, "query"))
      .map((own, at) => ({ text: some[at] ?? "", cosine: cosineOf(vector, own) }))
      .sort((a, b) => b.cosine - a.cosine);

  const columns = tellingColumns(table);
  const texts = await textsOfRows(table, columns);
  const worded = await byWords(table, texts, wordScorer([...columns, ...generatedColumns(table)], query), most);
  const { chosen, isUnfinished } = await shortlist(
    store,
    table,
    texts,
    worded,
    { embedder: embedder.id, vector },
    most,
  );
  const hasWords = new Set(worded.slice(0, count).map((row) => texts[row]));
  const finalists = (await ranked([...chosen].filter(Boolean))).filter(
    ({ text }, at) => at < FINALISTS || hasWords.has(text),
  );
  const counts = await tally(texts, chosen);
  const rows: NearRow[] = [];
  for (const { text, cosine } of finalists) {
    const { first = 0, count: same = 1 } = counts.get(text) ?? {};
    const [row, copies] = [table.rows[first] as Row, same - 1];
    const sentences = sentencesOf(text).flatMap((one) => (one.trim().length >= MIN_SENTENCE_CHARS ? one.trim() : []));
    // A translation may have the query's words where the row's own text does not.
    const made = generatedColumns(table).filter((at) => wordScorer([at], query)(row) > 0);
    const cells = made.map((at) => String(row.cells[at]));
    const [best = { text, cosine }] = await ranked([text, ...sentences, ...cells]);
    const generated = best.text === text ? undefined : table.columns[made[cells.indexOf(best.text)] ?? -1]?.name;
    rows.push({ row, similarity: (cosine + best.cosine) / 2, sentence: best.text, generated, copies });
  }
  return {
    rows: rows.sort((a, b) => b.similarity - a.similarity).slice(0, count),
    compared: [...counts.values()].reduce((sum, each) => sum + each.count, 0),
    isUnfinished,
  };
}
