import { MAX_PASSAGE_CHARS } from "../../core/limits.js";
import { lineOf, type Block } from "../../core/page.js";
import { cutBlock } from "./block.js";

const BORDER = " | ";
/** A header that takes more of a passage than this is wide: its copies are shortened, or show some columns only. */
const WIDE_CHARS = 500;
/** What is copied of a wide header. Even so, one column's header leaves half a passage for its cell. */
const MAX_COPIED_ROWS = 4;
const MAX_COPIED_CELL_CHARS = 120;

/** The room that blocks take in a passage, each with its line end. */
export const charsOf = (blocks: Block[]): number => blocks.reduce((size, block) => size + lineOf(block).length + 1, 0);

const shorten = (cell: string) =>
  cell.length <= MAX_COPIED_CELL_CHARS
    ? cell
    : `${cell.slice(0, MAX_COPIED_CELL_CHARS - 1).replace(/\p{Surrogate}$/u, "")}…`;
const hasText = ({ text }: Block) => /[^\s|]/.test(text);

/** A table's header rows, from which each further passage of the table gets a copy. */
export class TableHeader {
  private readonly rows: { row: Block; cells: string[] }[];
  private readonly size: number;

  constructor(rows: Block[]) {
    const isWide = charsOf(rows) > WIDE_CHARS;
    this.rows = (isWide ? rows.slice(0, MAX_COPIED_ROWS) : rows).map((row) => {
      const cells = row.text.split(BORDER);
      return { row, cells: isWide ? cells.map(shorten) : cells };
    });
    this.size = charsOf(this.copy());
  }

  /** The header of the columns from `first` up to `end`. */
  copy(first = 0, end = Infinity): Block[] {
    return this.rows
      .map(({ row, cells }): Block => ({ ...row, text: cells.slice(first, end).join(BORDER), repeated: true }))
      .filter(hasText);
  }

  fitsWith(row: Block): boolean {
    return this.size + row.text.length <= MAX_PASSAGE_CHARS;
  }

  /** A row that does not fit, as passages: each a piece of it under the header of the columns in that piece. */
  *cut(row: Block): Generator<Block[]> {
    const cells = row.text.split(BORDER);
    let continues = row.continues;
    for (let first = 0, end: number; first < cells.length; first = end) {
      end = this.bandEnd(first, cells.length);
      const room = MAX_PASSAGE_CHARS - charsOf(this.copy(first, end));
      const text = cells.slice(first, end).join(BORDER) + (end < cells.length ? BORDER.trimEnd() : "");
      let column = first;
      for (const piece of cutBlock({ ...row, text }, room, room)) {
        const borders = piece.text.match(/(?<=^| )\|(?= |$)/g)?.length ?? 0;
        const last = column + borders - (piece.text.endsWith(" |") ? 1 : 0);
        if (hasText(piece)) {
          yield [
            ...this.copy(column, Math.min(last + 1, end)),
            { ...row, text: piece.text, ...(continues && { continues }) },
          ];
          continues = true;
        }
        column += borders;
      }
    }
  }

  /** Where the run of columns from `first` ends whose header is not wide. */
  private bandEnd(first: number, columns: number): number {
    const widthOf = (column: number) =>
      this.rows.reduce(
        (width, { cells }) => width + (column < cells.length ? BORDER.length : 0) + (cells[column]?.length ?? 0),
        0,
      );
    let end = first + 1;
    for (let size = widthOf(first); end < columns && (size += widthOf(end)) <= WIDE_CHARS;) end++;
    return end;
  }
}
