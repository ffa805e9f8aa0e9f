import type { Block } from "../../../../core/page.js";
import { isPictureBlock } from "../../pictures/picture.js";
import { joinCells } from "../../rows.js";
import { areAligned, bandsOf, spanOf, type Axis } from "./bands.js";
import { boxAround, contrastOf, isLabel, isPicture, onlyLine, type Placed } from "./placed.js";

/** Shapes with less contrast than this are of one kind. */
const ALIKE = 0.45;
/** A smaller difference between two contrasts is chance. */
const CLEAR = 0.25;
/** A gap that is this many times another, and a line's height more, parts what the other joins. */
const WIDER = { times: 1.5, points: 8 };
/** A label, a date and a remark or two make one line. More are a list. */
const MAX_JOINED = 4;

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / Math.max(values.length, 1);
const neighbours = <T>(line: T[]): [T, T][] => line.slice(1).map((next, at) => [line[at] as T, next]);
/** How much each shape differs from the next in its band. */
const contrastWithin = (bands: Placed[][]) => mean(bands.flatMap(neighbours).map(([a, b]) => contrastOf(a, b)));
const contrastBetween = (a: Placed[] = [], b: Placed[] = []) =>
  mean(a.slice(0, b.length).map((shape, at) => contrastOf(shape, b[at] as Placed)));
const gapsOf = (bands: Placed[][], axis: Axis) =>
  neighbours(bands.map((band) => spanOf(boxAround(band), axis))).map(([[, end], [start]]) => Math.max(start - end, 0));

const clearlyOver = (gap: number) => gap * WIDER.times + WIDER.points;

const withColon = (label: string) => (label.endsWith(":") ? label : `${label}:`);

/** Shapes that belong together, as one: a label and its text make one line, or the label leads in to a list. */
export function unitOf(shapes: Placed[]): Placed[] {
  const texts = shapes.filter((shape) => !isPicture(shape));
  const [first, ...rest] = texts;
  if (!first || rest.length === 0) return shapes;
  const lines = texts.flatMap((shape) => onlyLine({ ...shape, isUnit: false }) ?? []);
  const [label = "", ...values] = lines;
  const pictures = shapes.filter(isPicture).flatMap(({ blocks }) => blocks);
  let blocks: Block[];
  const isOneLine = (["rows", "columns"] as const).some((axis) => bandsOf(texts, axis).length === 1);
  if (isOneLine && lines.length === texts.length && lines.length <= MAX_JOINED && texts.some(isLabel)) {
    const text = isLabel(first) ? `${withColon(label)} ${values.join(" – ")}` : lines.join(" – ");
    blocks = [{ kind: "paragraph", text }, ...pictures];
  } else if (isLabel(first)) {
    const below = rest.flatMap((shape) => shape.blocks);
    // As a list, the paragraphs end where the label's hold on them does.
    const isPlain = below.every((block) => block.kind === "paragraph" && !isPictureBlock(block));
    const entries = isPlain ? below.map(({ text }): Block => ({ kind: "item", marker: "•", depth: 0, text })) : below;
    blocks = [{ kind: "paragraph", text: withColon(label) }, ...entries, ...pictures];
  } else blocks = shapes.flatMap((shape) => shape.blocks);
  return [{ box: boxAround(shapes), blocks, look: first.look, isUnit: true }];
}

/** Bands in sets that repeat, as heading and text do in rows of cards. Each set starts with a band like the first. */
function repeatsOf(bands: Placed[][], axis: Axis): Placed[][] {
  const isLikeFirst = (band: Placed[] | undefined) => contrastBetween(bands[0], band) < ALIKE;
  const isUnlike = (at: number) => contrastBetween(bands[at], bands[0]) >= ALIKE + CLEAR;
  const canStart = (at: number) => at > 1 && at < bands.length - 1;
  const byKind = (at: number) => canStart(at) && isLikeFirst(bands[at]) && isUnlike(at - 1) && isUnlike(at + 1);
  // Where all look the same, only the spacing tells.
  const gaps = gapsOf(bands, axis);
  const wide = clearlyOver(gaps[0] ?? 0);
  const isWide = (at: number) => (gaps[at - 1] ?? 0) > wide;
  const byGap = (at: number) => canStart(at) && isWide(at) && !isWide(at + 1) && isLikeFirst(bands[at]);
  const starts = bands.some((_, at) => byKind(at)) ? byKind : byGap;
  const sets: Placed[][] = [];
  for (const [at, band] of bands.entries()) {
    if (at === 0 || starts(at)) sets.push([]);
    sets.at(-1)?.push(...band);
  }
  return sets;
}

/** A table that was put together from text boxes: a row of headers over rows that are alike. */
function asTable(rows: Placed[][], columns: Placed[][]): Placed[] | undefined {
  const [head = [], ...body] = rows;
  const isFull = body.every(({ length }) => length === columns.length) && head.length >= columns.length - 1;
  if (!isFull || body.length < 2 || columns.length < 3) return undefined;
  if (!head.every(isLabel) || body.flat().some((shape) => onlyLine(shape) === undefined)) return undefined;
  const isHeaded = contrastBetween(head.toReversed(), body[0]?.toReversed()) >= ALIKE + CLEAR;
  if (!isHeaded || neighbours(body).some(([a, b]) => contrastBetween(a, b) >= ALIKE)) return undefined;
  const blocks = rows.map((row, at): Block => {
    const cells = columns.map((column) => row.find((shape) => column.includes(shape)));
    const text = joinCells(cells.map((shape) => (shape && onlyLine(shape)) ?? ""));
    return { kind: "row", ...(at === 0 && { header: true }), text };
  });
  return [{ box: boxAround(rows.flat()), blocks, look: {}, isUnit: true }];
}

/** The bands in repeating sets, if they are lines of one kind each and a line across them meets several sets. */
function repeatingSets(bands: Placed[][], across: Placed[][], axis: Axis): Placed[][] | undefined {
  const sets = repeatsOf(bands, axis);
  const [first = []] = sets;
  const meetsSeveral = across.some((line) => new Set(line.map((shape) => first.includes(shape))).size > 1);
  return meetsSeveral && contrastWithin(bands) < contrastWithin(across) + CLEAR ? sets : undefined;
}

/** Reads each band as a unit, unless it is a line of peers, such as the months over a plan. */
const readAsUnits = (bands: Placed[][]): Placed[] =>
  bands.flatMap((band) => {
    const read = inReadingOrder(band);
    const arePeers = read.length > 2 && neighbours(read).every(([a, b]) => contrastOf(a, b) < CLEAR);
    return arePeers || read.filter(({ isUnit }) => isUnit).length > 1 ? read : unitOf(read);
  });

/** Shapes that form both rows and columns. Those of one kind stand in a line, and each is read with its other kinds. */
function readGrid(rows: Placed[][], columns: Placed[][]): Placed[] {
  const table = asTable(rows, columns);
  if (table) return table;
  const [inRows, inColumns] = [contrastWithin(rows), contrastWithin(columns)];
  const standAlone = rows.flat().every((shape) => shape.look.filled === true || onlyLine(shape) === undefined);
  if (standAlone && Math.max(inRows, inColumns) < ALIKE) return rows.flatMap(inReadingOrder);
  const sets = repeatingSets(rows, columns, "rows") ?? repeatingSets(columns, rows, "columns");
  if (sets) return sets.flatMap(inReadingOrder);
  if (Math.abs(inRows - inColumns) >= CLEAR) return readAsUnits(inRows > inColumns ? rows : columns);
  // A label has few texts, and a list has many entries.
  if (rows.length !== columns.length) {
    const bands = rows.length > columns.length ? rows : columns;
    return Math.min(rows.length, columns.length) === 2 ? readAsUnits(bands) : bands.flatMap(inReadingOrder);
  }
  // Nothing else tells, so what is clearly nearer belongs together. In doubt, nothing is joined.
  const [down, across] = [mean(gapsOf(rows, "rows")), mean(gapsOf(columns, "columns"))];
  if (across > clearlyOver(down) && down < WIDER.points) return readAsUnits(columns);
  return down > clearlyOver(across) ? readAsUnits(rows) : rows.flatMap(inReadingOrder);
}

/** Columns in sets that have rows in common. A tall box, such as a side bar, parts two sets. */
function panelsOf(columns: Placed[][]): Placed[][] {
  const panels: Placed[][] = [];
  for (const column of columns) {
    const open = panels.at(-1) ?? [];
    const rowCounts = [open, column, [...open, ...column]].map((shapes) => bandsOf(shapes, "rows").length);
    const [before = 0, own = 0, joined = 0] = rowCounts;
    if (Math.min(before, own) > 1 && joined >= Math.max(before, own)) open.push(...column);
    else panels.push([...column]);
  }
  return panels;
}

/** Rows in sets that have columns in common. A line that runs across the columns parts two sets. */
function sectionsOf(rows: Placed[][]): Placed[][] {
  const sections: Placed[][] = [];
  for (let start = 0, end: number; start < rows.length; start = end) {
    const fits = (count: number) => bandsOf(rows.slice(start, count).flat(), "columns").length > 1;
    const [first = [], second = []] = rows.slice(start);
    // A lone line opens a section only as the first text of a timeline, and not as a subtitle.
    const opens =
      first.length > 1 ||
      (second.length > 2 && second.slice(1).some((shape) => first.every((one) => areAligned(shape, one))));
    for (end = start + 1; opens && end < rows.length && fits(end + 1);) end++;
    sections.push(rows.slice(start, end).flat());
  }
  return sections;
}

/** Shapes that stand in one line. If kinds take turns in it, each turn is a unit. */
function readLine(bands: Placed[][], axis: Axis): Placed[] {
  const sets = repeatsOf(bands, axis);
  const [first] = bands.flat();
  const isPair = axis === "columns" && bands.length === 2 && first && isLabel(first);
  if (sets.length > 1 || (isPair && contrastWithin([bands.flat()]) >= ALIKE)) return sets.flatMap(unitOf);
  return bands.flat();
}

/** The steps of a timeline whose texts take turns on the two sides of its dates, each with its date first. */
function alternatingSteps(lines: Placed[][], steps: Placed[][]): Placed[] | undefined {
  const spine = lines.findIndex(({ length }) => length === steps.length);
  const dates = lines[spine] ?? [];
  const before = lines.slice(0, spine).flat();
  const parted = steps.map((step) => ({
    own: step.filter((shape) => dates.includes(shape)),
    texts: step.filter((shape) => !dates.includes(shape)),
  }));
  if (steps.length < 3 || !parted.every(({ own, texts }) => own.length === 1 && texts.length > 0)) return undefined;
  const takeTurns = neighbours(parted).every(([a, b]) =>
    a.texts.every((one) => b.texts.every((other) => before.includes(one) !== before.includes(other))),
  );
  return takeTurns ? parted.flatMap(({ own, texts }) => unitOf([...own, ...texts])) : undefined;
}

/** Shapes as a person reads them: the area is cut along its gaps, again and again, without parting label from text. */
export function inReadingOrder(shapes: Placed[]): Placed[] {
  if (shapes.length < 2) return shapes;
  const [rows, columns] = [bandsOf(shapes, "rows"), bandsOf(shapes, "columns")];
  if (rows.length === 1 && columns.length === 1) return columns.flat();
  if (columns.length === 1 && rows.length === shapes.length) return readLine(rows, "rows");
  if (rows.length === 1 && columns.length === shapes.length) return readLine(columns, "columns");
  if (columns.length === 1) {
    const sections = sectionsOf(rows);
    return (sections.length > 1 ? sections : rows).flatMap(inReadingOrder);
  }
  if (rows.length > 1) {
    const steps = alternatingSteps(rows, columns) ?? alternatingSteps(columns, rows);
    if (steps) return steps;
    // A subtitle or a source line may be too short to reach across the columns, but it is like nothing in them.
    const isApart = (row: Placed[] = [], others: Placed[][]) =>
      row.length === 1 &&
      others.some(({ length }) => length > 1) &&
      others.flat().every((other) => row.every((one) => contrastOf(one, other) >= ALIKE));
    if (isApart(rows[0], rows.slice(1))) return [...(rows[0] ?? []), ...inReadingOrder(rows.slice(1).flat())];
    if (isApart(rows.at(-1), rows.slice(0, -1)))
      return [...inReadingOrder(rows.slice(0, -1).flat()), ...(rows.at(-1) ?? [])];
    const hasTallBox =
      columns.some(({ length }) => length === 1) && rows.some((row) => bandsOf(row, "columns").length < row.length);
    if (!hasTallBox) return readGrid(rows, columns);
  }
  const panels = panelsOf(columns);
  return (panels.length > 1 ? panels : columns).flatMap((panel) => {
    const read = inReadingOrder(panel);
    return contrastWithin([read]) >= ALIKE && !read.some(({ isUnit }) => isUnit) ? unitOf(read) : read;
  });
}
