import type { Block } from "../../../core/page.js";
import { Composer } from "../pdf/composer.js";
import { Hyphens } from "../pdf/hyphens.js";
import type { PageSheet } from "../pdf/sheet.js";
import { typographyOf } from "../pdf/typography.js";

/** Fewer words are a brand's name or a scrap, and say nothing. */
const MIN_WORDS = 3;

const segmenter = new Intl.Segmenter(undefined, { granularity: "word" });

/** The text recognised in a picture. It stands under its document's heading, so its own titles become paragraphs. */
export function blocksOfPicture(sheet: PageSheet): Block[] {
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
