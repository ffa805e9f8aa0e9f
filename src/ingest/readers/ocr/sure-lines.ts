import type { Line, Word } from "tesseract.js";
import type { Engine } from "./engine.js";
import { letteringOf } from "./lettering.js";
import { confidenceOf } from "./noise.js";
import { editing, greyOf, type Raster } from "./raster.js";
import { recognise, withoutWords, withWordsAdded } from "./recognise.js";

/** Stands for a figure that cannot be trusted. A wrong one would be quoted as a fact. */
export const ILLEGIBLE = "[illegible]";
/** Tesseract's confidence, from 0 to 100, that a figure, a word that is read again and a whole line need. */
const MIN_CONFIDENCE = { figure: 70, retried: 80, line: 55 };
/** Each takes a twentieth of a second. More are the texture of a photograph, or print too small to read. */
const MAX_RETRIES = 24;
/** In pixels: the white around a phrase that is read alone. */
const MARGIN = 12;

const hasDigit = ({ text }: Word) => /\d/.test(text);
const isScrap = (word: Word) => word.text.length <= 2 && word.text !== "•" && word.confidence < MIN_CONFIDENCE.line;

/** Tesseract takes a cell that is centred beside one of two lines for part of the first. Such words get their own line. */
function byBaseline(line: Line): Line[] {
  const { baseline, rowAttributes, words } = line;
  const lower = words.filter(
    ({ bbox }) =>
      bbox.y0 > baseline.y0 - rowAttributes.rowHeight / 2 && bbox.y1 > baseline.y0 + rowAttributes.rowHeight / 3,
  );
  if (lower.length === 0 || lower.length === words.length) return [line];
  const y = Math.min(...lower.map(({ bbox }) => bbox.y1));
  const upper = words.filter((word) => !lower.includes(word));
  return [
    { ...line, words: upper },
    { ...line, words: lower, baseline: { ...baseline, y0: y, y1: y } },
  ];
}

function sureOf(lines: Line[]): Line[] {
  const sifted = (word: Word) =>
    hasDigit(word) && word.confidence < MIN_CONFIDENCE.figure ? { ...word, text: ILLEGIBLE } : word;
  return lines
    .map((line) => ({ ...line, words: line.words.filter((word) => hasDigit(word) || !isScrap(word)) }))
    .filter(({ words }) => confidenceOf(words) >= MIN_CONFIDENCE.line)
    .map((line) => ({ ...line, words: line.words.map(sifted) }));
}

function shifted(line: Line, x: number, y: number): Line {
  const move = <Place extends Line["bbox"]>(place: Place): Place => ({
    ...place,
    ...{ x0: place.x0 + x, x1: place.x1 + x, y0: place.y0 + y, y1: place.y1 + y },
  });
  const words = line.words.map((word) => ({ ...word, bbox: move(word.bbox) }));
  return { ...line, bbox: move(line.bbox), baseline: move(line.baseline), words };
}

/**
 * What can be trusted of a picture's lines. Its print is small and scattered, so each phrase that is left is read again
 * alone. `lost` is about how many letters stay unread.
 */
export async function sureLines(page: Raster, engine: Engine): Promise<{ lines: Line[]; lost: number }> {
  const letteringBeside = (lines: Line[]) => {
    const rest = withoutWords(page, lines);
    return { rest, ...letteringOf(rest, rest) };
  };
  // A cell may hold a lone letter, such as Y or N. A picture has no specks that could pass for one.
  const all = await recognise(page, engine, ({ confidence }) => confidence >= MIN_CONFIDENCE.retried);
  let lines = sureOf(all).flatMap(byBaseline);
  const { rest, runs } = letteringBeside(lines);
  for (const run of runs.length > MAX_RETRIES ? [] : runs) {
    // A sign or a short word at either end may not count as part of the run.
    const [wide, high] = [run.bottom - run.top + MARGIN, MARGIN];
    const [left, top] = [Math.max(0, run.left - wide), Math.max(0, run.top - high)];
    const [width, height] = [
      Math.min(page.width, run.right + wide) - left,
      Math.min(page.height, run.bottom + high) - top,
    ];
    const part = await greyOf((await editing(withoutWords(rest, lines))).extract({ left, top, width, height }));
    for (const found of await engine.lines(part, "block")) {
      const line = shifted(found, left, top);
      if (line.words.some(({ confidence }) => confidence < MIN_CONFIDENCE.retried)) continue;
      const joined = withWordsAdded(lines, line.words);
      const below = lines.findIndex(({ bbox }) => bbox.y0 > line.bbox.y0);
      lines = joined.some((one, at) => one !== lines[at])
        ? joined
        : lines.toSpliced(below < 0 ? lines.length : below, 0, line);
    }
  }
  return { lines, lost: runs.length > 0 ? letteringBeside(lines).letters : 0 };
}
