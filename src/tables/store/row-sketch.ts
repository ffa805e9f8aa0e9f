import type { Cell, Table } from "../../core/table.js";

/** Enough to tell the share of rows that two tables have in common to within a tenth. */
const SKETCH_SIZE = 128;
/** Fewer rows than this in common may be chance. */
const MIN_SHARED = 2;

/** FNV-1a, with MurmurHash3's last step, so that hashes can be added up. */
function hashOf(cell: Cell): number {
  const text = String(cell).toLowerCase();
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

export const smallestOf = (hashes: Iterable<number>): number[] => [
  ...Uint32Array.from(new Set(hashes)).sort().subarray(0, SKETCH_SIZE),
];

/** The smallest hashes of a table's rows. The order of its rows and of its columns makes no difference. */
export function sketchOf({ columns, rows }: Pick<Table, "columns" | "rows">): number[] {
  const add = (sum: number, cell: Cell, at: number) =>
    cell === null || columns[at]?.generated ? sum : (sum + hashOf(cell)) >>> 0;
  return smallestOf(rows.map(({ cells }) => cells.reduce(add, 0)));
}

/** About what share of the smaller table's rows the other has too. */
export function sharedShare(one: readonly number[], other: readonly number[]): number {
  // Both know all their hashes only up to the end of the sketch that was cut first.
  const end = Math.min(...[one, other].map((sketch) => sketch[SKETCH_SIZE - 1] ?? Infinity));
  const [a = [], b = []] = [one, other].map((sketch) => sketch.filter((hash) => hash <= end));
  const known = new Set(a);
  const shared = b.filter((hash) => known.has(hash)).length;
  return shared < Math.min(MIN_SHARED, one.length, other.length) ? 0 : shared / Math.min(a.length, b.length) || 0;
}
