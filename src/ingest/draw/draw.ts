import { createHash } from "node:crypto";
import { blocksOfQuote, type MarkedBlock } from "../../core/anchor.js";
import { DocentError } from "../../core/errors.js";
import { isPicture, PictureFile } from "../readers/ocr/picture-file.js";
import { editing, scaled, type Raster, type Sizer } from "../readers/ocr/raster.js";
import { pictureSize, Scanner } from "../readers/ocr/scanner.js";
import { pageWordsOf, type PageWords } from "../readers/pdf/page-words.js";
import { PdfFile } from "../readers/pdf/pdf-file.js";
import { render } from "../readers/pdf/render.js";
import { scanIfNeeded } from "../readers/pdf/scans.js";
import type { PageSheet } from "../readers/pdf/sheet.js";
import type { Drawing, DrawRequest } from "./drawing.js";
import { findMarks } from "./find-marks.js";
import { highlights } from "./highlights.js";

/** In pixels. Small type is sharp at this width, and a till roll is drawn narrower to stay within the height. */
const WIDTH = 1400;
const MAX_HEIGHT = 6000;
/** The scanned pages of a few answers' citations. */
const MAX_REMEMBERED = 8;
/** This bounds the work. A quote is a passage or two. */
const MAX_QUOTE_CHARS = 5000;

const viewSize: Sizer = (size) => scaled(size, Math.min(WIDTH / size.width, MAX_HEIGHT / size.height));

interface Source {
  pageCount: number;
  picture(): Promise<Raster | undefined>;
  sheet(scanner: Scanner): Promise<PageSheet | undefined>;
  withPictures?(sheet: PageSheet): Promise<PageWords>;
  close?(): void;
}

async function open({ content, page, ocr }: DrawRequest): Promise<Source> {
  if (isPicture(content)) {
    const file = await PictureFile.open(content);
    return {
      pageCount: file.pageCount,
      picture: () => file.draw(page, viewSize, 4),
      sheet: async (scanner) => scanner.sheet(page, await file.draw(page, pictureSize, 1)),
    };
  }
  const file = await PdfFile.open(content);
  return {
    pageCount: file.pageCount,
    picture: () => file.onPage(page, (loaded) => render(loaded, viewSize, 4)),
    async sheet(scanner) {
      const own = await file.sheet(page);
      return (await scanIfNeeded(file, own, scanner)) ?? own;
    },
    withPictures: async (sheet) => (await import("../readers/pdf/pictures.js")).wordsWithPictures(file, sheet, ocr),
    close: () => file.close(),
  };
}

/** Pages that had to be recognised here, the latest last. They are found only by the file's own bytes, and end with the thread. */
const remembered = new Map<string, PageWords>();

/** Pictures on a page that has text are recognised only if that text does not have all the marked blocks. */
async function wordsOn(source: Source, request: DrawRequest, blocks: MarkedBlock[]): Promise<PageWords | undefined> {
  const { content, page, ocr } = request;
  const key = [createHash("sha256").update(content).digest("hex"), page, ocr?.languages].join();
  let words = remembered.get(key);
  if (!words) {
    const scanner = new Scanner(ocr);
    const sheet = await source.sheet(scanner).finally(() => scanner.close());
    if (!sheet) return undefined;
    words = pageWordsOf(sheet);
    if (!sheet.scanned) {
      if (!source.withPictures || findMarks(words.words, blocks).isWhole) return words;
      words = (await source.withPictures(sheet).catch(unlessSetting)) ?? words;
    }
  }
  remembered.delete(key);
  remembered.set(key, words);
  for (const old of [...remembered.keys()].slice(0, -MAX_REMEMBERED)) remembered.delete(old);
  return words;
}

/** A page whose language's data has gone is still worth showing. */
function unlessSetting(error: unknown): undefined {
  if (!(error instanceof DocentError && error.kind === "setting")) throw error;
  return undefined;
}

async function marksOn(source: Source, request: DrawRequest): Promise<Pick<Drawing, "boxes" | "deciding">> {
  const { quote = [] } = request;
  const blocks = typeof quote === "string" ? blocksOfQuote(quote.slice(0, MAX_QUOTE_CHARS)) : quote;
  const page = blocks.some(({ marks }) => marks)
    ? (request.words ?? (await wordsOn(source, request, blocks).catch(unlessSetting)))
    : undefined;
  if (!page) return { boxes: [], deciding: [] };
  const { cited, deciding } = findMarks(page.words, blocks);
  return { boxes: highlights(cited, page.drawn), deciding: highlights(deciding, page.drawn) };
}

/** Draws a page on the calling thread. Gives nothing if the archive has no such file to draw. */
export async function draw({ inner, ...given }: DrawRequest): Promise<Drawing | undefined> {
  const content = inner
    ? await (await import("./inner-file.js")).innerFile(inner.of, given.content, inner.label)
    : given.content;
  if (!content) return undefined;
  const request = { ...given, content };
  const { page } = request;
  const source = await open(request);
  try {
    const { pageCount } = source;
    if (!Number.isInteger(page) || page < 1 || page > pageCount) {
      throw new DocentError("input", `It has no page ${page}. Choose a page within 1-${pageCount}.`);
    }
    const picture = await source.picture();
    if (!picture) throw new DocentError("file", `Page ${page} is damaged and cannot be drawn.`);
    const png = await (await editing(picture)).removeAlpha().png().toBuffer();
    return { png, width: picture.width, height: picture.height, pageCount, ...(await marksOn(source, request)) };
  } finally {
    source.close?.();
  }
}
