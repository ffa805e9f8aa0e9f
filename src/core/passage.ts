import { lineOf, type Block, type Page } from "./page.js";

/** The unit of search: consecutive blocks of one page and one section. In order, a file's passages are its whole text. */
export interface Passage {
  /** Its position in the file, from 0. */
  ordinal: number;
  page?: number;
  /** Its page's `label`. */
  label?: string;
  /** Goes up at each heading, so the passages of one section share it, across pages too. */
  section: number;
  /** The headings that it stands under, outermost first. */
  headings: string[];
  blocks: Block[];
  /** Part of a table of contents or an index: it names topics and says nothing about them. */
  contents?: boolean;
}

export function textOf(passage: Pick<Passage, "blocks">): string {
  return passage.blocks.map(lineOf).join("\n");
}

/** Puts a file's passages together again, after the `pages` of those before them. */
export function pagesOf(passages: readonly Passage[], pages: Page[] = []): Page[] {
  for (const { page: number, label, blocks } of passages) {
    const last = pages.at(-1);
    if (last && last.number === number && last.label === label) last.blocks.push(...blocks);
    else pages.push({ number, label, blocks: [...blocks] });
  }
  return pages;
}
