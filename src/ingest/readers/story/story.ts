import { MAX_NESTING } from "../../../core/limits.js";
import { lineOf, type Block } from "../../../core/page.js";
import { tooDeep, type Allowance } from "../../read/limits.js";
import { tidy } from "../clean.js";
import { paragraphBlocks } from "../paragraph.js";
import { isPictureBlock } from "../pictures/picture.js";
import { textOfRuns, type Run } from "../runs.js";
import { tableBlocks } from "../table.js";
import { rowsByEdges, type Cell, type EdgedRow, type RowFormat } from "./edges.js";
import type { Entry } from "./entry.js";

export interface ParagraphFormat {
  /** Its level as a heading, from 1. */
  level?: number;
  isTitle?: boolean;
  entry?: Entry;
  /** How many tables are around it. */
  tableDepth?: number;
}

export type StoryRun = Run & { bold?: boolean };
export type NoteKind = "footnote" | "endnote" | "comment";

interface OpenTable {
  rows: EdgedRow[];
  cells: Cell[];
  cell: Cell;
}

const emptyCell = (): Cell => ({ blocks: [], isBold: true });
const lineIn = (blocks: Block[]) => tidy(blocks.map(lineOf).join(" "));

/**
 * Makes blocks of a word processor's stream of text: the body, a note, a text box or a header. RTF and Word 97 mark
 * only where each paragraph, cell and row ends, and a table ends at the first paragraph outside it.
 */
export class Story {
  title?: string;
  private readonly blocks: Block[] = [];
  private readonly tables: OpenTable[] = [];
  private runs: StoryRun[] = [];
  /** Notes, text boxes and pictures of the open paragraph, and those that wait for the end of a list or table. */
  private asides: Block[] = [];
  private waiting: Block[] = [];
  private readonly noteCounts = { footnote: 0, endnote: 0 };

  constructor(private readonly allowance: Allowance) {}

  add(run: StoryRun): void {
    this.runs.push(run);
  }

  setAside(blocks: Block[]): void {
    for (const block of blocks) this.asides.push(block);
  }

  /** Puts a note's mark in the text, and the note after its paragraph. */
  addNote(kind: NoteKind, blocks: Block[], author = ""): void {
    let name = `Comment${tidy(author) && ` by ${tidy(author)}`}`;
    if (kind !== "comment") {
      const count = ++this.noteCounts[kind];
      name = `${kind === "footnote" ? "Footnote" : "Endnote"} ${count}`;
      this.add({ text: ` [${kind} ${count}]` });
    }
    const text = lineIn(blocks.filter((block) => !isPictureBlock(block)));
    if (text) this.asides.push({ kind: "paragraph", text: `${name}: ${text}` });
  }

  endParagraph({ level, isTitle, entry, tableDepth = 0 }: ParagraphFormat = {}): void {
    const { runs, asides } = this;
    [this.runs, this.asides] = [[], []];
    const cell = this.tableAt(tableDepth)?.cell;
    const isBold = runs.every(({ bold, text }) => bold === true || text.trim() === "");
    if (entry?.tick && runs.length > 0) runs.unshift({ text: entry.tick });
    const own = paragraphBlocks(runs, { level: isTitle ? 1 : level, entry, isBold });
    if (isTitle && own.length > 0) this.title ??= tidy(textOfRuns(runs));
    if (cell) cell.isBold &&= isBold;
    else if (own[0] && own[0].kind !== "item") this.releaseAsides();
    for (const block of own) (cell?.blocks ?? this.blocks).push(block);
    for (const block of asides) this.waiting.push(block);
  }

  endCell(tableDepth: number): void {
    const table = this.tableAt(tableDepth);
    if (!table) return;
    table.cells.push(table.cell);
    table.cell = emptyCell();
  }

  endRow(tableDepth: number, format: RowFormat): void {
    const table = this.tableAt(tableDepth);
    if (table?.cell.blocks.length) this.endCell(tableDepth);
    if (table?.cells.length) table.rows.push({ ...format, cells: table.cells.splice(0) });
  }

  /** Ends the tables that lie deeper than this. */
  endTables(tableDepth: number): void {
    while (this.tables.length > tableDepth) {
      this.endRow(this.tables.length, { places: [] });
      const rows = this.tables.pop()?.rows ?? [];
      const outer = this.tables.at(-1)?.cell.blocks ?? this.blocks;
      // A table of one column is only a frame around text.
      const isFrame = rows.every(({ cells }) => cells.length < 2);
      const blocks = isFrame
        ? rows.flatMap(({ cells }) => cells.flatMap((cell) => cell.blocks))
        : tableBlocks(rowsByEdges(rows, lineIn), this.allowance);
      for (const block of blocks) outer.push(block);
    }
  }

  finish(): Block[] {
    this.endParagraph();
    this.releaseAsides();
    return this.blocks;
  }

  private tableAt(tableDepth: number): OpenTable | undefined {
    if (tableDepth > MAX_NESTING) throw tooDeep();
    this.endTables(Math.max(tableDepth, 0));
    if (this.tables.length === 0 && tableDepth > 0) this.releaseAsides();
    while (this.tables.length < tableDepth) this.tables.push({ rows: [], cells: [], cell: emptyCell() });
    return this.tables.at(-1);
  }

  private releaseAsides(): void {
    for (const block of this.waiting) this.blocks.push(block);
    this.waiting = [];
  }
}
