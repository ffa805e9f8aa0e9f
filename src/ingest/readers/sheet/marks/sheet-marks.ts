import { tidy } from "../../clean.js";
import { textOfRuns } from "../../runs.js";

/** A stretch of a cell's text. Without `struck` it has the cell's own font. */
export interface Run {
  text: string;
  struck?: boolean;
}

/** What a sheet may hold that is not read. */
export type Unread = "pictures" | "objects" | "controls" | "rules" | "formats";

const COLUMNS = 16_384;

/** What the spreadsheet library does not tell of a sheet. Rows and columns count from 0. */
export class SheetMarks {
  readonly unread = new Set<Unread>();
  /** The text boxes of an older workbook. A newer one has them in its drawings. */
  readonly textBoxes: string[] = [];
  private readonly cells = new Map<number, Run[] | "all">();

  /** Notes a cell, if its font or one of its runs is struck out. */
  add(row: number, column: number, isFontStruck: boolean | undefined, runs?: readonly Run[]): void {
    if (!isFontStruck && !runs) return;
    const own = runs?.map(({ text, struck = isFontStruck }) => ({ text, struck }));
    const worded = own?.filter(({ text }) => text.trim() !== "") ?? [{ struck: isFontStruck }];
    if (!worded.some(({ struck }) => struck)) return;
    this.cells.set(row * COLUMNS + column, own && !worded.every(({ struck }) => struck) ? own : "all");
  }

  struckAt(row: number, column: number): Run[] | "all" | undefined {
    return this.cells.get(row * COLUMNS + column);
  }
}

/** Runs as one line, with each struck-out stretch marked. */
export const markedText = (runs: readonly Run[]): string => tidy(textOfRuns([...runs]));

/** The runs of a binary workbook's text, which gives where each starts and whether its font is struck out. */
export function runsAt(text: string, starts: readonly [at: number, struck: boolean][]): Run[] {
  const runs: Run[] = [];
  let [from, struck]: [number, boolean?] = [0];
  for (const [at, next] of starts) {
    // Only a damaged file has runs out of order.
    if (at < from) continue;
    runs.push({ text: text.slice(from, at), struck });
    [from, struck] = [at, next];
  }
  return [...runs, { text: text.slice(from), struck }];
}
