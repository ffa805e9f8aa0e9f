import type { Embedder, Embedders } from "../../../core/ports/models.js";
import type { Match, PassageIndex } from "../../../core/ports/passage-index.js";
import { sentencesOf } from "../../../core/sentences.js";
import type { Row, Table } from "../../../core/table.js";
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

const dot = (a: Float32Array, b: Float32Array) => a.reduce((sum, value, at) => sum + value * (b[at] ?? 0), 0);

/** Rows that have the query's words, the shortest first. Generated cells count, which the index does not hold. */
function byWords({ rows }: Pick<Table, "rows">, columns: number[], query: string): number[] {
  const stems = cellTermsOf(query).filter(({ length }) => length > 2 || query.length < 4);
  const found = rows.flatMap(({ cells }, row) => {
    const text = columns
      .map((at) => cells[at])
      .join(" ")
      .toLowerCase();
    const words = stems.filter((stem) => text.includes(stem.slice(0, Math.max(4, stem.length - 3)))).length;
    return words > 0 ? { row, score: words + 1 / text.length } : [];
  });
  return found.sort((a, b) => b.score - a.score).map(({ row }) => row);
}

/** The rows of the passages that are nearest to the query. An invoice's passage stands for all the rows of its file. */
function rowsOf(table: Table, matches: Match[]): number[] {
  const keyOf = (document?: string, number?: number) =>
    `${document ?? ""} ${table.kind === "sheet" ? (number ?? "") : ""}`;
  const positions = new Map<string, number[]>();
  for (const [at, { source, number }] of table.rows.entries()) {
    const key = keyOf(table.sources[source]?.id, number);
    if (!positions.get(key)?.push(at)) positions.set(key, [at]);
  }
  return matches
    .filter(({ passage }) => table.kind !== "sheet" || passage.label === table.label)
    .flatMap(({ passage }) =>
      passage.blocks.map((block) => keyOf(passage.document, block.kind === "row" ? block.number : undefined)),
    )
    .flatMap((key) => positions.get(key) ?? []);
}

/** The embedder whose vectors the index has of this table, so that its search and the comparison agree. */
const embedderOf = (embedders: Embedders, { sources }: Table): Embedder =>
  embedders.find(({ id }) => id === sources[0]?.embedder) ?? embedders[0];

/** The texts to compare one by one: all, or those that the index and the query's words put forward. */
async function shortlist(
  index: PassageIndex,
  table: Table,
  texts: string[],
  worded: number[],
  query: { embedder: string; vector: Float32Array },
  most: number,
) {
  const all = new Set(texts);
  if (all.size <= most) return [...all];
  const libraries = [...new Set(table.sources.map(({ library }) => library))];
  const matches = await index.nearest(query, { libraries, documents: table.sources.map(({ id }) => id) }, PASSAGES);
  const rows = [...worded.slice(0, MAX_BY_WORDS), ...rowsOf(table, matches), ...worded];
  return [...new Set(rows.map((row) => texts[row] ?? ""))].slice(0, most);
}

export async function nearestRows(
  { index, embedders }: { index: PassageIndex; embedders: Embedders },
  table: Table,
  query: string,
  { count = 10, most = MAX_COMPARED } = {},
): Promise<Nearest> {
  const embedder = embedderOf(embedders, table);
  const [vector = new Float32Array()] = await embedder.embed([query], "query");
  const ranked = async (some: string[]) =>
    (await vectorsOf(embedder, some, {}, "query"))
      .map((own, at) => ({ text: some[at] ?? "", cosine: dot(vector, own) }))
      .sort((a, b) => b.cosine - a.cosine);

  const columns = tellingColumns(table);
  const [texts, worded] = [
    textsOfRows(table, columns),
    byWords(table, [...columns, ...generatedColumns(table)], query),
  ];
  const chosen = new Set(await shortlist(index, table, texts, worded, { embedder: embedder.id, vector }, most));
  const hasWords = new Set(worded.slice(0, count).map((row) => texts[row]));
  const finalists = (await ranked([...chosen].filter(Boolean))).filter(
    ({ text }, at) => at < FINALISTS || hasWords.has(text),
  );
  const rows: NearRow[] = [];
  for (const { text, cosine } of finalists) {
    const [row, copies] = [table.rows[texts.indexOf(text)] as Row, texts.filter((other) => other === text).length - 1];
    const sentences = sentencesOf(text).flatMap((one) => (one.trim().length >= MIN_SENTENCE_CHARS ? one.trim() : []));
    // A translation may have the query's words where the row's own text does not.
    const made = generatedColumns(table).filter((at) => byWords({ rows: [row] }, [at], query).length > 0);
    const cells = made.map((at) => String(row.cells[at]));
    const [best = { text, cosine }] = await ranked([text, ...sentences, ...cells]);
    const generated = best.text === text ? undefined : table.columns[made[cells.indexOf(best.text)] ?? -1]?.name;
    rows.push({ row, similarity: (cosine + best.cosine) / 2, sentence: best.text, generated, copies });
  }
  return {
    rows: rows.sort((a, b) => b.similarity - a.similarity).slice(0, count),
    compared: texts.filter((text) => chosen.has(text)).length,
  };
}
