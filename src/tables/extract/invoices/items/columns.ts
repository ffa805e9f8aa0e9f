import type { DecimalMark } from "../../../../core/values/decimals.js";
import { extentOf, overlapOf, type LayoutCell, type LayoutLine } from "../page/layout.js";
import { findPhrases } from "../page/phrases.js";
import { byContent, SAMPLE_ROWS } from "./by-content.js";
import { ITEM_HEADINGS, type ColumnKind, type ItemColumn } from "./headings.js";

export interface Header {
  columns: ItemColumn[];
  lines: LayoutLine[];
}

/** In type sizes: the lines of one heading are no further apart. */
const HEADING_LEADING = 1.6;
const [MAX_HEADING_LINES, MAX_HEADING_WORDS] = [3, 7];

/** Headings that are set close together come as one cell. */
function columnsIn(cell: LayoutCell): ItemColumn[] {
  const found = findPhrases(cell.key, ITEM_HEADINGS).filter(({ kind }) => kind !== "qualifier");
  const parts = found.filter(({ kind, from }, at) => {
    const before = found[at - 1];
    if (!before) return true;
    const isQualifier =
      /^(net|gross|brutto)/.test(cell.key.slice(from)) || /[/(&]/.test(cell.key.slice(before.to, from));
    return before.kind !== kind && !isQualifier;
  });
  const [first] = parts;
  if (!first || cell.words.length > MAX_HEADING_WORDS) return [{ kind: "other", left: cell.left, right: cell.right }];
  if (parts.length === 1) return [{ kind: first.kind, left: cell.left, right: cell.right }];
  return parts.map(({ kind, from }, at) => ({ kind, ...extentOf(cell, from, (parts[at + 1]?.from ?? Infinity) - 1) }));
}

/** A line's cells, each with the words that the next line has straight under it. */
function stacked(above: LayoutCell[], next: LayoutLine): LayoutCell[] {
  const cells = above.map((cell) => {
    const under = next.cells.filter((other) => overlapOf(cell, other) > 0);
    const [only] = under;
    if (!only || under.length > 1 || columnsIn(cell).length > 1) return cell;
    const key = `${cell.key} ${only.key}`;
    const [kind] = findPhrases(key, ITEM_HEADINGS);
    const [left, right] = [Math.min(cell.left, only.left), Math.max(cell.right, only.right)];
    return { ...cell, key: kind ? key.slice(0, kind.to) : key, left, right };
  });
  const alone = next.cells.filter((other) => above.every((cell) => overlapOf(cell, other) <= 0));
  return [...cells, ...alone].sort((a, b) => a.left - b.left);
}

/** "Price" is a unit's where there is an amount too, and "Item" is a code where there is a description too. */
function settled(columns: ItemColumn[]): ItemColumn[] {
  const ofKind = (...kinds: ColumnKind[]) => columns.filter(({ kind }) => kinds.includes(kind));
  const amount = ofKind("amount").at(-1) ?? ofKind("price").at(-1);
  const price = ofKind("unitPrice")[0] ?? ofKind("price").find((column) => column !== amount);
  const [item, description] = ofKind("description");
  return columns.map((column): ItemColumn => {
    if (column === amount) return { ...column, kind: "amount" };
    if (column === price) return { ...column, kind: "unitPrice" };
    if (column === item && description && ofKind("code").length === 0) return { ...column, kind: "code" };
    return ["amount", "price", "unitPrice"].includes(column.kind) ? { ...column, kind: "other" } : column;
  });
}

const hasFigures = ({ cells }: LayoutLine) => cells.some(({ text }) => /\d[.,]\d\d(?! ?%)|^\d+$|\d{3}|:./.test(text));

/** Whether a line goes on with the headings of the one above it. */
function goesOn(line: LayoutLine, next?: LayoutLine): next is LayoutLine {
  if (next?.page !== line.page || next.y - line.y > (line.cells[0]?.size ?? 0) * HEADING_LEADING) return false;
  const isHeading = ({ key, words }: LayoutCell) =>
    (findPhrases(key, ITEM_HEADINGS)[0]?.from ?? 2) < 2 && words.length < 4;
  return !hasFigures(next) && next.cells.some(isHeading);
}

/** The header of a table of items, if one starts at this line. */
export function headerAt(rows: LayoutLine[], at: number, decimal: DecimalMark): Header | undefined {
  const line = rows[at];
  if (!line || hasFigures(line) || line.cells.every((cell) => columnsIn(cell)[0]?.kind === "other")) return undefined;
  const lines = [line];
  for (const next of rows.slice(at + 1, at + MAX_HEADING_LINES)) {
    if (!goesOn(lines.at(-1) ?? line, next)) break;
    lines.push(next);
  }
  const named = settled(lines.slice(1).reduce(stacked, line.cells).flatMap(columnsIn));
  const columns = byContent(named, rows.slice(at + lines.length, at + lines.length + SAMPLE_ROWS), decimal);
  const has = (...kinds: ColumnKind[]) => columns.some(({ kind }) => kinds.includes(kind));
  const known = named.filter(({ kind }) => kind !== "other").length;
  const isPriced = named.some(({ kind }) => ["amount", "unitPrice", "quantity"].includes(kind));
  const isHeader =
    isPriced &&
    has("amount", "unitPrice") &&
    has("description", "code", "quantity") &&
    known >= Math.max(2, columns.length / 3);
  return isHeader && (columns.length > 2 || line.cells.length > 1) ? { columns, lines } : undefined;
}
