import { textOfParagraph, type Paragraph } from "./paragraphs.js";
import { stringFrom, type Pdfium } from "./pdfium.js";

/** Limits that no real outline reaches. They stop the walk through a damaged one that loops. */
const MAX_DEPTH = 8;
const MAX_ENTRIES = 50_000;

/** An outline often leaves out the number that is printed before a heading. */
const keyOf = (title: string) =>
  title
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^\s*(\d+(\.\d+)*\.?|[a-z][.)]|[ivx]+\.)\s+/, "")
    .replace(/[^\p{L}\p{N}]/gu, "");

/** The headings that a file's bookmarks name. */
export class Outline {
  private readonly pages = new Map<number, Map<string, number>>();

  static of(api: Pdfium, document: number): Outline {
    const outline = new Outline();
    const seen = new Set<number>();
    const walk = (parent: number, level: number) => {
      let entry = api.FPDFBookmark_GetFirstChild(document, parent);
      for (
        ;
        entry && !seen.has(entry) && seen.size < MAX_ENTRIES;
        entry = api.FPDFBookmark_GetNextSibling(document, entry)
      ) {
        seen.add(entry);
        const target = api.FPDFBookmark_GetDest(document, entry);
        const title = stringFrom(api, (to, room) => api.FPDFBookmark_GetTitle(entry, to, room));
        if (target) outline.add(api.FPDFDest_GetDestPageIndex(document, target) + 1, keyOf(title), level);
        if (level < MAX_DEPTH) walk(entry, level + 1);
      }
    };
    walk(0, 1);
    return outline;
  }

  /** The level of the entry that points at this page with these words, if one does. */
  levelOf(page: number, text: string): number | undefined {
    return this.pages.get(page)?.get(keyOf(text));
  }

  /**
   * `levelOf` for one of a page's paragraphs. If the page has the same words in larger or bolder type, those are the
   * heading, and this paragraph is a line of a contents list.
   */
  levelAmong(page: number, paragraph: Paragraph, all: Paragraph[]): number | undefined {
    const level = paragraph.cells.length === 1 ? this.levelOf(page, textOfParagraph(paragraph)) : undefined;
    if (!level) return undefined;
    const key = keyOf(textOfParagraph(paragraph));
    const weightOf = ({ first }: Paragraph) => Math.round(first.size) + (first.bold ? 0.5 : 0);
    const isOutdone = all.some(
      (other) => weightOf(other) > weightOf(paragraph) && keyOf(textOfParagraph(other)) === key,
    );
    return isOutdone ? undefined : level;
  }

  private add(page: number, key: string, level: number): void {
    const titles = this.pages.get(page) ?? new Map<string, number>();
    if (/\p{L}{2}/u.test(key) && !titles.has(key)) this.pages.set(page, titles.set(key, level));
  }
}
