import { datesIn } from "../fields/dates.js";
import { cellBelow, layoutCellsOf, type LayoutCell, type OnPage, type LayoutLine } from "../page/layout.js";
import type { Mark, Marks } from "../page/marks.js";
import { hasLegalForm, hasPostcode, isContact, isCountry, isStreet, nameIn, PARTING } from "./names.js";

/** A name with the lines under it. */
export interface Party extends OnPage<string> {
  cell: LayoutCell;
  address?: string;
  /** Its own cell and those under it, contact details too. */
  cells: LayoutCell[];
}

/** In type sizes: the lines of one block are no further apart. */
const LEADING = 2.3;
const MAX_LINES = 9;
/** In points. */
const LOGO_SIZE = 14;
/** The share of a page's height below which its footer is. */
export const FOOTER = 0.82;
const MAX_ADDRESS_LINES = 6;

const isAligned = (a: LayoutCell, b: LayoutCell) =>
  [a.left - b.left, a.right - b.right, (a.left + a.right - b.left - b.right) / 2].some(
    (offset) => Math.abs(offset) < a.size * 1.5,
  );

const isFigure = (text = "") => (/^\S*\d\S*$/.test(text) && !isContact(text)) || datesIn(text)[0]?.from === 0;

/** What stands over a date or a code is its label, and so are small capitals over a name. */
function isCaption({ size, text }: LayoutCell, under?: LayoutCell): boolean {
  if (!under || size >= LOGO_SIZE) return false;
  return (
    isFigure(under.text) ||
    (under.size > size * 1.15 && text === text.toUpperCase() && nameIn(under.text) !== undefined)
  );
}

/** The cells that stand under one, up to a gap or another party's label. */
function cellsUnder(cell: LayoutCell, marks: Marks): LayoutCell[] {
  const cells: LayoutCell[] = [];
  for (let last = cell; cells.length < MAX_LINES;) {
    // A letterhead leaves more room under its name than between the lines of its address.
    const next = cellBelow(marks.lines, last, cells.length === 0 ? LEADING * 1.3 : LEADING);
    const kind = next && marks.labelOf(next)?.kind;
    if (!next || !(isAligned(last, next) || marks.in(last).length > 0)) break;
    // Text under a logo starts a new block if the gap is wide enough.
    if (next.line.y - last.line.y > last.size * 1.2 + next.size * LEADING) break;
    if (kind && ["customer", "vendor", "shipTo", "title"].includes(kind)) break;
    cells.push((last = next));
  }
  return cells;
}

/** The lines from the first that may be an address's to the postcode, and the country after it. */
function addressAmong(cells: LayoutCell[], marks: Marks): string | undefined {
  const texts: string[] = [];
  for (const cell of cells) {
    const label = marks.labelOf(cell);
    const parts = label && label.kind !== "address" ? [""] : (label?.rest ?? cell.text).split(PARTING);
    const end = parts.findIndex(
      (part) => part === "" || isContact(part) || /^\S+( \S+)?:|^(Tel|Tél|Phone|Fax)\b/.test(part),
    );
    const text = parts.slice(0, end < 0 ? undefined : end).join(", ");
    if (text !== "") texts.push(text.replace(/[ ,]+$/, ""));
    if (end >= 0 && texts.length > 0) break;
  }
  const lines = texts.filter((text) => text !== "").slice(0, MAX_ADDRESS_LINES);
  const first = lines.findIndex((text) => isStreet(text) || hasPostcode(text));
  if (first < 0) return undefined;
  const last = lines.findLastIndex((text) => hasPostcode(text) || isCountry(text));
  return lines.slice(first, last < first ? first + 3 : last + 1).join(", ");
}

/** The party whose name is `text`, which stands in `cell`. */
export function partyAt(cell: LayoutCell, marks: Marks, text = cell.text): Party | undefined {
  const found = nameIn(text);
  if (!found) return undefined;
  const under = cellsUnder(cell, marks);
  if (!hasLegalForm(found.name) && !found.address && isCaption(cell, under[0])) return undefined;
  const address = found.address ?? addressAmong(under, marks);
  // A name in large type may run over two lines.
  const [next, third] = under;
  const isWrapped =
    cell.size >= LOGO_SIZE && next?.size === cell.size && third?.size !== cell.size && marks.in(next).length === 0;
  const name = isWrapped && !hasLegalForm(found.name) ? nameIn(`${found.name} ${next.text}`)?.name : undefined;
  return { value: name ?? found.name, page: cell.line.page, cell, address, cells: [cell, ...under] };
}

/** The party that a label such as "Bill to" names. */
export function partyUnder(mark: Mark, marks: Marks): Party | undefined {
  const { cell } = mark;
  const neighbours = marks.neighboursOf(mark);
  if (neighbours.some(({ where, text }) => where === "below" && isFigure(text)) && !cell.text.includes(":"))
    return undefined;
  // If a label heads a column, the text beside it belongs to the next column.
  const isClose = ({ left }: LayoutCell) => left - cell.right < cell.size * 6;
  const ordered = neighbours.toSorted(
    (a, b) => Number(a.where === "beside" && !isClose(a.cell)) - Number(b.where === "beside" && !isClose(b.cell)),
  );
  const named = cellsUnder(cell, marks)
    .slice(0, 2)
    .map((other) => ({ cell: other, label: marks.labelOf(other) }))
    .filter(({ label }, at, all) => label?.kind === "name" || (at === 1 && all[0]?.label?.kind === "attention"))
    .map(({ cell: other, label }) => (label && marks.neighboursOf(label)[0]) ?? { cell: other, text: other.text });
  const person = cellsUnder(cell, marks)
    .slice(0, 1)
    .flatMap((other) => marks.in(other).filter(({ kind }) => kind === "attention"))
    .map(({ cell: other, rest }) => ({ cell: other, text: rest }));
  for (const { cell: own, text } of [...named, ...ordered, ...person]) {
    const party = partyAt(own, marks, text);
    if (!party) continue;
    const label = marks.of("address").find((other) => other.cell.line === own.line && other.cell.left > own.left);
    const address = party.address ?? (label && marks.neighboursOf(label)[0]?.text);
    return { ...party, address, cells: [cell, ...party.cells] };
  }
  return undefined;
}

/** A footer's address that has no name before it, and is not the customer's. */
export function footerAddress(lines: LayoutLine[], customers = ""): string | undefined {
  return layoutCellsOf(lines.filter(({ depth }) => depth > FOOTER))
    .map(({ text }) =>
      text
        .replace(/\W+(Ph|Tel|Tél|Phone)\b.*/, "")
        .split(PARTING)
        .filter((part) => !isContact(part) && !part.includes(":")),
    )
    .filter((parts) => parts.some(isStreet) && parts.some(hasPostcode) && !customers.includes(parts[0] ?? ""))
    .map((parts) => parts.slice(0, parts.findLastIndex(hasPostcode) + 1).join(", "))[0];
}

/** An address in the letterhead that stands apart from the name, and is not the customer's. */
export function addressApart(marks: Marks, others: LayoutCell[], depth: number): string | undefined {
  const { lines } = marks;
  const first = layoutCellsOf(lines.filter((line) => line.page === lines[0]?.page && line.depth < depth)).find(
    (cell) => isStreet(cell.text) && !others.includes(cell),
  );
  const address = first && addressAmong([first, ...cellsUnder(first, marks)], marks);
  return address && hasPostcode(address) ? address : undefined;
}
