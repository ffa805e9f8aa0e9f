import type { Words } from "../../../core/i18n/words.js";
import type { Cell, Column } from "../../../core/table.js";
import { shownCell } from "../shown-cell.js";
import { IN_ENGLISH, joinedBy } from "../wording.js";

/** Points of one colour. */
export interface PointGroup {
  label: string;
  colour: string;
  /** Positions of its points. */
  members: number[];
  /** "Other" and "(empty)" are no group of anything, so they have no centre. */
  isRest?: boolean;
}

/** After Okabe and Ito, and Tol: they stay apart for most colour-blind readers. */
const CATEGORIES = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#332288", "#999933", "#882255"];
/** From low to high. */
const SCALE = ["#b2182b", "#d6452f", "#ef7d22", "#eba928", "#c2b52c", "#6dab6a", "#35a3a0", "#2f86bd", "#2159a8"];
const [OTHER, EMPTY] = ["#8a8f98", "#c9ccd1"];
const RANGES = 5;

const shadeOf = (at: number, count: number) => SCALE[count === 1 ? 8 : Math.round((at * 8) / (count - 1))] ?? OTHER;

function ordered(words: Words, column: Column, byValue: Map<Cell, number[]>): PointGroup[] {
  const values = ([...byValue.keys()] as (string | number)[]).sort((a, b) => (a < b ? -1 : 1));
  const total = [...byValue.values()].reduce((sum, { length }) => sum + length, 0);
  const runs: (string | number)[][] = [];
  let before = 0;
  // Ranges of about equal counts, since amounts are seldom spread evenly.
  for (const [at, value] of values.entries()) {
    (runs[values.length <= SCALE.length ? at : Math.floor((before * RANGES) / total)] ??= []).push(value);
    before += byValue.get(value)?.length ?? 0;
  }
  const shown = (value?: Cell) => shownCell(column, value, { mostDecimals: 2, language: words.language });
  return runs.filter(Boolean).map((run, at, all) => ({
    label: joinedBy(words, "tableRange", [...new Set([run[0], run.at(-1)])].map(shown)),
    colour: shadeOf(at, all.length),
    members: run.flatMap((value) => byValue.get(value) ?? []),
  }));
}

/** Numbers and dates go from red to blue, in ranges where there are many. Texts get a colour each, the commonest first. */
export function groupsOf(column: Column, cells: readonly Cell[], words = IN_ENGLISH): PointGroup[] {
  const byValue = new Map<Cell, number[]>();
  const [empty, stray]: [number[], number[]] = [[], []];
  for (const [at, cell] of cells.entries()) {
    if (cell === null || cell === "") empty.push(at);
    else if (typeof cell === "string" && ["number", "money"].includes(column.type)) stray.push(at);
    else if (!byValue.get(cell)?.push(at)) byValue.set(cell, [at]);
  }
  const common = [...byValue].sort(([, a], [, b]) => b.length - a.length);
  const named =
    column.type === "text"
      ? common
          .slice(0, CATEGORIES.length)
          .map(([value, members], at) => ({ label: String(value), colour: CATEGORIES[at] ?? OTHER, members }))
      : ordered(words, column, byValue);
  const others = column.type === "text" ? common.slice(CATEGORIES.length).flatMap(([, members]) => members) : stray;
  const rest = [
    { label: words.plain("mapOther"), colour: OTHER, members: others, isRest: true },
    { label: words.plain("tableEmptyCell"), colour: EMPTY, members: empty, isRest: true },
  ];
  return [...named, ...rest.filter(({ members }) => members.length > 0)];
}
