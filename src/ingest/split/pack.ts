import { MAX_PASSAGE_CHARS } from "../../core/limits.js";
import { lineOf, type Block } from "../../core/page.js";
import { cutBlock } from "./block.js";
import { charsOf, TableHeader } from "./table.js";

/** Headings that leave less room than this for their text stand in a passage of their own. */
const MIN_ROOM_CHARS = 200;

const isHeader = (block?: Block) => block?.kind === "row" && block.header === true;

/** The passage that is being filled. */
class Packer {
  open: Block[] = [];
  private room = MAX_PASSAGE_CHARS;
  /** The open passage holds the whole header of the table that is being packed. */
  private headed = false;

  /** Ends the open passage, and starts the next with `blocks`. */
  private *turn(blocks: Block[]): Generator<Block[]> {
    if (this.open.length > 0) yield this.open;
    this.open = blocks;
    this.room = MAX_PASSAGE_CHARS - charsOf(blocks);
  }

  private push(block: Block): void {
    this.open.push(block);
    this.room -= charsOf([block]);
  }

  /** Makes room for `size` characters, unless that would part a heading from its text. */
  private *makeRoom(size: number, isHeading: boolean): Generator<Block[]> {
    const { open, room } = this;
    const last = open.at(-1);
    if (!last || size <= room || (last.kind === "heading" && !isHeading && room >= MIN_ROOM_CHARS)) return;
    // "Do this:" moves on with what it introduces.
    const leadsIn = /[:：]$/.test(last.text) && last.kind !== "row" && size <= MAX_PASSAGE_CHARS - charsOf([last]);
    yield* this.turn(leadsIn && open.length > 1 && open.at(-2)?.kind !== "heading" ? open.splice(-1) : []);
  }

  *add(block: Block): Generator<Block[]> {
    yield* this.makeRoom(lineOf(block).length, block.kind === "heading");
    for (const [index, piece] of cutBlock(block, this.room).entries()) {
      if (index > 0) yield* this.turn([]);
      this.push(piece);
    }
  }

  /** Adds a table's header rows where the row after them has room too. */
  *addHeader(rows: Block[], next?: Block): Generator<Block[]> {
    yield* this.makeRoom(charsOf(rows) + (next?.kind === "row" ? next.text.length : -1), false);
    for (const row of rows) yield* this.add(row);
    this.headed = this.open.at(-rows.length) === rows[0];
  }

  *addRow(row: Block, header: TableHeader): Generator<Block[]> {
    if (this.headed && row.text.length <= this.room) {
      this.push(row);
      return;
    }
    this.headed = header.fitsWith(row);
    for (const blocks of this.headed ? [[...header.copy(), row]] : header.cut(row)) yield* this.turn(blocks);
  }
}

/** Packs blocks into passages. Headings may come only at the start of `blocks`. */
export function* pack(blocks: Block[]): Generator<Block[]> {
  const packer = new Packer();
  let header: TableHeader | undefined;
  let start = 0;
  for (const [at, block] of blocks.entries()) {
    if (isHeader(block)) {
      if (!isHeader(blocks[at - 1])) start = at;
      if (isHeader(blocks[at + 1])) continue;
      const rows = blocks.slice(start, at + 1);
      header = new TableHeader(rows);
      yield* packer.addHeader(rows, blocks[at + 1]);
    } else {
      if (block.kind !== "row") header = undefined;
      yield* header ? packer.addRow(block, header) : packer.add(block);
    }
  }
  if (packer.open.length > 0) yield packer.open;
}
