import { UNSPACED } from "../../core/language.js";

export interface PageWord {
  text: string;
  left: number;
  right: number;
  y: number;
  size: number;
  line: number;
}

/** This bounds the work: a word may be on a page many times. */
const MAX_PLACES = 200;

/** Only letters and digits are compared, which passes over hyphens, markers, cell borders and spacing. */
export const lettersOf = (text: string) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replace(/[^\p{L}\p{N}]|\p{Lm}/gu, "");

/** Where `wanted` starts in `letters`, each time. */
export function startsOf(wanted: string, letters: string, fits: (at: number) => boolean = () => true): number[] {
  const starts: number[] = [];
  let at = wanted ? letters.indexOf(wanted) : -1;
  for (; at >= 0 && starts.length < MAX_PLACES; at = letters.indexOf(wanted, at + 1)) if (fits(at)) starts.push(at);
  return starts;
}

/** A page's words, given in reading order, as one string to search. */
export class PageLetters {
  readonly letters: string;
  /** For each letter, the index of its word. */
  readonly owners: number[];

  constructor(readonly words: readonly PageWord[]) {
    const letters = words.map(({ text }) => lettersOf(text));
    this.letters = letters.join("");
    this.owners = letters.flatMap((word, at) => new Array<number>(word.length).fill(at));
  }

  /** The places where these letters start and end as words do. */
  placesOf(wanted: string): number[] {
    return startsOf(wanted, this.letters, (at) => this.isEdge(at) && this.isEdge(at + wanted.length));
  }

  /** How far above or below each other two letters are, in type sizes. */
  apart(a: number, b: number): number {
    const [one, other] = [this.words[this.owners[a] ?? 0], this.words[this.owners[b] ?? 0]];
    return Math.abs((one?.y ?? 0) - (other?.y ?? 0)) / (one?.size || 1);
  }

  private isEdge(at: number): boolean {
    return this.owners[at - 1] !== this.owners[at] || UNSPACED.test(this.letters.charAt(at));
  }
}
