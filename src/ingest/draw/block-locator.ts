import { lineOf, type Block } from "../../core/page.js";
import { lettersOf, startsOf, type PageLetters } from "./page-letters.js";

/** Letters of a block, from `start` on, that follow each other on the page too, and each place where they do. */
interface Run {
  start: number;
  length: number;
  places: number[];
  /** How many of them are outside brackets. Readers add things in brackets: a link's address, a comment, a label. */
  own: number;
}

/** A run of fewer letters than this may match by chance, so it counts only near the rest of its block. */
const SURE_LETTERS = 24;
/** In type sizes: the height of a tall table row, and the step to a paragraph's next line. */
const NEAR = { row: 7, prose: 1.8 };
/** This many letters may lie between two runs that are neighbours, such as a footnote's mark or a misread word. */
const MAX_GAP = 12;
/** A block with less of it on the page is not there. */
const MIN_FOUND = 0.6;
/** Fewer letters than this agree by chance around a place. */
const CONTEXT_STEP = 8;
/** How far to look, in blocks each way, for one that is on the page just once. */
const MOST_NEIGHBOURS = 10;

/** Finds the blocks of a page, as its reader gave them, among the words that are drawn there. */
export class BlockLocator {
  /** All the blocks' letters, and where each block's own text starts in them. */
  private text = "";
  private readonly starts: number[];

  constructor(
    private readonly page: PageLetters,
    private readonly blocks: readonly Block[],
  ) {
    this.starts = blocks.map((block) => {
      if (block.repeated) return this.text.length;
      this.text += lettersOf(lineOf(block));
      return this.text.length - lettersOf(block.text).length;
    });
  }

  /** For each letter of a block, the index of the page's word that has it. Empty if the block is not on the page. */
  locate(index: number): (number | undefined)[] {
    const block = this.blocks[index];
    if (!block) return [];
    const { runs, letters, own } = this.runsOf(block.text);
    const [anchor] = runs.toSorted((a, b) => b.own / b.places.length - a.own / a.places.length);
    if (!anchor) return [];
    const placed = new Map([[anchor, this.choose(anchor, letters, index)]]);
    const at = runs.indexOf(anchor);
    for (const side of [runs.slice(at + 1), runs.slice(0, at).reverse()]) {
      let last = anchor;
      for (const run of side) {
        const place = this.beside(run, block.kind === "row" ? anchor : last, placed, block.kind === "row");
        if (place !== undefined) placed.set((last = run), place);
      }
    }
    if ([...placed.keys()].reduce((sum, run) => sum + run.own, 0) < own * MIN_FOUND) return [];
    const owners = new Array<number | undefined>(letters.length).fill(undefined);
    for (const [{ start, length }, place] of placed)
      for (let step = 0; step < length; step++) owners[start + step] = this.page.owners[place + step];
    return owners;
  }

  /** A text as the longest runs that the page has. */
  private runsOf(text: string): { runs: Run[]; letters: string; own: number } {
    const parts = partsOf(text);
    const runs: Run[] = [];
    for (let first = 0, start = 0; first < parts.length;) {
      let [wanted, own, end] = ["", 0, first + 1];
      let found: Run | undefined;
      for (const [step, part] of parts.slice(first).entries()) {
        wanted += part.letters;
        own += part.own;
        if (!this.page.letters.includes(wanted)) break;
        const exact = this.page.placesOf(wanted);
        const places = exact.length > 0 || wanted.length < SURE_LETTERS ? exact : startsOf(wanted, this.page.letters);
        if (places.length > 0) [found, end] = [{ start, length: wanted.length, places, own }, first + step + 1];
      }
      if (found) runs.push(found);
      start += found?.length ?? parts[first]?.letters.length ?? 0;
      first = end;
    }
    const letters = parts.map((part) => part.letters).join("");
    return { runs, letters, own: parts.reduce((sum, part) => sum + part.own, 0) };
  }

  /** Of a run's places, the one with the same words around it as in the reader's text, or else the one in its turn. */
  private choose({ start, length, places }: Run, letters: string, index: number): number {
    const from = (this.starts[index] ?? 0) + start;
    const inText = startsOf(letters.slice(start, start + length), this.text);
    const inTurn = inText.length === places.length ? places[inText.indexOf(from)] : undefined;
    const expected = inTurn ?? (places.length > 1 ? this.expectedPlace(index) : 0);
    const agreement = (place: number) =>
      Math.floor(
        (this.agreeing(from - 1, place - 1, -1) + this.agreeing(from + length, place + length, 1)) / CONTEXT_STEP,
      );
    const [best = 0] = places.toSorted(
      (a, b) => agreement(b) - agreement(a) || Math.abs(a - expected) - Math.abs(b - expected),
    );
    return best;
  }

  /** For how many letters the text and the page agree, going one way from a place in each. */
  private agreeing(inText: number, onPage: number, step: 1 | -1): number {
    let count = 0;
    while (this.text[inText + count * step] === (this.page.letters[onPage + count * step] ?? "")) count++;
    return count;
  }

  /** Where a block should be, reckoned from the nearest block that is on the page just once. */
  private expectedPlace(index: number): number {
    const start = this.starts[index] ?? 0;
    for (let step = 1; step <= MOST_NEIGHBOURS; step++) {
      for (const other of [index - step, index + step]) {
        const [place, second] = this.page.placesOf(lettersOf(this.blocks[other]?.text ?? ""));
        if (place !== undefined && second === undefined) return place + start - (this.starts[other] ?? 0);
      }
    }
    return start;
  }

  /** The place of a run that belongs with one already placed: the next in reading order, or the nearest on the page. */
  private beside(run: Run, neighbour: Run, placed: ReadonlyMap<Run, number>, isRow: boolean): number | undefined {
    const from = placed.get(neighbour) ?? 0;
    const to = from + neighbour.length;
    const gap = (place: number) => Math.abs(run.start > neighbour.start ? place - to : from - place - run.length);
    const apart = (place: number) => Math.min(this.page.apart(place, from), this.page.apart(place, to - 1));
    const isTaken = (place: number) => [...placed].some(([{ length }, at]) => place >= at && place < at + length);
    // A merged cell is in the row once for each column, and on the page once. So taking its words again costs less
    // than going a line away.
    const cost = (place: number) =>
      isRow ? apart(place) + (isTaken(place) ? 0.5 : 0) + gap(place) / this.page.letters.length : gap(place);
    const [best = 0] = run.places.toSorted((a, b) => cost(a) - cost(b));
    // Words in brackets are on the page only if they stand in their very place, as struck ones do.
    if (run.own === 0) return gap(best) === 0 || (isRow && apart(best) < 1) ? best : undefined;
    const isNear = apart(best) < (isRow ? NEAR.row : NEAR.prose) || gap(best) <= MAX_GAP;
    return isNear || run.own >= SURE_LETTERS ? best : undefined;
  }
}

/** The letters of each word of a text. In a text that is all in brackets, they all count as its own. */
function partsOf(text: string): { letters: string; own: number }[] {
  let depth = 0;
  const parts = text.split(/\s+|(?<=[-–—/，。、])/).flatMap((word) => {
    const count = (sign: string) => word.split(sign).length - 1;
    const isAdded = depth > 0 || word.startsWith("[") || word.startsWith("(http");
    if (isAdded) depth = Math.max(0, depth + count("[") + count("(") - count("]") - count(")"));
    const letters = lettersOf(word);
    return letters ? { letters, own: isAdded ? 0 : letters.length } : [];
  });
  return parts.some(({ own }) => own > 0) ? parts : parts.map(({ letters }) => ({ letters, own: letters.length }));
}
