import { isFigure } from "../rows.js";
import { filledIn, type GridRow } from "./grid.js";

/** Some neighbouring columns, with the rows that hold something there. */
export interface Side {
  /** The place of its first column in the grid. */
  left: number;
  rows: GridRow[];
}

/** Enough rows to tell what a column holds. */
const SAMPLE_ROWS = 200;

function sideOf(rows: GridRow[], left: number, right: number): Side {
  const cut = rows.map(({ number, cells, details }) => ({
    number,
    cells: cells.slice(left, right),
    ...(details && { details: details.slice(left, right) }),
  }));
  return { left, rows: cut.filter(({ cells }) => cells.some(Boolean)) };
}

/** What the columns between two gaps look like, below any titles. Nothing if they could not be a table alone. */
function shapeOf({ rows }: Side) {
  const start = rows.findIndex((row) => filledIn(row) > 1);
  const [top, ...body] = rows.slice(start, start + SAMPLE_ROWS);
  if (start < 0 || !top || body.length === 0) return undefined;
  const places = top.cells.flatMap((_, at) => (top.cells[at] || body[0]?.cells[at] ? at : []));
  const columns = places.map((at) => body.flatMap(({ cells }) => cells[at] || []));
  const figures = columns.map((cells) => cells.filter(isFigure).length * 2 > cells.length);
  const [labels = []] = columns;
  const [first, last] = [top.number, rows.at(-1)?.number ?? 0];
  return {
    ...{ first, last, figures, isTitled: start > 0, isUnbroken: last - first === rows.length - start - 1 },
    names: places.map((at) => top.cells[at] ?? ""),
    isLabelled: labels.length > 0 && !figures[0],
    isKeyed: new Set(labels).size === labels.length,
  };
}

type Shape = NonNullable<ReturnType<typeof shapeOf>>;

/** An empty column may also be a mere spacer inside one table, so it takes a further sign to part two. */
function standApart(left: Shape, right: Shape): boolean {
  if (right.names[0] && right.names[0] === left.names[0] && right.names.join() === left.names.join())
    return right.isLabelled === left.isLabelled;
  // Figures with no labels of their own belong to the labels further left.
  if (!right.isLabelled) return !left.isLabelled && right.last > left.last;
  if (right.last > left.last || right.names.some((name) => name && left.names.includes(name))) return true;
  if (!right.isKeyed || !right.figures.includes(true)) return false;
  const isAlike = left.isKeyed && left.figures.join() === right.figures.join();
  return right.isUnbroken && (right.first !== left.first || right.last < left.last || right.isTitled || isAlike);
}

/** Where a header such as "Day, Sum, Day, Sum" starts again with no gap. */
function repeatsIn(row: GridRow | undefined): number[] {
  const names = row?.cells ?? [];
  const width = names.indexOf(names[0] ?? "", 1);
  const isRepeated =
    width > 1 &&
    names.length % width === 0 &&
    new Set(names).size === width &&
    names.every((name, at) => name && !isFigure(name) && name === names[at % width]);
  return isRepeated ? [...names.keys()].filter((at) => at % width === 0) : [];
}

/** The tables that stand side by side in some rows, from left to right. `gaps` are the grid's. */
export function sidesOf({ left, rows }: Side, gaps: ReadonlySet<number>): Side[] {
  // A title may reach over the gap.
  const below = rows.slice(
    Math.max(
      0,
      rows.findIndex((row) => filledIn(row) > 1),
    ),
  );
  const used = rows[0]?.cells.map((_, at) => below.some(({ cells }) => cells[at])) ?? [];
  const repeats = new Set(repeatsIn(below[0]));
  const starts = [...used.keys()].filter((at) => used[at] && (!used[at - 1] || gaps.has(left + at) || repeats.has(at)));
  if (starts.length < 2) return [{ left, rows }];
  const cuts = [0];
  let before: Shape | undefined;
  for (const [at, start] of starts.entries()) {
    const shape = shapeOf(sideOf(rows, start, starts[at + 1] ?? Infinity));
    if (before && shape && standApart(before, shape)) cuts.push(start);
    // Labels that stand alone before a spacer serve all the columns that follow.
    else if (at === 0 && !shape && below.every(({ cells }) => cells[start])) break;
    before = shape ?? before;
  }
  if (cuts.length === 1) return [{ left, rows }];
  return cuts.map((cut, at) => ({ ...sideOf(rows, cut, cuts[at + 1] ?? Infinity), left: left + cut }));
}
