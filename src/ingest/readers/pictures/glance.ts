import { withoutGrounds } from "../ocr/grounds.js";
import { letteringOf, type Lettering } from "../ocr/lettering.js";
import { editing, greyOf, type Raster, type Sizer } from "../ocr/raster.js";
import { regionsIn, type Region } from "../ocr/regions.js";
import { rubbedOut } from "../ocr/ruled-lines.js";
import { bounded } from "../ocr/scanner.js";
import { slantsOf } from "../ocr/slant.js";
import type { Box } from "../pdf/pieces.js";

/** A full screen. The print of a whole page still shows at this size. */
const GLANCE_PIXELS = 2_100_000;
/** In pixels: the usual letter of 11-point print at 300 dpi, at which Tesseract reads best. */
const BEST_HEIGHT = 26;
const MAX_ENLARGEMENT = 5;
/** In degrees. */
const MAX_SKEW = 0.5;
/** Fewer letters are a name, a signature or chance. */
const MIN_LETTERS = 10;
/** Up to so many letters may be chance in a photograph, unless they are this share of all its marks. */
const FEW = { letters: 30, share: 0.2 };
/** A logo has up to so many letters and lines, and an emblem beside them that is this many letters high. */
const LOGO = { letters: 28, lines: 2, emblem: 2 };
/** Tones that differ by more than this are not the same colour. */
const OTHER_TONE = 48;

/** A picture that can be drawn in grey at any size. */
export interface Drawable {
  draw(sizer: Sizer): Promise<Raster | undefined>;
  /** Parts whose text is known already, in shares of its width and height. */
  covered?: Box[];
}

export interface Glance {
  /** About how many are in sight. */
  letters: number;
  /** The picture as black print on white, of the size that reads best. */
  print(): Promise<Raster>;
}

/** A picture as black print on white, without what is covered, and the lettering that this leaves. */
function printOf(drawn: Raster, covered: Box[] = []) {
  const cleaned = withoutGrounds(drawn);
  if (!cleaned) return undefined;
  const { width, height } = drawn;
  const boxes = covered.map(({ left, right, top, bottom }) => ({
    ...{ left: Math.floor(left * width), right: Math.ceil(right * width) },
    ...{ top: Math.floor(top * height), bottom: Math.ceil(bottom * height) },
  }));
  const print = rubbedOut(cleaned.print, boxes, 1);
  const withRules = (isAskew: boolean) =>
    rubbedOut(isAskew ? cleaned.withOwnRules() : cleaned.withCellRules(), boxes, 1);
  return { print, withRules, ...letteringOf(print, drawn) };
}

const isPrint = ({ letters, share }: Lettering) =>
  letters >= MIN_LETTERS && (letters >= FEW.letters || share >= FEW.share);

/** A word or two on a plain ground, beside an emblem. */
function isLogo(drawn: Raster, { letters, height, runs }: Lettering): boolean {
  if (letters > LOGO.letters) return false;
  const lines = runs.filter((run) => runs.find((other) => other.top < run.bottom && run.top < other.bottom) === run);
  const marks = drawn.data.map((tone) => Number(Math.abs(tone - (drawn.data[0] ?? 0)) > OTHER_TONE));
  const isEmblem = ({ left, right, top, bottom, pixels }: Region) => {
    const [shorter, longer] = [Math.min(right - left, bottom - top), Math.max(right - left, bottom - top)];
    // A frame is hollow, and a panel or a bar is long.
    const isCompact = longer < shorter * 2 && longer < Math.max(drawn.width, drawn.height) / 2;
    return isCompact && shorter > height * LOGO.emblem && pixels > (shorter * longer) / 5;
  };
  return lines.length <= LOGO.lines && regionsIn(marks, drawn).regions.some(isEmblem);
}

/** Tells by the shapes in a picture whether it shows text, which takes a small part of the time of reading it. */
export async function glanceAt(picture: Drawable): Promise<Glance | undefined> {
  let shrunk = 1;
  const drawn = await picture.draw((natural) => {
    shrunk = Math.min(1, Math.sqrt(GLANCE_PIXELS / (natural.width * natural.height)));
    return bounded(natural, shrunk);
  });
  const first = drawn && printOf(drawn, picture.covered);
  if (!first || !isPrint(first) || isLogo(drawn, first)) return undefined;
  return {
    letters: first.letters,
    async print() {
      const wanted = Math.min(1, (shrunk * BEST_HEIGHT) / first.height);
      const larger = wanted > shrunk * 1.2 ? await picture.draw((natural) => bounded(natural, wanted)) : undefined;
      const closer = larger && printOf(larger, picture.covered);
      const best = closer && closer.letters >= MIN_LETTERS ? closer : first;
      // The rules that are drawn for cells are level or upright, and would be steps in a picture that is askew.
      const slants = slantsOf(first.print);
      const { angle } = slants.down.sharpness > slants.across.sharpness ? slants.down : slants.across;
      const print = best.withRules(Math.abs(angle - Math.round(angle / 90) * 90) > MAX_SKEW);
      const size = bounded(print, Math.min(MAX_ENLARGEMENT, BEST_HEIGHT / best.height));
      return greyOf((await editing(print)).resize({ ...size, fit: "fill" }));
    },
  };
}
