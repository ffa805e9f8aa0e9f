import type { Line } from "tesseract.js";
import type { Box } from "../pdf/pieces.js";
import { sheetOf, type PageSheet } from "../pdf/sheet.js";
import type { Engine } from "./engine.js";
import { ENGLISH, type OcrSettings } from "./languages.js";
import { isBlank, onWhitePaper } from "./paper.js";
import { scaled, type Raster, type Sizer } from "./raster.js";
import { recognise } from "./recognise.js";
import { upright } from "./upright.js";
import { piecesOfLines, POINTS_PER_PIXEL } from "./words.js";

/** A letter or A4 page at 300 dpi, at which Tesseract reads best. */
const USUAL_PIXELS = 8_700_000;
/** An A3 page at 300 dpi. More would take too long. */
const MAX_PIXELS = 17_500_000;
/** Tesseract keeps places in 16 bits, and a skewed picture grows when it is turned. */
const MAX_SIDE = 20_000;
/** Brings the 11-pixel type of a screen to the size of print. */
const MAX_ENLARGEMENT = 3;

/** A size times `scale`, or as near to that as can be recognised. */
export const bounded = (natural: { width: number; height: number }, scale: number) => {
  const { width, height } = natural;
  return scaled(natural, Math.min(scale, Math.sqrt(MAX_PIXELS / (width * height)), MAX_SIDE / Math.max(width, height)));
};

/** For a PDF page, whose natural size is in points. */
export const pageSize: Sizer = (natural) => bounded(natural, 1 / POINTS_PER_PIXEL);

/** For a picture, whose stated resolution cannot be trusted. */
export const pictureSize: Sizer = (natural) => {
  const scale = Math.sqrt(USUAL_PIXELS / (natural.width * natural.height));
  return bounded(natural, scale < 1.1 ? 1 : Math.min(MAX_ENLARGEMENT, scale));
};

/** A box of pixels in the coordinates of a PDF page, where `y` grows upwards. */
const inPoints = ({ left, right, top, bottom }: Box): Box => ({
  left: left * POINTS_PER_PIXEL,
  right: right * POINTS_PER_PIXEL,
  top: -top * POINTS_PER_PIXEL,
  bottom: -bottom * POINTS_PER_PIXEL,
});

/** Reads the lines of an upright page. */
type ReadLines = (page: Raster, engine: Engine) => Promise<Line[]>;

/** Recognises the text of pictures. Tesseract starts with the first that is not blank. It must be closed. */
export class Scanner {
  private engine?: Engine;

  constructor(private readonly settings: OcrSettings = ENGLISH) {}

  /** The text of a grey picture with its places. None where there is no picture or no print on it. */
  async sheet(number: number, picture?: Raster, readLines: ReadLines = recognise): Promise<PageSheet | undefined> {
    const paper = picture && (await onWhitePaper(picture));
    if (!paper || isBlank(paper)) return undefined;
    this.engine ??= await (
      await import("./engine.js")
    ).Engine.open(this.settings.languages.length > 0 ? this.settings : ENGLISH);
    const { page, rules, angle } = await upright(paper, this.engine);
    const pieces = piecesOfLines(await readLines(page, this.engine), page);
    if (pieces.length === 0) return undefined;
    const [sin, cos] = [Math.sin((angle * Math.PI) / 180), Math.cos((angle * Math.PI) / 180)];
    const box = inPoints({ left: 0, top: 0, right: page.width, bottom: page.height });
    return {
      ...sheetOf(number, pieces, box, rules.map(inPoints)),
      scanned: true,
      toDrawn(x, y) {
        const [across, down] = [x / POINTS_PER_PIXEL - page.width / 2, -y / POINTS_PER_PIXEL - page.height / 2];
        return [0.5 + (across * cos + down * sin) / paper.width, 0.5 + (down * cos - across * sin) / paper.height];
      },
    };
  }

  async close(): Promise<void> {
    await this.engine?.close();
    this.engine = undefined;
  }
}
