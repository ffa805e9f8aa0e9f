import type { Line, Word } from "tesseract.js";
import type { Engine } from "./engine.js";
import { isSure, withoutNoise } from "./noise.js";
import { inkIn } from "./paper.js";
import type { Raster } from "./raster.js";
import { rubbedOut } from "./ruled-lines.js";

/** A mark that fills more of its box than this is a bullet: a disc fills 79%, and no letter comes close. */
const SOLID = 0.68;
/** In pixels: the accents and the blur around a word's box. */
const MARGIN = 4;
/**
 * Bounds on the ink that the first reading left unread. Less than a digit has is not worth a second reading, and more
 * than this share of the page is a photograph.
 */
const MIN_LEFT_PIXELS = 100;
const MAX_LEFT_SHARE = 0.05;

/** Tesseract knows no bullet and reads one as "e", "¢", "«" or the like. */
function withBullet(line: Line, page: Raster): Line {
  const [first, ...rest] = line.words;
  if (!first || rest.length === 0 || first.text.length > 1) return line;
  const [width, height] = [first.bbox.x1 - first.bbox.x0, first.bbox.y1 - first.bbox.y0];
  const isDisc = Math.abs(width - height) < height / 3 && inkIn(page, first.bbox).pixels > width * height * SOLID;
  const isBullet =
    isDisc || /[¢«»°®©·]/.test(first.text) || (first.text === "e" && /^\p{Lu}/u.test(rest[0]?.text ?? ""));
  return isBullet ? { ...line, words: [{ ...first, text: "•" }, ...rest] } : line;
}

/** Tesseract often doubles a lone dollar sign, and loses the bracket that opens a negative figure. */
function withFigures(line: Line): Line {
  let opened = 0;
  const words = line.words.map((word, at) => {
    const isCut = at > 0 && opened <= 0 && /^\d{1,3}([.,]\d+)+\)$/.test(word.text);
    opened += isCut ? 0 : word.text.split("(").length - word.text.split(")").length;
    return { ...word, text: isCut ? `(${word.text}` : word.text.replace(/^(\$S|\$\$|S\$)$/, "$") };
  });
  return { ...line, words };
}

/**
 * The lines of print on an upright page. Tesseract's search for blocks passes over figures that stand alone,
 * so what it left is read again, and its sure words are kept where they are level with a line of the first reading.
 */
export async function recognise(page: Raster, engine: Engine, isKept = isSure): Promise<Line[]> {
  const read = async (part: Raster, mode: "page" | "block") =>
    (await engine.lines(part, mode)).map((line) => withFigures(withBullet(line, part)));
  const lines = withoutNoise(await read(page, "page"));
  const rest = withoutWords(page, lines);
  const { pixels } = inkIn(rest, { x0: 0, y0: 0, x1: page.width, y1: page.height });
  if (pixels < MIN_LEFT_PIXELS || pixels > page.data.length * MAX_LEFT_SHARE) return lines;
  const again = await read(rest, "block");
  if (lines.length === 0) return withoutNoise(again);
  return withWordsAdded(
    lines,
    again.flatMap(({ words }) => words.filter(isKept)),
  );
}

export function withoutWords(page: Raster, lines: Line[]): Raster {
  const boxes = lines.flatMap(({ words }) =>
    words.map(({ bbox }) => ({ left: bbox.x0, right: bbox.x1, top: bbox.y0, bottom: bbox.y1 })),
  );
  return rubbedOut(page, boxes, MARGIN);
}

/** Puts each word into the nearest line that it is level with. One that is level with none is left out. */
export function withWordsAdded(lines: Line[], words: Word[]): Line[] {
  const found = words.flatMap((word) => {
    const { x0, x1, y0, y1 } = word.bbox;
    const distance = ({ bbox }: Line) => Math.max(bbox.x0 - x1, x0 - bbox.x1);
    const isLevel = ({ baseline, rowAttributes: { rowHeight } }: Line) =>
      Math.abs(y1 - (baseline.y0 + baseline.y1) / 2) < rowHeight / 2 &&
      y1 - y0 > rowHeight * 0.4 &&
      y1 - y0 < rowHeight * 1.5;
    const [line] = lines.filter(isLevel).sort((a, b) => distance(a) - distance(b));
    return line ? [{ line, word }] : [];
  });
  return lines.map((line) => {
    const added = found.filter((one) => one.line === line).map(({ word }) => word);
    return added.length === 0
      ? line
      : { ...line, words: [...line.words, ...added].sort((a, b) => a.bbox.x0 - b.bbox.x0) };
  });
}
