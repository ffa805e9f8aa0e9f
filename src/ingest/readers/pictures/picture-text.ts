import type { Block } from "../../../core/page.js";
import type { Scanner } from "../ocr/scanner.js";
import { ILLEGIBLE, sureLines } from "../ocr/sure-lines.js";
import { Composer } from "../pdf/composer.js";
import { Hyphens } from "../pdf/hyphens.js";
import type { PageSheet } from "../pdf/sheet.js";
import { typographyOf } from "../pdf/typography.js";
import type { Glance } from "./glance.js";

/** Fewer words are a brand's name or a scrap, and say nothing. */
const MIN_WORDS = 3;

/** A picture that gives no text is worth a notice with this many letters in sight. Chance makes fewer in a photograph. */
const MIN_MISSED_LETTERS = 48;
/** One that gives text is worth a notice if this share of its letters is lost. */
const MIN_LOST_SHARE = 0.05;

export interface PictureText {
  blocks: Block[];
  /** The places of its words. */
  sheet: PageSheet;
}

const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

/** The text recognised in a picture. It stands under its document's heading, so its own titles become paragraphs. */
function blocksOf(sheet: PageSheet): Block[] {
  const hyphens = new Hyphens();
  hyphens.learn(sheet);
  const blocks = new Composer(typographyOf([sheet]), hyphens).blocksOf(sheet);
  const opening = blocks
    .map(({ text }) => text)
    .join(" ")
    .slice(0, 500);
  if ([...segmenter.segment(opening)].filter(({ isWordLike }) => isWordLike).length < MIN_WORDS) return [];
  return blocks.map((block) => (block.kind === "heading" ? { kind: "paragraph", text: block.text } : block));
}

/** Recognises a picture that shows text at a glance. It `isWhole` unless the sender should know that some was lost. */
export async function textOfPicture(
  glance: Glance,
  scanner: Scanner,
): Promise<{ text?: PictureText; isWhole: boolean }> {
  let lost = 0;
  const sheet = await scanner.sheet(1, await glance.print(), async (...recognised) => {
    const sure = await sureLines(...recognised);
    lost = sure.lost;
    return sure.lines;
  });
  const blocks = sheet ? blocksOf(sheet) : [];
  if (!sheet || blocks.length === 0) return { isWhole: glance.letters < MIN_MISSED_LETTERS };
  const isWhole = lost < glance.letters * MIN_LOST_SHARE && !blocks.some(({ text }) => text.includes(ILLEGIBLE));
  return { text: { blocks, sheet }, isWhole };
}
