import { LABELS, PARTY_KINDS, TITLE_KINDS, type LabelKind } from "./labels.js";
import {
  cellBelow,
  layoutCellsOf,
  extentOf,
  overlapOf,
  type LayoutCell,
  type Layout,
  type LayoutLine,
} from "./layout.js";
import { findPhrases } from "./phrases.js";

/** A label where it stands. */
export interface Mark {
  kind: LabelKind;
  cell: LayoutCell;
  from: number;
  to: number;
  /** No word of its cell comes before it, or only another label's value does. */
  leads: boolean;
  /** The text of its cell after it, without the colon. */
  rest: string;
}

/** Text that a label may name. */
export interface Neighbour {
  text: string;
  cell: LayoutCell;
  where: "rest" | "beside" | "below";
}

/** In type sizes: how far below its label a value may be, and how far beside it before one below is likelier. */
const [REACH_DOWN, FAR_BESIDE] = [3.2, 9];
/** These head a block of lines, and name nothing that is far beside them. */
const WORDED = /[\p{L}\p{N}]/u;
/** What may come before a label: the same in another language, or its number on a form. */
const PREFIX = /^[^:\d]{2,30} \/ $|^\d{1,2}[.)] $/;
const SEPARATORS = /^[\s:.,;=)|_]*(?:[-–—]\s)?/;

/** The labels among some lines, and what stands next to them. */
export class Marks {
  readonly all: Mark[] = [];
  private readonly byCell = new Map<LayoutCell, Mark[]>();

  constructor(readonly lines: LayoutLine[]) {
    const cells = layoutCellsOf(lines);
    let [at, start] = [0, 0];
    for (const found of findPhrases(cells.map(({ key }) => `${key}\n`).join(""), LABELS)) {
      while (found.from > start + (cells[at] as LayoutCell).key.length)
        start += (cells[at++] as LayoutCell).key.length + 1;
      const [cell, from, to] = [cells[at] as LayoutCell, found.from - start, found.to - start];
      const before = cell.key.slice(0, from).replace(PREFIX, "");
      const leads =
        !/[a-z]{2}/.test(before) || /(\d|[|·•]| -|^(re|subject|betreff|betreft|objet) ?:)[ ,;]+$/.test(before);
      const mark = { kind: found.kind, cell, from, to, leads, rest: cell.text.slice(to).replace(SEPARATORS, "") };
      this.all.push(mark);
      this.byCell.set(cell, [...this.in(cell), mark]);
    }
  }

  of(...kinds: LabelKind[]): Mark[] {
    return this.all.filter(({ kind }) => kinds.includes(kind));
  }

  in(cell: LayoutCell): Mark[] {
    return this.byCell.get(cell) ?? [];
  }

  /** The label that a cell starts with. "Total Care Ltd" and "PO-3333" start with none. */
  labelOf(cell: LayoutCell): Mark | undefined {
    const [mark] = this.in(cell);
    if (!mark || /[a-z0-9]/.test(cell.key.slice(0, mark.from).replace(PREFIX, ""))) return undefined;
    const after = cell.key.slice(mark.to);
    if (/^[-/]?\d/.test(after) && /[a-z]$/.test(cell.key.slice(0, mark.to))) return undefined;
    return /^\W*$|^[^:]{0,16}:|^\W*(\w{0,4}\W?)?\d|^\s*[(/]|@|www\./.test(after) ? mark : undefined;
  }

  /** What a label may name, the likeliest first. */
  neighboursOf(mark: Mark): Neighbour[] {
    const { cell, rest } = mark;
    // A translation or a hint may follow the label: "Datum / Date", "Date (dd/mm/yyyy)".
    const own = rest.replace(/^(\([^)]*\)|\/ ?[^\d:]+(:|$))[\s:]*/, "");
    // Labels that are set close together over their values come as one cell.
    const isInRow = !/[\d:]/.test(cell.text) && this.in(cell).some(({ from }) => from === mark.to + 1);
    if (isInRow) return this.below(mark);
    if (WORDED.test(own)) return [{ text: own, cell, where: "rest" }];
    const next = cell.line.cells.find((other) => other.left > cell.left && WORDED.test(other.text));
    if (!next || this.isLabelled(next)) return this.below(mark);
    const beside: Neighbour = { text: next.text.replace(SEPARATORS, ""), cell: next, where: "beside" };
    const isFar = next.left - cell.right > cell.size * FAR_BESIDE;
    return isFar ? [...this.below(mark), beside] : [beside, ...this.below(mark)];
  }

  /** The text under a label, unless it has a label of its own. */
  below({ kind, cell, from, to }: Mark): Neighbour[] {
    const own = extentOf(cell, from, to);
    const extent = { left: own.left - cell.size, right: own.right + cell.size };
    const under = cellBelow(this.lines, cell, REACH_DOWN, extent);
    if (!under || this.isLabelled(under)) return [];
    const before = under.line.cells[under.line.cells.indexOf(under) - 1];
    const label = before && this.labelOf(before);
    const isValue =
      label &&
      !PARTY_KINDS.includes(kind) &&
      !/\d/.test(before.text) &&
      !PARTY_KINDS.includes(label.kind) &&
      !TITLE_KINDS.includes(label.kind);
    if (isValue && (label.rest === "" || before.text.endsWith(":")) && under.left - before.right < cell.size * 20)
      return [];
    const start = this.in(cell).some((other) => other.from < from)
      ? under.words.findIndex((word) => overlapOf(word, own) > 0)
      : 0;
    const words = under.words.slice(Math.max(0, start)).map(({ text }) => text);
    return [{ text: words.join(" ").replace(SEPARATORS, ""), cell: under, where: "below" }];
  }

  /** The first of a label's neighbours that `read` makes something of. */
  valueOf<Value>(mark: Mark, read: (neighbour: Neighbour) => Value | undefined) {
    for (const neighbour of this.neighboursOf(mark)) {
      const value = read(neighbour);
      if (value !== undefined) return { ...neighbour, value, page: neighbour.cell.line.page };
    }
    return undefined;
  }

  /** "No. 12" and "Net 30" are values too. */
  private isLabelled(cell: LayoutCell): boolean {
    const label = this.labelOf(cell);
    return label !== undefined && !(["bareNumber", "subtotal"].includes(label.kind) && /^\w/.test(label.rest));
  }
}

/** A page or a whole invoice, ready to be read. */
export interface Marked extends Layout {
  marks: Marks;
}

export const marked = (layout: Layout): Marked => ({ ...layout, marks: new Marks(layout.lines) });

/** The one with the highest score, and of equals the first. */
export function best<Item extends { score: number }>(items: Item[]): Item | undefined {
  return items.reduce<Item | undefined>((top, item) => (top && top.score >= item.score ? top : item), undefined);
}
