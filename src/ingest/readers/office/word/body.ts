import { lineOf, type Block } from "../../../../core/page.js";
import type { Allowance } from "../../../read/limits.js";
import { tidy } from "../../clean.js";
import { childOf, findAll, type Element } from "../../markup.js";
import { isPictureBlock } from "../../pictures/picture.js";
import { paragraphBlocks } from "../../paragraph.js";
import { tableBlocks } from "../../table.js";

import { equationText, isEquation } from "../equation.js";
import type { Inserts } from "../inserts/inserts.js";
import type { Part } from "../package.js";
import { drawingBlocks } from "./drawings.js";
import type { Notes } from "./notes.js";
import { WordNumbering } from "./numbering.js";
import { LEFT_OUT, ParagraphRuns, type WordScope } from "./runs.js";
import { WordStyles } from "./styles.js";
import { isAllBold, wordRows } from "./table.js";

const BLOCKS = new Set(["p", "tbl", "altChunk", "oMath", "oMathPara"]);

const blockElementsIn = (container: Element | undefined) =>
  findAll(container, ({ name }) => BLOCKS.has(name) || LEFT_OUT.has(name)).filter(({ name }) => BLOCKS.has(name));

/** Makes blocks of a Word file's paragraphs and tables, as they read with every tracked change accepted. */
export class WordBody {
  title?: string;
  private readonly styles: WordStyles;
  private readonly numbering: WordNumbering;
  /** Notes, text boxes and charts that wait for the end of their paragraph, list or table. */
  private asides: Block[] = [];

  constructor(
    document: Part,
    private readonly notes: Notes,
    private readonly inserts: Inserts,
    private readonly allowance: Allowance,
  ) {
    this.styles = new WordStyles(document.linked("styles")[0]?.parse());
    this.numbering = new WordNumbering(document.linked("numbering")[0]?.parse());
  }

  /** `part` is the one that holds the container, and knows what its links lead to. */
  blocksOf(container: Element | undefined, part: Part): Block[] {
    const outer = this.asides;
    const groups: Block[][] = [];
    let waiting: Block[][] = [];
    for (const element of blockElementsIn(container)) {
      this.asides = [];
      const own = this.ownBlocks(element, part);
      if (own[0] && own[0].kind !== "item") {
        groups.push(waiting.flat());
        waiting = [];
      }
      groups.push(own);
      waiting.push(this.asides);
    }
    this.asides = outer;
    return [...groups, ...waiting].flat();
  }

  /** The comments that no paragraph has cited. */
  looseComments(): Block[] {
    return this.notes.looseComments().flatMap((id) => this.notes.take("comment", id, "", this.lineIn).blocks);
  }

  private ownBlocks(element: Element, part: Part): Block[] {
    if (element.name === "p") return this.paragraph(element, part);
    if (element.name === "altChunk") return this.inserts.of(element);
    if (isEquation(element)) return [{ kind: "paragraph", text: tidy(equationText(element)) }];
    const cells = findAll(element, "tr").map((row) => findAll(row, "tc"));
    // A table of one column is only a frame around text.
    if (cells.every((row) => row.length < 2)) return cells.flat().flatMap((cell) => this.blocksOf(cell, part));
    return tableBlocks(
      wordRows(element, (cell) => this.lineIn(cell, part)),
      this.allowance,
    );
  }

  /** A cell's or a note's paragraphs and tables as one line. */
  private readonly lineIn = (container: Element, part: Part): string => {
    const blocks = blockElementsIn(container).flatMap((element) => this.ownBlocks(element, part));
    this.setAside(blocks.filter(isPictureBlock));
    return tidy(
      blocks
        .filter((block) => !isPictureBlock(block))
        .map(lineOf)
        .join(" "),
    );
  };

  private scopeOf(part: Part): WordScope {
    return {
      part,
      styles: this.styles,
      inserts: this.inserts,
      blocksOf: (container) => this.blocksOf(container, part),
      note: (kind, id, subject) => {
        const { mark, blocks } = this.notes.take(kind, id, subject, this.lineIn);
        this.setAside(blocks);
        return mark;
      },
    };
  }

  private paragraph(paragraph: Element, part: Part): Block[] {
    const scope = this.scopeOf(part);
    const { runs, drawings } = new ParagraphRuns(paragraph, scope);
    if (drawings.length > 0) this.setAside(drawingBlocks(drawings, scope));
    const isEmpty = runs.every(({ text }) => text.trim() === "");
    if (isEmpty && childOf(paragraph, "pPr", "rPr", "del")) return [];
    const style = this.styles.of(paragraph);
    const entry = this.numbering.next(style);
    if (isEmpty) return [];
    const role = { level: style.isTitle ? 1 : style.level, entry, isBold: isAllBold(paragraph) };
    const blocks = paragraphBlocks([{ text: entry?.tick ?? "" }, ...runs], role);
    if (style.isTitle) this.title ??= blocks[0]?.text;
    return blocks;
  }

  private setAside(blocks: Block[]): void {
    for (const block of blocks) this.asides.push(block);
  }
}
