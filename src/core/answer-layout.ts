import { blocksOfQuote } from "./anchor.js";
import type { AnswerPart, Citation } from "./answer.js";
import { plainOf, shorten, type RichLine } from "./markdown.js";

export const CELL_GAP = " | ";
/** A refusal should stay on one screen. */
const MOST_CLOSEST = 3;
const MAX_CLOSEST_CHARS = 1200;

/** The text of a part, or a stretch of it, as plain and bold runs. No bold run starts or ends with a space. */
export function richLineOf({ text, emphasis = [] }: AnswerPart, start = 0, end = text.length): RichLine {
  const runs: RichLine = [];
  let done = start;
  for (const [from, to] of emphasis) {
    const stretch = text.slice(Math.max(from, done), Math.max(done, Math.min(to, end)));
    const bold = stretch.trim();
    if (!bold) continue;
    const at = Math.max(from, done) + stretch.indexOf(bold);
    const last = runs.at(-1);
    if (at === done && typeof last === "object") last.bold += bold;
    else runs.push(text.slice(done, at), { bold });
    done = at + bold.length;
  }
  return [...runs, text.slice(done, end)].filter((run) => run !== "");
}

/** The runs of each cell of a row. */
export function cellRunsOf(part: AnswerPart): RichLine[] {
  const cells = part.row?.cells ?? [];
  const row = { ...part, text: cells.join(CELL_GAP) };
  let start = 0;
  return cells.map(({ length }) => {
    const runs = richLineOf(row, start, start + length);
    start += length + CELL_GAP.length;
    return runs;
  });
}

/** A row made of cells' runs. */
export function rowPartOf(cells: readonly RichLine[], cites: number[] = [], header = false): AnswerPart {
  let text = "";
  const emphasis: [number, number][] = [];
  for (const run of cells.flatMap((runs, at) => (at > 0 ? [CELL_GAP, ...runs] : runs))) {
    if (typeof run !== "string") emphasis.push([text.length, text.length + run.bold.length]);
    text += plainOf([run]);
  }
  return { text, emphasis, cites, opens: "paragraph", row: { cells: cells.map(plainOf), ...(header && { header }) } };
}

/** The words of a citation, or of a passage that came close, as parts to show. */
export function excerptPartsOf({ quote = "", excerpts }: Partial<Citation>): AnswerPart[] {
  if (excerpts) return excerpts.map((part) => ({ ...part, cites: [] }));
  return blocksOfQuote(quote).map(({ kind, text }) =>
    kind === "row" ? rowPartOf(text.split(CELL_GAP).map((cell) => [cell])) : { text, cites: [], opens: "paragraph" },
  );
}

/** The parts in stretches, each either the rows of one table or the text between tables. A header's tiers become one. */
export function splitAtTables(parts: readonly AnswerPart[]): AnswerPart[][] {
  const stretches: AnswerPart[][] = [];
  for (const part of parts) {
    const last = stretches.at(-1);
    const above = last?.at(-1)?.row;
    if (last && above?.header && part.row?.header && above.cells.length === part.row.cells.length) {
      const names = part.row.cells.map((cell, at) => [[...new Set([above.cells[at], cell])].join(" ").trim()]);
      last[0] = rowPartOf(names, part.cites, true);
    } else if (last && !part.row?.header && !last[0]?.row === !part.row) last.push(part);
    else stretches.push([part]);
  }
  return stretches;
}

/** A header and one row, turned so that each column is a row. Columns that the row leaves empty are left out. */
export function turnedOf(header: AnswerPart, row: AnswerPart): AnswerPart[] {
  const pairs = cellRunsOf(row)
    .map((runs, at) => [[header.row?.cells[at] ?? ""], runs])
    .filter(([, runs = []], at) => at === 0 || runs.length > 0);
  return pairs.map((cells, at) => ({
    ...rowPartOf(cells, at === pairs.length - 1 ? row.cites : [], at === 0 && pairs.length > 1),
    unconfirmed: row.unconfirmed,
  }));
}

/** The cells of a table's rows, all of one length. `columns` are empty texts where it has no header. */
export function gridOf(rows: readonly AnswerPart[]): { columns: string[]; rows: string[][] } {
  const width = rows.reduce((most, { row }) => Math.max(most, row?.cells.length ?? 0), 0);
  const cellsOf = (part?: AnswerPart) => Array.from({ length: width }, (_, at) => part?.row?.cells[at] ?? "");
  return {
    columns: cellsOf(rows.find(({ row }) => row?.header)),
    rows: rows.filter(({ row }) => !row?.header).map(cellsOf),
  };
}

/** A row as a paragraph with a line for each cell, for where a grid has no room. The first cell is bold. */
export function recordOf(part: AnswerPart, columns: readonly string[]): AnswerPart {
  let text = "";
  const emphasis: [number, number][] = [];
  for (const [at, runs] of cellRunsOf(part).entries()) {
    if (runs.length === 0) continue;
    text += (text ? "\n" : "") + (columns[at] ? `${columns[at]}: ` : "");
    for (const run of runs) {
      const words = typeof run === "string" ? run : run.bold;
      if (at === 0 || typeof run !== "string") emphasis.push([text.length, text.length + words.length]);
      text += words;
    }
  }
  return { text, emphasis, cites: part.cites, opens: "paragraph", unconfirmed: part.unconfirmed };
}

/** The first parts, up to about so many characters, with an ellipsis where they are cut. */
function startOf(parts: readonly AnswerPart[], mostChars: number): AnswerPart[] {
  const kept: AnswerPart[] = [];
  let room = mostChars;
  for (const part of parts) {
    if (part.text.length > room) {
      const isRow = part.row !== undefined;
      const rest = isRow
        ? { text: "…", cites: [], opens: "paragraph" as const }
        : { ...part, text: shorten(part.text, Math.max(room, 1)) };
      return [...kept, rest];
    }
    kept.push(part);
    room -= part.text.length;
  }
  return kept;
}

/** What to show beside "I don't know": each place with the start of its words. */
export function closestToShow<Close extends Citation>(
  closest: readonly Close[],
): { place: Close; parts: AnswerPart[] }[] {
  return closest
    .slice(0, MOST_CLOSEST)
    .map((place) => ({ place, parts: startOf(excerptPartsOf(place), MAX_CLOSEST_CHARS) }));
}
