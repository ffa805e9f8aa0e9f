import type { Block } from "../../../core/page.js";
import { ListDepths } from "../list-marker.js";
import { regionsOf } from "./columns.js";
import { withStrikesJoined } from "./drawn/strikes.js";
import { headingLevel } from "./headings.js";
import type { Hyphens } from "./hyphens.js";
import { linesOf, type PdfLine } from "./lines.js";
import type { Outline } from "./outline.js";
import { paragraphsOf, runsOver, textOfParagraph, type Paragraph } from "./paragraphs.js";
import type { Box } from "./pieces.js";
import { withRemarks, type Composed } from "./place-remarks.js";
import { Ranks } from "./ranks.js";
import type { PageSheet } from "./sheet.js";
import { rowsOf, type SpanRow } from "./spans.js";
import { apartFromOwner } from "./tables/masthead.js";
import { PageTables } from "./tables/page-tables.js";
import { isRow } from "./tables/runs.js";
import { withTitleWhole } from "./title-lines.js";
import { typographyOn, type Typography } from "./typography.js";

/** In type sizes. Right-aligned numbers, "9." over "10.", start this far apart at one depth. */
const SAME_INDENT = 0.8;

/** Makes the blocks of a file's pages, given in order. It carries open lists, paragraphs and tables over page ends. */
export class Composer {
  private readonly depths = new ListDepths();
  private open?: { paragraph: Paragraph; block: Block };
  private readonly tables: PageTables;
  private lastLetter = "";
  /** Where the outermost entry of the open list starts in its column. */
  private listIndent = 0;

  private readonly ranks = new Ranks();
  /** The typography of the current page. */
  private typography: Typography;

  constructor(
    private readonly ofFile: Typography,
    private readonly hyphens: Hyphens,
    private readonly outline?: Outline,
  ) {
    this.typography = ofFile;
    this.tables = new PageTables(hyphens);
  }

  blocksOf(sheet: PageSheet): Block[] {
    this.typography = typographyOn(sheet, this.ofFile);
    const { charts, frames, remarks = [] } = sheet;
    const running =
      charts.length > 0
        ? rowsOf(sheet.rows.flatMap(({ spans }) => spans.filter(({ isCharted }) => !isCharted)))
        : sheet.rows;
    const found = this.paragraphsOf(running, sheet.number, frames);
    const paragraphs = sheet.number === 1 ? withTitleWhole(found, this.typography.bodySize, this.hyphens) : found;
    const levels = new Map(paragraphs.map((line, at) => [line, headingLevel(paragraphs, at, this.typography)]));
    const { tables, titles } = this.tables.on(paragraphs, (line) => levels.get(line) !== undefined);
    const made = paragraphs.map((paragraph, at): Block[] => {
      const rows = tables.get(paragraph);
      if (rows) this.depths.reset();
      if (rows) return rows;
      const { open } = this;
      const named = this.outline?.levelAmong(sheet.number, paragraph, paragraphs);
      const [text, isTitle] = [textOfParagraph(paragraph), titles.has(paragraph)];
      const goesOn =
        at === 0 && !named && !isTitle && (open?.block.kind === "paragraph" || open?.block.kind === "item");
      if (goesOn && runsOver(open.paragraph, paragraph.first)) return [{ ...open.block, text, continues: true }];
      const bold = this.typography.headingSizes.length + 1;
      const byType = isTitle ? Math.min(levels.get(paragraph) ?? bold, bold) : levels.get(paragraph);
      return [this.blockOf(paragraph, this.ranks.levelOf(text, paragraph.first.size, named, byType))];
    });
    const units: Composed[] = [];
    for (const [at, paragraph] of paragraphs.entries()) {
      if (made[at]?.length) units.push({ paragraphs: [paragraph], blocks: made[at] });
      else units.at(-1)?.paragraphs.push(paragraph);
    }
    const blocks = withRemarks(units, remarks, charts);
    const [paragraph, block] = [paragraphs.at(-1), units.at(-1)?.blocks.at(-1)];
    const asides = sheet.turned.flatMap((aside) => this.paragraphsOf(aside, sheet.number));
    // `continues` refers to the block just before, so a paragraph cannot run on to the next page if a comment or a
    // margin note follows it.
    this.open = paragraph && block && block === blocks.at(-1) && asides.length === 0 ? { paragraph, block } : undefined;
    return [
      ...blocks,
      ...asides.map((aside): Block => ({ kind: isRow(aside) ? "row" : "paragraph", text: textOfParagraph(aside) })),
    ]
      .map((one) => ({ ...one, text: one.text.replace(/[\uE000-\uF8FF] ?/g, "") }))
      .map((one) => ({ ...one, text: withStrikesJoined(one.text, (a, b) => this.hyphens.join(a, b)) }))
      .map((one) => (one.kind === "row" ? one : { ...one, text: one.text.trimEnd() }))
      .filter(({ text }) => /[^ |]/.test(text));
  }

  private paragraphsOf(rows: SpanRow[], page: number, frames?: Box[]): Paragraph[] {
    const isTitle = (line: PdfLine) =>
      this.outline?.levelOf(page, line.text) !== undefined && /^\P{Ll}.*[^.,]$/u.test(line.text);
    return paragraphsOf(
      regionsOf(rows, frames).flatMap(linesOf).flatMap(apartFromOwner),
      this.typography,
      this.hyphens,
      isTitle,
    );
  }

  private blockOf(paragraph: Paragraph, level: number | undefined): Block {
    const { first, lines, cells } = paragraph;
    const text = textOfParagraph(paragraph);
    const indent = first.left - first.column.left;
    if (level === undefined && first.entry && !this.isInitial(first.entry.marker)) {
      const { marker } = first.entry;
      const depth = this.depths.depthAt(indent, first.size * SAME_INDENT);
      if (depth === 0) this.listIndent = indent;
      return { kind: "item", marker, depth, text: text.slice(first.text.length - first.entry.text.length) };
    }
    // Text indented under an entry leaves its list open.
    if (level !== undefined || indent < this.listIndent + first.size * SAME_INDENT) this.depths.reset();
    if (level !== undefined) return { kind: "heading", level, text: this.hyphens.withLastLetter(text) };
    if (cells.length > 1) return { kind: "row", text };
    const isCode = !this.typography.bodyIsMono && lines.every(({ mono }) => mono);
    return isCode ? { kind: "code", text: lines.map((line) => line.text).join("\n") } : { kind: "paragraph", text };
  }

  /** "J. Smith" is no list entry, unless "I." came before it. */
  private isInitial(marker: string): boolean {
    if (!/^[A-Z]\.$/.test(marker)) return false;
    const inOrder = /[AIVX]/.test(marker) || marker.charCodeAt(0) === this.lastLetter.charCodeAt(0) + 1;
    if (inOrder) this.lastLetter = marker;
    return !inOrder;
  }
}
