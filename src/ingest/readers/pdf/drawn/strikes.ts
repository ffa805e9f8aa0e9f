import { struck } from "../../clean.js";
import { heightOf, isInside, middleOf, widthOf, type Box, type Piece } from "../pieces.js";
import { cutWhere, Sorted } from "../sorted.js";
import { isPale, type Shape } from "./shapes.js";

/** In type sizes above the baseline. An underline is lower than a line through the letters, and an overline higher. */
const [LOWEST, HIGHEST] = [0.14, 0.52];
/** In type sizes. A thicker line is a marker pen's. */
const MAX_THICKNESS = 0.28;
/** In type sizes: how far a line may run past the words that it strikes out. A grid's line runs further. */
const MAX_OVERHANG = 1.5;
/** In type sizes. A wider gap may part two cells. */
const MAX_SPACE = 0.45;
/** A line is this many times as long as it is thick, which the specks of a signature are not. */
const MIN_SLENDERNESS = 2.5;
/** In points. Lines this close are parts of one. */
const TOUCH = 0.8;
/** In points: the largest type that is looked at. */
const MAX_SIZE = 48;

const [OPENING = "", CLOSING = ""] = struck("\0").trim().split("\0");

const levelOf = ({ top, bottom }: Box) => (top + bottom) / 2;

/** The level lines among shapes. A line is often drawn a word or a cell at a time. */
function linesAmong(shapes: Shape[]): Shape[] {
  const parts = shapes
    .filter((shape) => shape.form === "rule" && widthOf(shape) > heightOf(shape) * MIN_SLENDERNESS)
    .sort((a, b) => levelOf(a) - levelOf(b));
  return cutWhere(parts, (part, before) => levelOf(part) - levelOf(before) > TOUCH / 4).flatMap((level) => {
    const lines: Shape[] = [];
    for (const part of level.sort((a, b) => a.left - b.left)) {
      const line = lines.at(-1);
      if (line && part.left - line.right < TOUCH) line.right = Math.max(line.right, part.right);
      else lines.push({ ...part });
    }
    return lines;
  });
}

/** The words that a line runs through, if it ends about where they do. */
function wordsUnder(line: Shape, words: Sorted<Piece>, baselines: Sorted<Piece>): Piece[] {
  const level = levelOf(line);
  const isCrossed = ({ y, size }: Piece) =>
    y - level > size * LOWEST && y - level < size * HIGHEST && heightOf(line) < size * MAX_THICKNESS;
  const near = (pieces: Sorted<Piece>) => pieces.between(level, level + MAX_SIZE * HIGHEST);
  if (!near(baselines).some(isCrossed)) return [];
  const under = near(words).filter((word) => isCrossed(word) && word.left < line.right && word.right > line.left);
  const starts = under.some(({ left, size }) => left - line.left < size * MAX_OVERHANG);
  return starts && under.some(({ right, size }) => line.right - right < size * MAX_OVERHANG) ? under : [];
}

/** What only the open page can tell of a word. */
export interface Lettering {
  lettersOf(word: Piece): Piece[];
  colourOf(word: Piece): number;
}

interface Part {
  piece: Piece;
  isStruck: boolean;
  line?: Box;
}

/** A word in parts, each wholly struck out or not at all. */
function partsOf(letters: Piece[], covers: Box[]): Part[] {
  const isStruck = (letter: Piece) =>
    covers.some(({ left, right }) => middleOf(letter) > left && middleOf(letter) < right);
  return cutWhere(letters, (letter, before) => isStruck(letter) !== isStruck(before)).map((run) => {
    const [first, last] = [run[0] as Piece, run.at(-1) as Piece];
    const text = run.map((letter) => letter.text).join("");
    return { piece: { ...first, text, right: last.right }, isStruck: isStruck(first), line: covers[0] };
  });
}

/**
 * Marks the words that a drawn line runs through, or that lie in one of `marked`, the boxes of strike-out annotations.
 * Both are as seen with text of `turn` upright.
 */
export function withStrikes(pieces: Piece[], turn: number, shapes: Shape[], marked: Box[], lettering: Lettering) {
  const words = new Sorted(pieces, (piece) => (piece.turn === turn ? piece.y : Infinity));
  // Nearly all lines are a table's, which one word for each baseline is enough to show.
  const firsts = pieces.filter(({ y, size }, at) => y !== pieces[at - 1]?.y || size !== pieces[at - 1]?.size);
  const baselines = new Sorted(firsts, ({ y }) => y);
  const covers = new Map<Piece, Box[]>();
  const cover = (word: Piece, box: Box) => covers.get(word)?.push(box) ?? covers.set(word, [box]);
  for (const line of linesAmong(shapes)) {
    // A white line behind black text cannot be seen.
    const shows = (word: Piece) => !isPale(line.outline ?? line.fill) || isPale(lettering.colourOf(word));
    for (const word of wordsUnder(line, words, baselines)) if (shows(word)) cover(word, line);
  }
  for (const box of marked) {
    const line = { ...box, left: -Infinity, right: Infinity };
    for (const word of words.between(box.top, box.bottom + MAX_SIZE))
      if (isInside(word, line) && word.left < box.right && word.right > box.left) cover(word, box);
  }
  if (covers.size === 0) return pieces;
  const parts = pieces.flatMap((piece): Part[] => {
    const own = covers.get(piece);
    return own ? partsOf(lettering.lettersOf(piece), own) : [{ piece, isStruck: false }];
  });
  // Each line and each cell is marked by itself, so that no mark is left open wherever they end up.
  const isApart = (piece: Piece, before: Piece) =>
    Math.abs(piece.y - before.y) > piece.size / 2 ||
    Math.max(piece.left - before.right, before.left - piece.right) > piece.size * MAX_SPACE;
  const runs = cutWhere(
    parts,
    (a, b) => a.isStruck !== b.isStruck || (a.isStruck && (a.line !== b.line || isApart(a.piece, b.piece))),
  );
  for (const [at, run] of runs.entries()) {
    const [first, last, next] = [run[0], run.at(-1), runs[at + 1]?.[0]?.piece];
    if (!first?.isStruck || !last) continue;
    Object.assign(first.piece, { text: OPENING + first.piece.text, space: "drawn" });
    last.piece.text += CLOSING;
    if (next && !".,;:)".includes(next.text)) next.space = "drawn";
  }
  return parts.map(({ piece }) => piece);
}

/** Makes one mark of those that follow each other, as those of a paragraph's lines do. */
export function withStrikesJoined(text: string, join: (before: string, after: string) => string): string {
  if (!text.includes(OPENING)) return text;
  const [live = "", ...marks] = text.split(OPENING);
  const end = `${CLOSING} `;
  const isWhole = (mark: string) => mark.endsWith(end) && mark.indexOf(CLOSING) === mark.length - end.length;
  const runs = cutWhere(marks, (_, before) => !isWhole(before));
  return [live, ...runs.map((run) => run.reduce((all, mark) => join(all.slice(0, -end.length), mark)))].join(OPENING);
}
