import type { Line, Word } from "tesseract.js";
import type { Box } from "../pdf/pieces.js";
import type { Engine } from "./engine.js";
import { strokesIn } from "./paper.js";
import { editing, greyOf, type Raster } from "./raster.js";
import { withoutRules } from "./ruled-lines.js";
import { slantsOf } from "./slant.js";

/** In pixels: some four lines of half a page, which are read in a fraction of a second. */
const SAMPLE = { width: 1200, height: 260 };
/** In degrees. Less skew does less harm than the blur of turning. */
const MIN_SKEW = 0.15;
/**
 * Tesseract's confidence, from 0 to 100, above which a word was really read. Sideways or upside-down text gives few
 * such words.
 */
const SURE = 75;
/** A sample with this many sure letters, and this share of them, is upright, so no other way is tried. */
const CLEAR = { letters: 20, share: 0.6 };

export interface Upright {
  /** Without its rules, which would pass for print in a sample. */
  page: Raster;
  rules: Box[];
  /** Degrees clockwise by which the original was turned about its middle. */
  angle: number;
}

async function turned(page: Raster, degrees: number): Promise<Upright> {
  const square = Math.round(degrees / 90) * 90;
  const angle = Math.abs(degrees - square) < MIN_SKEW ? square : degrees;
  if (angle === 0) return { ...withoutRules(page), angle };
  return { ...withoutRules(await greyOf((await editing(page)).rotate(angle, { background: "white" }))), angle };
}

/** The part of a page with the most strokes in it. */
async function sampleOf(page: Raster): Promise<Raster> {
  const [width, height] = [Math.min(SAMPLE.width, page.width), Math.min(SAMPLE.height, page.height)];
  let best = { left: 0, top: 0, strokes: 0 };
  for (const share of [0, 0.25, 0.5, 0.75, 1]) {
    const left = Math.floor((page.width - width) * share);
    const rows = Array.from({ length: page.height }, (_, y) => strokesIn(page, y, left, left + width));
    let strokes = 0;
    for (const [y, count] of rows.entries()) {
      strokes += count - (rows[y - height] ?? 0);
      // A margin below keeps the last line whole.
      const top = Math.min(page.height - height, Math.max(0, y - Math.floor(height * 0.9)));
      if (strokes > best.strokes) best = { left, top, strokes };
    }
  }
  return greyOf((await editing(page)).extract({ left: best.left, top: best.top, width, height }));
}

function judge(lines: Line[]): { letters: number; share: number } {
  const words = lines.flatMap((line) => line.words);
  // Tesseract reads a word that runs down the page too, but then takes the page's columns for its lines.
  const isLevel = ({ text, bbox }: Word) => text.length < 4 || bbox.x1 - bbox.x0 > bbox.y1 - bbox.y0;
  const lettersIn = (some: typeof words) =>
    some.reduce((sum, { text }) => sum + (text.match(/[\p{L}\p{N}]/gu)?.length ?? 0), 0);
  const letters = lettersIn(
    words.filter(isLevel).filter(({ text, confidence }) => confidence >= SURE && /[\p{L}\p{N}]{2}|\p{Lo}/u.test(text)),
  );
  return { letters, share: letters / Math.max(1, lettersIn(words)) };
}

/** Turns a page so that its print is level and upright. The lines give the angle; reading a sample tells top from bottom. */
export async function upright(page: Raster, engine: Engine): Promise<Upright> {
  const { across, down } = slantsOf(page);
  let best: (Upright & { score: number }) | undefined;
  for (const slant of down.sharpness > across.sharpness * 1.5 ? [down, across] : [across, down]) {
    for (const flip of [0, 180]) {
      const candidate = await turned(page, flip - slant.angle);
      const { letters, share } = judge(await engine.lines(await sampleOf(candidate.page), "block"));
      if (letters >= CLEAR.letters && share >= CLEAR.share) return candidate;
      // Most pages are upright, so that orientation wins a tie.
      const score = letters * share + (slant === across && flip === 0 ? 1 : 0);
      if (!best || score > best.score) best = { ...candidate, score };
    }
  }
  return best ?? { page, rules: [], angle: 0 };
}
