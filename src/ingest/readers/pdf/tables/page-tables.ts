import type { Block } from "../../../../core/page.js";
import type { Hyphens } from "../hyphens.js";
import { textOfParagraph, type Paragraph } from "../paragraphs.js";
import { findPdfTables } from "./find-tables.js";
import { mastheadOf } from "./masthead.js";
import { pdfTableBlocks, type TableHead } from "./table-blocks.js";

/** The paragraphs before a table that may give its units: a sentence, or the lines of a statement's title. */
const INTRODUCTION = 3;
/** A group's label or a stray footer may stand between a page's edge and a table that runs over it. */
const MAX_LINES_AROUND = 1;

/** Makes the tables of a file's pages, given in order. It carries a table's header over a page end. */
export class PageTables {
  private head?: TableHead;

  constructor(private readonly hyphens: Hyphens) {}

  /**
   * For each paragraph that is in a table, the blocks to put in its place: all of them for the first, none for the rest.
   * `titles` are the paragraphs that name a table.
   */
  on(paragraphs: Paragraph[], isHeading: (line: Paragraph) => boolean) {
    const tables = new Map<Paragraph, Block[]>();
    const titles = new Set<Paragraph>();
    const carried = this.head;
    this.head = undefined;
    let end = 0;
    for (const table of findPdfTables(paragraphs)) {
      const parts = [...table.header, ...table.body];
      const start = paragraphs.findIndex((paragraph) => paragraph === parts[0]);
      const introduction = paragraphs.slice(Math.max(end, start - INTRODUCTION), start);
      const masthead = mastheadOf(paragraphs.slice(end, start), parts, isHeading);
      const captions = masthead?.captions ?? [];
      for (const title of masthead?.titles ?? []) titles.add(title);
      const opensPage =
        end === 0 && start <= MAX_LINES_AROUND && !introduction.some(({ last }) => /[.:]$/.test(last.text));
      const { blocks, head } = pdfTableBlocks(table, {
        introduction,
        captions: captions.map(textOfParagraph),
        before: opensPage ? carried : undefined,
        hyphens: this.hyphens,
      });
      for (const [at, part] of [...captions, ...parts].entries()) tables.set(part, at === 0 ? blocks : []);
      end = start + parts.length;
      this.head = paragraphs.length - end <= MAX_LINES_AROUND ? head : undefined;
    }
    return { tables, titles };
  }
}
