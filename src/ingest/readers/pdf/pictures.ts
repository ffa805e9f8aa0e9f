import type { Block, Page } from "../../../core/page.js";
import type { ReadRequest } from "../../reading.js";
import type { Sizer } from "../ocr/raster.js";
import { isLargeEnough, Pictures, placeIn } from "../pictures/pictures.js";
import { pageWordsOf, type PageWords } from "./page-words.js";
import type { PdfFile } from "./pdf-file.js";
import { namesOfPictures, type PictureArea } from "./picture-areas.js";
import { boxesAsDrawn, drawnBox, placeAmong, withWordsOf } from "./picture-places.js";
import type { Box } from "./pieces.js";
import { render } from "./render.js";
import type { PageSheet } from "./sheet.js";

/** A picture with this much of the page's text over it, and this share of the page, is a backdrop or a recognised scan. */
const BACKDROP = { chars: 500, share: 0.5 };
/** In pixels to a point. A coarse picture is drawn larger than it is, or falling between pixels would blur it. */
const RESOLUTION = { least: 3, most: 6 };

const sizeOf = ({ left, right, top, bottom }: Box) => ({ width: right - left, height: Math.abs(top - bottom) });
const areaOf = (box: Box) => sizeOf(box).width * sizeOf(box).height;
const overlap = (a: Box, b: Box) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The pictures of a page that may show text which the page lacks, the smallest first. `box` is in shares of the page. */
function candidatesOn(sheet: PageSheet): { area: PictureArea; box: Box }[] {
  const large = (sheet.pictures ?? []).filter((area) => isLargeEnough(sizeOf(area)));
  const words = large.length > 0 ? boxesAsDrawn(pageWordsOf(sheet)) : [];
  const charsOver = (box: Box) => words.reduce((sum, word) => sum + (overlap(word, box) ? word.text.length : 0), 0);
  return large
    .map((area) => ({ area, box: drawnBox(sheet, area) }))
    .filter(({ box }) => areaOf(box) < BACKDROP.share || charsOver(box) < BACKDROP.chars)
    .sort((a, b) => areaOf(a.box) - areaOf(b.box));
}

/** A part of a page as it looks, so with the picture's mask, crop and turn. */
function drawPart(file: PdfFile, number: number, box: Box, { resolution }: PictureArea, sizer: Sizer) {
  const scale = Math.min(RESOLUTION.most, Math.max(RESOLUTION.least, resolution || 0));
  const inPixels: Sizer = ({ width, height }) => sizer({ width: width * scale, height: height * scale });
  return file.onPage(number, (page) => render(page, inPixels, 1, box));
}

/** The text of a page's pictures, each with its place, and all the words of the page. */
async function readPicturesOn(file: PdfFile, sheet: PageSheet, pictures: Pictures, request: ReadRequest) {
  const { number } = sheet;
  const candidates = candidatesOn(sheet).filter(() => !pictures.leaves());
  if (candidates.length === 0) return undefined;
  const areas = candidates.map(({ area }) => area);
  const names = (await file.onPage(number, (page) => namesOfPictures(page, areas))) ?? [];
  const own = pageWordsOf(sheet);
  const known: Box[] = boxesAsDrawn(own);
  const found: { box: Box; blocks: Block[] }[] = [];
  let words = own;
  for (const [at, { area, box }] of candidates.entries()) {
    if (!pictures.isNew(request.content, names[at] ?? "")) continue;
    const { width, height } = sizeOf(box);
    const covered = known
      .filter((part) => overlap(part, box))
      .map(({ left, right, top, bottom }) => ({
        ...{ left: (left - box.left) / width, right: (right - box.left) / width },
        ...{ top: (top - box.top) / height, bottom: (bottom - box.top) / height },
      }));
    const draw = (sizer: Sizer) => drawPart(file, number, box, area, sizer);
    const read = await pictures.read({ draw, covered }, placeIn(request, `page ${number}`));
    if (!read) continue;
    // A larger picture beneath this one is drawn with it.
    known.push(box);
    found.push({ box, blocks: read.blocks });
    words = withWordsOf(words, pageWordsOf(read.sheet), box);
  }
  return found.length > 0 ? { found, own, words } : undefined;
}

/** A page that has text of its own, with that of its pictures in place. */
export async function withPictures(page: Page, file: PdfFile, sheet: PageSheet, request: ReadRequest): Promise<Page> {
  const read = request.pictures && (await readPicturesOn(file, sheet, request.pictures, request));
  if (!read) return page;
  request.onScan?.(read.words);
  const placed = read.found
    .map((picture) => ({ ...picture, at: placeAmong(page.blocks, read.own, picture.box) }))
    .sort(({ box: a }, { box: b }) => (a.top < b.bottom && b.top < a.bottom ? a.left - b.left : a.top - b.top));
  const before = (index: number) => placed.flatMap(({ at, blocks }) => (at === index ? blocks : []));
  return {
    ...page,
    blocks: [...page.blocks.flatMap((block, at) => [...before(at), block]), ...before(page.blocks.length)],
  };
}

/** A page's own words and those of its pictures, which are recognised now. */
export async function wordsWithPictures(file: PdfFile, sheet: PageSheet, ocr?: ReadRequest["ocr"]): Promise<PageWords> {
  const pictures = new Pictures({ ocr });
  const request = { file: "", content: new Uint8Array() };
  const read = await readPicturesOn(file, sheet, pictures, request).finally(() => pictures.close());
  return read?.words ?? pageWordsOf(sheet);
}
