import { lineOf, type Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { raised, struck, tidy } from "../clean.js";
import { childOf, childrenOf, findAll, textIn, type Element } from "../markup.js";
import { tableBlocks } from "../table.js";
import { endsSentence } from "../wording.js";
import { descriptionBlocks, graphicBlocks } from "./graphics.js";
import type { Part } from "./package.js";
import { symbolOf } from "./symbols.js";
import { WordNumbering } from "./word-numbering.js";
import { isOn, valAt, WordStyles } from "./word-styles.js";
import { isAllBold, wordRows } from "./word-table.js";

/** Tracked deletions, the old place of moved text, a second copy for older programs, and what is no text at all. */
const LEFT_OUT = /^(del|moveFrom|Fallback|pPr|rPr|sdtPr|instrText|rt)$/;
const SIGNS: Partial<Record<string, string>> = { tab: " ", ptab: " ", br: " ", cr: " ", noBreakHyphen: "-" };
/** A bold line up to this length counts as a heading, at a level below all headings that have a heading style. */
const MAX_BOLD_HEADING_CHARS = 80;
const BOLD_HEADING_LEVEL = 10;
/**
 * A longer paragraph in a heading style is body text. Contracts use that style for whole clauses, to get its numbering.
 */
const MAX_HEADING_CHARS = 200;
const NOTE_KINDS = ["footnote", "endnote", "comment"];

/** Makes blocks of a Word file's paragraphs and tables, as they read with every tracked change accepted. */
export class WordBody {
  title?: string;
  private readonly styles: WordStyles;
  private readonly numbering: WordNumbering;
  private readonly notes = new Map<string, Element>();
  private readonly noteCounts = new Map<string, number>();
  /** Notes, text boxes and charts that wait for the end of their paragraph, list or table. */
  private asides: Block[] = [];

  constructor(
    private readonly part: Part,
    private readonly allowance: Allowance,
  ) {
    this.styles = new WordStyles(part.linked("styles")[0]?.parse());
    this.numbering = new WordNumbering(part.linked("numbering")[0]?.parse());
    for (const kind of NOTE_KINDS) {
      for (const note of childrenOf(part.linked(`${kind}s`)[0]?.parse(), kind))
        this.notes.set(`${kind} ${note.attributes[":id"] ?? ""}`, note);
    }
  }

  blocksOf(container: Element | undefined): Block[] {
    const outer = this.asides;
    const groups: Block[][] = [];
    let waiting: Block[][] = [];
    for (const element of findAll(container, ({ name }) => name === "p" || name === "tbl" || LEFT_OUT.test(name))) {
      this.asides = [];
      const own = this.ownBlocks(element);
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

  private ownBlocks(element: Element): Block[] {
    if (element.name === "p") return this.paragraph(element);
    if (element.name !== "tbl") return [];
    const cells = findAll(element, "tr").map((row) => findAll(row, "tc"));
    // A table of one column is only a frame around text.
    if (cells.every((row) => row.length < 2)) return cells.flat().flatMap((cell) => this.blocksOf(cell));
    return tableBlocks(
      wordRows(element, (cell) => this.lineIn(cell)),
      this.allowance,
    );
  }

  /** A cell's or a note's paragraphs and tables as one line. */
  private lineIn(container: Element): string {
    const elements = findAll(container, ({ name }) => name === "p" || name === "tbl");
    return tidy(
      elements
        .flatMap((element) => this.ownBlocks(element))
        .map(lineOf)
        .join(" "),
    );
  }

  private paragraph(paragraph: Element): Block[] {
    // Word may cut one struck-out phrase into several runs, so neighbouring marks are merged.
    const text = tidy(this.inline(paragraph).replace(/\] +\[struck out: /g, " "));
    if (text === "" && childOf(paragraph, "pPr", "rPr", "del")) return [];
    const style = this.styles.of(paragraph);
    const entry = this.numbering.next(style);
    if (text === "") return [];
    if (style.isTitle) this.title ??= text;
    const level = style.isTitle ? 1 : style.level;
    if (level && text.length <= MAX_HEADING_CHARS)
      return [{ kind: "heading", level, text: entry && entry.marker !== "•" ? `${entry.marker} ${text}` : text }];
    if (entry) return [{ kind: "item", ...entry, text }];
    const standsOut = text.length <= MAX_BOLD_HEADING_CHARS && !endsSentence(text) && isAllBold(paragraph);
    return [standsOut ? { kind: "heading", level: BOLD_HEADING_LEVEL, text } : { kind: "paragraph", text }];
  }

  private inline(element: Element): string {
    const { name } = element;
    if (name === "t") return textIn(element);
    if (LEFT_OUT.test(name) || isOn(childOf(element, "rPr", "vanish"))) return "";
    if (name.endsWith("Reference")) return this.note(name.replace("Reference", ""), element.attributes[":id"]);
    if (name === "sym") return symbolOf(element.attributes[":font"], element.attributes[":char"]);
    if (name === "f") return ` ${this.term(childOf(element, "num"))}/${this.term(childOf(element, "den"))}`;
    if (name === "txbxContent") return this.setAside(this.blocksOf(element));
    if (name === "docPr") return this.setAside(descriptionBlocks(element));
    if (name === "graphicData") this.setAside(graphicBlocks(element, this.part, this.allowance));
    const text =
      SIGNS[name] ??
      childrenOf(element)
        .map((child) => this.inline(child))
        .join("");
    if (isOn(childOf(element, "rPr", "strike")) || isOn(childOf(element, "rPr", "dstrike"))) return struck(text);
    return name === "sup" || valAt(element, "rPr", "vertAlign") === "superscript" ? raised(text) : text;
  }

  /** The upper or lower half of a fraction. */
  private term(element?: Element): string {
    const text = element ? this.inline(element).trim() : "";
    return /[-−+×·/ ]/.test(text) ? `(${text})` : text;
  }

  private setAside(blocks: Block[]): "" {
    for (const block of blocks) this.asides.push(block);
    return "";
  }

  /**
   * Queues a footnote or the like to follow its paragraph, the first time it is cited, and returns its mark for the
   * text.
   */
  private note(kind: string, id = ""): string {
    const note = this.notes.get(`${kind} ${id}`);
    if (!note) return "";
    this.notes.delete(`${kind} ${id}`);
    const count = (this.noteCounts.get(kind) ?? 0) + 1;
    this.noteCounts.set(kind, count);
    const author = tidy(note.attributes[":author"] ?? "");
    const name =
      kind === "comment"
        ? `Comment${author && ` by ${author}`}`
        : `${kind === "footnote" ? "Footnote" : "Endnote"} ${count}`;
    this.setAside([{ kind: "paragraph", text: `${name}: ${this.lineIn(note)}` }]);
    return kind === "comment" ? "" : ` [${kind} ${count}]`;
  }
}
