import type { AnswerPart } from "./answer.js";
import type { RichLine } from "./markdown.js";

export const CELL_GAP = " | ";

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

/** The parts in stretches, each either the rows of one table or the text between tables. */
export function splitAtTables(parts: readonly AnswerPart[]): AnswerPart[][] {
  const stretches: AnswerPart[][] = [];
  for (const part of parts) {
    const last = stretches.at(-1);
    if (last && !part.row?.header && !last[0]?.row === !part.row) last.push(part);
    else stretches.push([part]);
  }
  return stretches;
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
