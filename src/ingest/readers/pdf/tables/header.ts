import type { Hyphens } from "../hyphens.js";
import type { LineCell } from "../cells.js";
import type { Paragraph } from "../paragraphs.js";
import { isUnits, isYear } from "./figures.js";
import { centreOf, columnsUnder, nearestColumn, type Extent } from "./grid.js";

/** In type sizes. A label of one line is often centred beside one of two, half a line off. */
const SAME_TIER = 0.3;
/** As a share of a column's width: how far a label may be from the middle of the columns that it spans. */
const OFF_CENTRE = 0.3;

/** The labels of a header by their baseline, from the top down. */
export function tiersOf(header: Paragraph[]): LineCell[][] {
  const labels = header.flatMap(({ cells, lines, last }): (LineCell & { y: number; size: number })[] => {
    if (cells.length > 1 || last.lattice) return lines.flatMap(({ spans }) => spans);
    const left = Math.min(...lines.map((line) => line.left));
    const right = Math.max(...lines.map((line) => line.right));
    return [{ text: cells[0]?.text ?? "", left, right, y: last.y, size: last.size }];
  });
  const tiers: (typeof labels)[] = [];
  for (const label of labels.sort((a, b) => a.y - b.y)) {
    const tier = tiers.at(-1);
    if (tier && label.y - (tier[0]?.y ?? 0) < label.size * SAME_TIER) tier.push(label);
    else tiers.push([label]);
  }
  return tiers.map((tier) => tier.sort((a, b) => a.left - b.left));
}

const range = (first: number, last: number) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** The most columns between `first` and `last` that have `label` over their middle. */
function centredUnder(label: LineCell, columns: Extent[], first: number, last: number): number[] {
  const under = columnsUnder(label, columns).filter((at) => at > 0);
  let best = under.length > 0 ? under : [Math.max(1, nearestColumn(label, columns))];
  const [from = first, to = last] = [best[0], best.at(-1)];
  for (let start = first; start <= from; start++) {
    for (let end = to; end <= last; end++) {
      const [left = 0, right = 0] = [columns[start]?.left, columns[end]?.right];
      const width = (right - left) / (end - start + 1);
      const isCentred = Math.abs((left + right) / 2 - centreOf(label)) < width * OFF_CENTRE;
      if (isCentred && end - start >= best.length) best = range(start, end);
    }
  }
  return best;
}

/**
 * The columns that each label of the lowest tier spans. A label there normally names one column, and gets an empty
 * list. It may span several if it has a digit (a period), is boxed, or if all the tier's labels are that wide.
 */
function lowestSpans(tier: LineCell[], columns: Extent[]): number[][] {
  const spans = tier.map((label) => columnsUnder(label, columns).filter((at) => at > 0));
  const areWide = spans.every((span) => span.length > 1);
  return spans.map((span, at) => (areWide || tier[at]?.lattice || /\d/.test(tier[at]?.text ?? "") ? span : []));
}

/** The columns that each label of an upper tier stands for. `names` are the columns' names from the tiers below. */
function spansOf(tier: LineCell[], columns: Extent[], names: string[]): number[][] {
  const share = (columns.length - 1) / tier.length;
  const named = names.slice(1).filter((name) => name !== "");
  const tellsApart = new Set(named).size < named.length && new Set(tier.map(({ text }) => text)).size === tier.length;
  const homes = tier.map((label) => Math.max(1, nearestColumn(label, columns)));
  const isEven = Number.isInteger(share) && homes.every((home, at) => Math.ceil(home / share) === at + 1);
  if (isEven && !tier[0]?.lattice && tier.length > 1 && tellsApart)
    return tier.map((_, at) => range(at * share + 1, (at + 1) * share));
  let taken = 0;
  return tier.map((label, at) => {
    const home = homes[at] ?? 1;
    const namesPeriod = /\d|\bended\b/i.test(label.text) || isYear(names[home] ?? "");
    if (label.lattice) return columnsUnder(label, columns);
    const isOwn = names[home] === "" || (columnsUnder(label, columns).length === 1 && !(share >= 2 && namesPeriod));
    const next = tier[at + 1];
    const last = next ? (columnsUnder(next, columns)[0] ?? homes[at + 1] ?? 0) - 1 : columns.length - 1;
    const span = isOwn ? [home] : centredUnder(label, columns, taken + 1, last);
    // "Years ended" is often set flush right over its years.
    if (tier.length === 1 && !isOwn && names.slice(1).every(isYear)) return range(1, columns.length - 1);
    // "July 2," goes with a bare year, and not with a whole date beside it.
    const years = /^\p{L}+\.? \d+,$/u.test(label.text) ? span.filter((column) => isYear(names[column] ?? "")) : [];
    const own = years.length > 0 ? years : span;
    taken = own.at(-1) ?? taken;
    return own;
  });
}

/**
 * A header as rows. The units, and any label that spans all columns, get a row each. The last row has each column's
 * full name.
 */
export function headerRows(tiers: LineCell[][], columns: Extent[], hyphens: Hyphens): string[][] {
  const names = columns.map(() => "");
  const alone: string[][] = [];
  const name = (at: number, text: string) => (names[at] = names[at] ? hyphens.join(text, names[at]) : text);
  for (const [depth, tier] of tiers.toReversed().entries()) {
    const isStub = (label: LineCell) => nearestColumn(label, columns) === 0 || label.left < (columns[0]?.left ?? 0);
    const labels = tier.filter((label) => !isStub(label));
    for (const { text } of tier.filter(isStub).reverse()) name(0, text);
    const [only, second] = labels;
    if (only && !second && columns.length > 2 && isUnits(only.text)) {
      alone.unshift([only.text]);
      continue;
    }
    const isLowest = depth === 0 || names.slice(1).every((text) => text === "");
    const spans = isLowest ? lowestSpans(labels, columns) : spansOf(labels, columns, names);
    for (const [at, label] of [...labels.entries()].reverse()) {
      const span = spans[at]?.length ? spans[at] : [nearestColumn(label, columns)];
      if (!isLowest && span.length > 1 && span.length === columns.length - 1) alone.unshift([label.text]);
      else for (const column of span) name(column, label.text);
    }
  }
  return names.some((text) => text !== "") ? [...alone, names] : alone;
}
