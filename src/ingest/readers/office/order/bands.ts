import { widthOf, type Box, type Placed } from "./placed.js";

/** Text boxes have margins and are drawn loosely, so this share of each end may overlap a neighbour. */
const LOOSE_SHARE = 0.15;
const MAX_LOOSE_POINTS = 30;
/** Edges or centres this near are aligned. */
const ALIGNED_POINTS = 10;
/** Columns nearer than this are indents. */
const MIN_PITCH_POINTS = 40;
/** Text that alternates above and below a timeline may be as wide as two of its steps. */
const MAX_WIDTH_IN_PITCHES = 2.1;

export type Axis = "rows" | "columns";

export const spanOf = (box: Box, axis: Axis): [number, number] =>
  axis === "rows" ? [box.top, box.bottom] : [box.left, box.right];

function coreOf({ box }: Placed, axis: Axis): [number, number] {
  const [start, end] = spanOf(box, axis);
  const loose = Math.min((end - start) * LOOSE_SHARE, MAX_LOOSE_POINTS);
  return [start + loose, end - loose];
}

/** The shapes, parted wherever a straight gap runs through all of them. */
function partedAtGaps(shapes: Placed[], axis: Axis): Placed[][] {
  const bands: Placed[][] = [];
  let reach = -Infinity;
  for (const shape of shapes.toSorted((a, b) => coreOf(a, axis)[0] - coreOf(b, axis)[0])) {
    const [start, end] = coreOf(shape, axis);
    if (start > reach) bands.push([]);
    bands.at(-1)?.push(shape);
    reach = Math.max(reach, end);
  }
  return bands;
}

const centreOf = ({ box }: Placed) => (box.left + box.right) / 2;
const leftOf = ({ box }: Placed) => box.left;

export const areAligned = (a: Placed, b: Placed): boolean =>
  [leftOf, centreOf].some((edge) => Math.abs(edge(a) - edge(b)) <= ALIGNED_POINTS);

/** The steps of a timeline whose texts stand now above and now below it, so that no gap runs between them. */
function staggered(shapes: Placed[], edge: (shape: Placed) => number): Placed[][] {
  const columns: Placed[][] = [];
  let [last, pitch] = [-Infinity, Infinity];
  for (const shape of shapes.toSorted((a, b) => edge(a) - edge(b))) {
    if (edge(shape) - last > ALIGNED_POINTS) {
      columns.push([]);
      pitch = Math.min(pitch, edge(shape) - last);
      last = edge(shape);
    }
    columns.at(-1)?.push(shape);
  }
  const fits = pitch >= MIN_PITCH_POINTS && shapes.every(({ box }) => widthOf(box) <= pitch * MAX_WIDTH_IN_PITCHES);
  return fits && columns.length > 2 && columns.filter(({ length }) => length > 1).length > 1 ? columns : [];
}

/** Rows from the top, each from the left, or columns from the left, each from the top. */
export function bandsOf(shapes: Placed[], axis: Axis): Placed[][] {
  const gapped = partedAtGaps(shapes, axis);
  const aligned = axis === "columns" ? [centreOf, leftOf].map((edge) => staggered(shapes, edge)) : [];
  const bands = aligned.find(({ length }) => length > gapped.length) ?? gapped;
  const along = axis === "rows" ? "left" : "top";
  return bands.map((band) => band.sort((a, b) => a.box[along] - b.box[along]));
}
