import { withoutGrounds } from "../ocr/grounds.js";
import { letteringOf, type Lettering } from "../ocr/lettering.js";
import { editing, greyOf, type Raster, type Sizer } from "../ocr/raster.js";
import { rubbedOut } from "../ocr/ruled-lines.js";
import { bounded } from "../ocr/scanner.js";
import type { Box } from "../pdf/pieces.js";

/** A full screen. The print of a whole page still shows at this size. */
const GLANCE_PIXELS = 2_100_000;
/** In pixels: the usual letter of 11-point print at 300 dpi, at which Tesseract reads best. */
const BEST_HEIGHT = 26;
const MAX_ENLARGEMENT = 5;
/** Fewer letters are a name, a signature or chance. */
const MIN_LETTERS = 10;
/** A logo has up to so many letters and words, and an emblem beside them that is this many letters high. */
const LOGO = { letters: 28, runs: 2, emblem: 2.5 };
/** Tones that differ by more than this are not the same colour. */
const OTHER_TONE = 48;

/** A picture that can be drawn in grey at any size. */
export interface Drawable {
  draw(sizer: Sizer): Promise<Raster | undefined>;
  /** Parts whose text is known already, in shares of its width and height. */
  covered?: Box[];
}

async function look({ covered = [], ...picture }: Drawable, sizer: Sizer) {
  const drawn = await picture.draw(sizer);
  const cleaned = drawn && withoutGrounds(drawn);
  if (!cleaned) return undefined;
  const { width, height } = drawn;
  const boxes = covered.map(({ left, right, top, bottom }) => ({
    ...{ left: Math.floor(left * width), right: Math.ceil(right * width) },
    ...{ top: Math.floor(top * height), bottom: Math.ceil(bottom * height) },
  }));
  return {
    drawn,
    ruled: rubbedOut(cleaned.ruled, boxes, 1),
    ...letteringOf(rubbedOut(cleaned.print, boxes, 1), drawn),
  };
}

/** A word or two on a plain ground, beside an emblem. */
function isLogo({ data, width }: Raster, { letters, height, runs }: Lettering): boolean {
  if (letters > LOGO.letters || runs.length > LOGO.runs) return false;
  const rest = rubbedOut(
    {
      data: data.map((tone) => (Math.abs(tone - (data[0] ?? 0)) > OTHER_TONE ? 0 : 255)),
      width,
      height: data.length / width,
      channels: 1,
    },
    runs,
    height >> 1,
  );
  const emblem = rest.data.reduce((sum, tone) => sum + Number(tone === 0), 0);
  return emblem > (height * LOGO.emblem) ** 2 && emblem < data.length / 3;
}

/**
 * Tells by the shapes in a picture whether it shows text, which takes a small part of the time of reading it.
 * If so, it gives about how many letters there are, and a way to get them as black print of the size that reads best.
 */
export async function glanceAt(picture: Drawable): Promise<{ letters: number; print(): Promise<Raster> } | undefined> {
  let shrunk = 1;
  const first = await look(picture, (natural) => {
    shrunk = Math.min(1, Math.sqrt(GLANCE_PIXELS / (natural.width * natural.height)));
    return bounded(natural, shrunk);
  });
  if (!first || first.letters < MIN_LETTERS || isLogo(first.drawn, first)) return undefined;
  return {
    letters: first.letters,
    async print() {
      const wanted = Math.min(1, (shrunk * BEST_HEIGHT) / first.height);
      const closer = wanted > shrunk * 1.2 ? await look(picture, (natural) => bounded(natural, wanted)) : undefined;
      const { ruled, height } = closer && closer.letters >= MIN_LETTERS ? closer : first;
      const size = bounded(ruled, Math.min(MAX_ENLARGEMENT, BEST_HEIGHT / height));
      return greyOf((await editing(ruled)).resize({ ...size, fit: "fill" }));
    },
  };
}
