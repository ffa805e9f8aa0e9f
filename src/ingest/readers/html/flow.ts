import { lineOf, type Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { clean, raised, struck, tidy } from "../clean.js";
import { MAX_DEPTH } from "../list-marker.js";
import { childrenOf, findAll, within, type Element } from "../markup.js";
import { numeral, type Numerals } from "../numerals.js";
import { tableBlocks } from "../table.js";
import { isUnseen } from "./furniture.js";

const BLOCK =
  /^(address|article|aside|blockquote|body|br|caption|center|d[dlt]|details|div|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|legend|li|main|nav|[ou]l|p|pre|section|summary|table|t[dhr])$/;
const STRUCK = /^(del|s|strike)$/;
const LIST_TYPES: Partial<Record<string, Numerals>> = { a: "letters", A: "LETTERS", i: "roman", I: "ROMAN" };
/** The largest spans that the HTML standard allows. */
const MAX_COLSPAN = 1000;
const MAX_ROWSPAN = 65_534;

const isCell = ({ name }: Element) => name === "td" || name === "th";

/** An element's text, with a line end after each block in it. */
function linesIn(element: Element): string {
  const parts = element.children.map((child) =>
    typeof child === "string" ? child : isUnseen(child) ? "" : linesIn(child),
  );
  const plain = parts.join("");
  const text = element.name === "sup" ? raised(plain) : STRUCK.test(element.name) ? struck(plain) : plain;
  return BLOCK.test(element.name) && !text.endsWith("\n") ? `${text}\n` : text;
}

/** Gathers the blocks of a page in reading order. */
export class Flow {
  private readonly blocks: Block[] = [];
  private text = "";
  /** The list entry that text now goes to. */
  private item?: { marker: string; depth: number; continues?: boolean };
  private depth = 0;

  constructor(private readonly allowance: Allowance) {}

  blocksOf(element: Element): Block[] {
    this.addChildren(element);
    this.flush();
    return this.blocks.filter(({ text }) => text !== "");
  }

  private flush(): void {
    const text = tidy(this.text);
    this.text = "";
    if (text === "") return;
    this.blocks.push(this.item ? { kind: "item", ...this.item, text } : { kind: "paragraph", text });
    if (this.item) this.item.continues = true;
  }

  private addChildren(element: Element): void {
    for (const child of element.children) this.add(child);
  }

  private add(node: Element | string): void {
    if (typeof node === "string") this.text += node;
    else if (isUnseen(node)) return;
    else if (node.name === "sup" || STRUCK.test(node.name)) this.text += linesIn(node);
    else if (BLOCK.test(node.name)) this.addBlock(node);
    else this.addChildren(node);
  }

  private addBlock(element: Element): void {
    const { name } = element;
    this.flush();
    if (/^h\d$/.test(name)) this.blocks.push({ kind: "heading", level: Number(name[1]), text: tidy(linesIn(element)) });
    else if (name === "pre")
      this.blocks.push({ kind: "code", text: clean(linesIn(element)).replace(/^\n+/, "").trimEnd() });
    else if (name === "ul" || name === "ol") this.addList(element);
    else if (name === "li") this.addItem(element, "•");
    else if (name === "table") this.addTable(element);
    else this.addChildren(element);
    this.flush();
  }

  private addList({ name, attributes, children }: Element): void {
    let count = Number.parseInt(attributes.start ?? "1", 10) || 0;
    this.depth++;
    for (const child of children) {
      if (typeof child === "string" || child.name !== "li" || isUnseen(child)) {
        this.add(child);
        continue;
      }
      count = Number.parseInt(child.attributes.value ?? "", 10) || count;
      this.addItem(child, name === "ol" ? `${numeral(count++, LIST_TYPES[attributes.type ?? ""])}.` : "•");
    }
    this.depth--;
  }

  private addItem(element: Element, marker: string): void {
    const outer = this.item;
    this.flush();
    this.item = { marker, depth: Math.min(Math.max(this.depth - 1, 0), MAX_DEPTH) };
    this.addChildren(element);
    this.flush();
    this.item = outer;
  }

  private addTable(table: Element): void {
    const rows = findAll(table, (element) => element.name === "tr" || isUnseen(element)).filter(
      (row) => !isUnseen(row),
    );
    const cells = rows.map((row) => findAll(row, isCell).filter((cell) => !isUnseen(cell)));
    const holdsLayout = (cell: Element) => findAll(cell, ({ name }) => /^(table|h[12])$/.test(name)).length > 0;
    const isLayout = table.attributes.role === "presentation" || cells.every((row) => row.length < 2);
    if (isLayout || cells.flat().some(holdsLayout)) {
      this.addChildren(table);
      return;
    }
    for (const caption of childrenOf(table, "caption")) this.addBlock(caption);
    const head = new Set(childrenOf(table, "thead").flatMap((part) => childrenOf(part)));
    const tableRows = cells.map((row, at) => ({
      header: head.has(rows[at] as Element) || (row.length > 1 && row.slice(1).every(({ name }) => name === "th")),
      cells: row.map((cell) => ({
        text: tidy(new Flow(this.allowance).blocksOf(cell).map(lineOf).join(" ")),
        across: within(cell.attributes.colspan, 1, MAX_COLSPAN),
        down: within(cell.attributes.rowspan, 1, MAX_ROWSPAN),
      })),
    }));
    for (const row of tableBlocks(tableRows, this.allowance)) this.blocks.push(row);
  }
}
