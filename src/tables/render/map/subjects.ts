import type { Document } from "../../../core/document.js";
import { PhrasedError } from "../../../core/i18n/words.js";
import { textOf } from "../../../core/passage.js";
import type { PassageIndex } from "../../../core/ports/passage-index.js";
import type { Cell, Column, Table } from "../../../core/table.js";
import { findColumn } from "../../query/find-column.js";
import { tellingColumns, textsOfRows } from "../../query/nearest/row-text.js";
import { positionsInTurns } from "../../worker/turns.js";
import { sampleOf } from "./sample.js";

/** What a map draws: for each point a text, and the cell that gives its colour. */
export interface MapSubject {
  /** Left out for the whole library. */
  name?: string;
  noun: "rows" | "passages";
  /** How many there are, drawn or not. */
  total: number;
  /** Those that have no text to be placed by. */
  blank: number;
  /** The columns whose text places a row. */
  read: string[];
  colour: Column;
  texts: string[];
  cells: Cell[];
}

export interface MapChoice {
  color?: string;
  seed: number;
  most: number;
}

/** As many as a legend has colours. */
const MAX_GROUPS = 9;
const MAX_PASSAGE_CHARS = 600;
export const PASSAGE_COLUMNS: Column[] = [
  { name: "File", type: "text" },
  { name: "Section", type: "text" },
  { name: "Page", type: "number" },
];

export async function subjectOfTable(table: Table, { color, seed, most }: MapChoice): Promise<MapSubject> {
  const { name, columns, profile, rows } = table;
  const grouping = profile.columns.findIndex(
    ({ distinct }) => distinct > 1 && distinct <= Math.min(MAX_GROUPS, rows.length / 2),
  );
  const at = color === undefined ? grouping : findColumn(table, color);
  // Rows that were placed by their colour's own column would fall into its groups whatever else they say.
  const others = tellingColumns(table, at);
  const read = others.length > 0 ? others : [at];
  const texts = await textsOfRows(table, read);
  const filled = await positionsInTurns(texts, (text) => text !== "");
  const drawn = sampleOf(filled.length, most, seed).map((position) => filled[position] ?? 0);
  return {
    ...{ name, noun: "rows", total: rows.length, blank: rows.length - filled.length },
    read: read.map((column) => columns[column]?.name ?? ""),
    colour: columns[at] ?? { name: "Table", type: "text" },
    texts: drawn.map((row) => texts[row] ?? ""),
    cells: drawn.map((row) => (at < 0 ? name : (rows[row]?.cells[at] ?? null))),
  };
}

/** The passages of some files, coloured by their file, section or page. */
export async function subjectOfPassages(
  index: PassageIndex,
  name: string | undefined,
  documents: readonly Document[],
  choice: MapChoice,
): Promise<MapSubject> {
  const total = documents.reduce((sum, { passages }) => sum + passages, 0);
  if (documents.length === 0) throw new PhrasedError("input", "mapNoFiles");
  const at = findColumn(
    { name: `A map of ${name ?? "the library"}`, columns: PASSAGE_COLUMNS },
    choice.color ?? (documents.length > 1 ? "File" : "Section"),
  );
  const subject: MapSubject = {
    name,
    noun: "passages",
    total,
    blank: 0,
    read: [],
    colour: PASSAGE_COLUMNS[at] as Column,
    texts: [],
    cells: [],
  };
  const drawn = sampleOf(total, choice.most, choice.seed);
  let before = 0;
  for (const { id, file, passages: count } of documents) {
    const ordinals = new Set(
      drawn.map((position) => position - before).filter((ordinal) => ordinal >= 0 && ordinal < count),
    );
    before += count;
    // A long file gives only a few of its passages, which are then fetched one by one.
    const ranges = ordinals.size * 20 > count ? [[0, count - 1]] : [...ordinals].map((ordinal) => [ordinal, ordinal]);
    for (const [first = 0, last = 0] of ranges) {
      for (const passage of (await index.range(id, first, last)).filter(({ ordinal }) => ordinals.has(ordinal))) {
        subject.texts.push(textOf(passage).slice(0, MAX_PASSAGE_CHARS));
        subject.cells.push(
          [file, passage.headings[1] ?? passage.headings[0] ?? passage.label, passage.page][at] ?? null,
        );
      }
    }
  }
  return subject;
}
