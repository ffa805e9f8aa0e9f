import { lineOf, type Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { clean, tidy } from "../clean.js";
import { MAX_DEPTH } from "../list-marker.js";
import { childrenOf, findAll, within, type Element } from "../markup.js";
import { numeral, type Numerals } from "../numerals.js";
import { isPictureBlock } from "../pictures/picture.js";
import { headingBlocks, textOfRuns, type Run, type RunFormat } from "../runs.js";
import { tableBlocks } from "../table.js";
import { isUnseen } from "./furniture.js";
import { formatIn, heldPicture, ownText } from "./inline.js";

const BLOCK =
  /^(address|article|aside|blockquote|body|br|caption|center|d[dlt]|details|div|fieldset|figcaption|figure|footer|form|h[1-6]|header|hr|legend|li|main|nav|[ou]l|p|pre|section|summary|table|t[dhr])$/;
const LIST_TYPES = new Map<string, Numerals>([
  ["a", "letters"],
  ["A", "LETTERS"],
  ["i", "roman"],
  ["I", "ROMAN"],
]);
/** The largest spans that the HTML standard allows. */
const MAX_COLSPAN = 1000;
const MAX_ROWSPAN = 65_534;

const isCell = ({ name }: Element) => name === "td" || name === "th";

export interface FlowScope {
  allowance: Allowance;
  /** Whether pictures keep their place. */
  pictures: boolean;
  /** What the page says that its relative links start from. */
  base?: string;
}

/** Gathers the blocks of a page in reading order. */
export class Flow {
  private readonly blocks: Block[] = [];
  private runs: Run[] = [];
  /** Pictures that wait for the end of their paragraph. */
  private pictures: Block[] = [];
  /** The list entry that text now goes to. */
  private item?: { marker: string; depth: number; continues?: boolean };
  private depth = 0;

  constructor(
    private readonly scope: FlowScope,
    private format: RunFormat = {},
  ) {}

  blocksOf(element: Element): Block[] {
    this.inFormatOf(element, () => {
      this.addChildren(element);
    });
    this.flush();
    return this.blocks.filter(({ text }) => text !== "");
  }

  private flush(): void {
    const text = tidy(textOfRuns(this.runs));
    this.runs = [];
    if (text !== "") this.blocks.push(this.item ? { kind: "item", ...this.item, text } : { kind: "paragraph", text });
    if (text !== "" && this.item) this.item.continues = true;
    if (!this.item) for (const picture of this.pictures.splice(0)) this.blocks.push(picture);
  }

  /** Does something in the format that an element gives its content. */
  private inFormatOf(element: Element, act: () => void): void {
    const outer = this.format;
    this.format = formatIn(element, outer, this.scope.base);
    act();
    this.format = outer;
  }

  private addChildren(element: Element, isFlat = false): void {
    for (const child of element.children) this.add(child, isFlat);
  }

  /** In a heading or in code, which are `flat`, an inner block only ends a line. */
  private add(node: Element | string, isFlat = false): void {
    if (typeof node !== "string" && isUnseen(node)) return;
    const text = typeof node === "string" ? node : ownText(node);
    if (text !== undefined) this.runs.push({ ...this.format, text });
    if (typeof node === "string" || text !== undefined) return;
    if (node.name === "img" && this.scope.pictures) this.pictures.push(...heldPicture(node));
    const [outer, isBlock] = [this.format, BLOCK.test(node.name)];
    this.format = formatIn(node, outer, this.scope.base);
    if (isBlock && !isFlat) this.addBlock(node);
    else this.addChildren(node, isFlat);
    this.format = outer;
    if (isBlock && isFlat && (node.name === "br" || !this.runs.at(-1)?.text.endsWith("\n")))
      this.runs.push({ text: "\n" });
  }

  private flatRuns(element: Element): Run[] {
    this.addChildren(element, true);
    return this.runs.splice(0);
  }

  private addBlock(element: Element): void {
    const { name } = element;
    const level = name.startsWith("h") ? Number(name.slice(1)) : NaN;
    this.flush();
    if (level > 0) this.blocks.push(...headingBlocks(this.flatRuns(element), level));
    else if (name === "pre") {
      const runs = this.flatRuns(element).map((run) => ({ ...run, link: undefined }));
      this.blocks.push({ kind: "code", text: clean(textOfRuns(runs)).replace(/^\n+/, "").trimEnd() });
    } else if (name === "ul" || name === "ol") this.addList(element);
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
      const marker = name === "ol" ? `${numeral(count++, LIST_TYPES.get(attributes.type ?? ""))}.` : "•";
      this.inFormatOf(child, () => {
        this.addItem(child, marker);
      });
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

  private lineIn(cell: Element, row = cell): string {
    const blocks = new Flow(this.scope, formatIn(row, this.format, this.scope.base)).blocksOf(cell);
    for (const picture of blocks.filter(isPictureBlock)) this.pictures.push(picture);
    return tidy(
      blocks
        .filter((block) => !isPictureBlock(block))
        .map(lineOf)
        .join(" "),
    );
  }

  private addTable(table: Element): void {
    const rows = findAll(table, (element) => element.name === "tr" || isUnseen(element)).filter(
      (row) => !isUnseen(row),
    );
    const cells = rows.map((row) => findAll(row, isCell).filter((cell) => !isUnseen(cell)));
    const holdsLayout = (cell: Element) => findAll(cell, ({ name }) => ["table", "h1", "h2"].includes(name)).length > 0;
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
        text: this.lineIn(cell, rows[at]),
        across: within(cell.attributes.colspan, 1, MAX_COLSPAN),
        down: cell.attributes.rowspan === "0" ? MAX_ROWSPAN : within(cell.attributes.rowspan, 1, MAX_ROWSPAN),
      })),
    }));
    for (const row of tableBlocks(tableRows, this.scope.allowance)) this.blocks.push(row);
  }
}
