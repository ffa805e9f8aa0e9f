import type { Block } from "../../core/page.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import { excerptsOf, type Excerpt, type Source } from "../excerpt.js";

const STEP = /^(?:step|schritt|paso|étape|шаг) (\d+)/iu;
/** Passages read on each side. A list longer than that is cut, and says so. */
const REACH = 12;
/** Notes and code that may stand between two steps. */
const MOST_BETWEEN = 4;

export interface List {
  excerpts: Excerpt[];
  /** It may go on beyond what was read. */
  cut: boolean;
}

/** The excerpts around a passage, across pages and sections. */
export async function surroundingsOf(index: PassageIndex, { document, passage }: Source): Promise<Excerpt[]> {
  const passages = await index.range(document.id, passage.ordinal - REACH, passage.ordinal + REACH);
  return passages
    .filter(({ contents, label }) => !contents && label === passage.label)
    .flatMap((each) => excerptsOf({ document, passage: each }));
}

/** It ends in a colon or a question mark, and says nothing without what follows. */
export const announces = ({ text }: Excerpt) => [":", "：", "?", "？"].includes(text.slice(-1));

export const positionOf = (around: readonly Excerpt[], { passage, start }: Excerpt) =>
  around.findIndex((excerpt) => excerpt.passage.ordinal === passage.ordinal && excerpt.start === start);

/** The whole list or run of steps that an excerpt belongs to or leads into, with the sentence that introduces it. */
export function listAt(around: readonly Excerpt[], position: number): List | undefined {
  const anchor = around[position];
  const run =
    anchor &&
    runsOf(around).find(
      ({ first, last }) => position <= last && (position >= first || leadsInto(around, position, first)),
    );
  if (!run) return undefined;
  const lead = around[run.first - 1];
  const introduces = lead?.block.kind === "paragraph" && announces(lead);
  const end = around[run.last] as Excerpt;
  const beyond = (excerpt: Excerpt) => Math.abs(excerpt.passage.ordinal - anchor.passage.ordinal) >= REACH;
  return {
    excerpts: around.slice(introduces ? run.first - 1 : run.first, run.last + 1),
    cut: (run.last === around.length - 1 && beyond(end)) || (run.first === 0 && beyond(around[0] as Excerpt)),
  };
}

/** Only an introduction of a few blocks, in the same section, stands between the excerpt and the run. */
function leadsInto(around: readonly Excerpt[], position: number, first: number): boolean {
  const between = around.slice(position, first + 1);
  const sections = new Set(
    between.slice(0, around[first]?.block.kind === "heading" ? -1 : undefined).map(({ passage }) => passage.section),
  );
  return sections.size === 1 && new Set(between.map(({ block }) => block)).size <= MOST_BETWEEN;
}

const numberOf = (block: Block) =>
  block.kind === "item" ? (block.depth === 0 ? parseInt(block.marker) : NaN) : Number(STEP.exec(block.text)?.[1]);

/** Lists, and runs of "Step 1", "Step 2". Other text between two entries stays in if the numbers go on after it. */
function runsOf(around: readonly Excerpt[]): { first: number; last: number }[] {
  const runs: { first: number; last: number; number: number; entries: number; titled: boolean }[] = [];
  around.forEach(({ block, opens, passage }, position) => {
    const run = runs.at(-1);
    const adjoins = run?.last === position - 1;
    const number = numberOf(block);
    const titled = block.kind !== "item" && number > 0;
    if (!opens || block.continues) {
      if (adjoins) run.last = position;
    } else if (
      run &&
      number === run.number + 1 &&
      (titled || around[run.last]?.passage.section === passage.section) &&
      (titled || position - run.last <= 3 * MOST_BETWEEN)
    ) {
      Object.assign(run, { last: position, number, entries: run.entries + 1 });
    } else if (
      adjoins &&
      (block.kind === "code" ||
        (run.titled &&
          !titled &&
          block.kind !== "heading" &&
          around[position - 1]?.passage.section === passage.section))
    ) {
      run.last = position;
    } else if (adjoins && block.kind === "item" && !(number === 1 && run.number > 0)) {
      Object.assign(run, { last: position, number: number || run.number, entries: run.entries + 1 });
    } else if (block.kind === "item" || titled) {
      runs.push({ first: position, last: position, number, entries: 1, titled });
    }
  });
  return runs.filter(({ entries }) => entries > 1);
}
