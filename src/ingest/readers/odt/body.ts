import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { mathMlText } from "../html/mathml.js";
import { addressOf } from "../link.js";
import { childOf, childrenOf, findAll, textIn, within, type Element } from "../markup.js";
import { altTextBlocks } from "../office/picture.js";
import { inFont } from "../office/symbols.js";
import { pictureBlock } from "../pictures/picture.js";
import type { Entry } from "../story/entry.js";
import { Story } from "../story/story.js";
import { controlText, fieldmarkText } from "./form.js";
import { Counter, MAX_LIST_DEPTH } from "./numbering.js";
import type { OdfPackage } from "./package.js";
import type { OdtStyles, TextFormat } from "./styles.js";
import { addTable } from "./table.js";

/** Tracked deletions, declarations, printed copies of markers, and what is hidden. */
const LEFT_OUT = new Set(
  "tracked-changes forms number note-citation ruby-text hidden-text hidden-paragraph script binary-data".split(" "),
);
const SPACES = new Set(["s", "tab", "line-break"]);
const SHAPES = new Set([
  "frame",
  "custom-shape",
  "rect",
  "ellipse",
  "circle",
  "g",
  "caption",
  "polygon",
  "path",
  "line",
  "connector",
]);
const POINTS: Partial<Record<string, number>> = { in: 72, cm: 72 / 2.54, mm: 72 / 25.4, pt: 1, pc: 12, px: 0.75 };

const pointsOf = (length = "") => Number.parseFloat(length) * (POINTS[length.slice(-2)] ?? NaN);

/** Where in a story an element stands. */
interface Context {
  story: Story;
  tableDepth: number;
  list?: { counter: Counter; style?: Element; depth: number };
  /** Gives the marker of the list's entry to its first paragraph. */
  takeEntry?: (style?: Element) => Entry | undefined;
}

/** Makes blocks of OpenDocument text, as it reads with every tracked change accepted. */
export class OdtBody {
  unreadObjects = 0;
  private readonly headings = new Counter();
  /** By a list's id, and by the style of the latest list that had it. */
  private readonly counters = new Map<string | Element | undefined, Counter>();
  private readonly controls = new Map<string | undefined, Element>();
  /** The tracked deletions whose text stays in the body, and those of them that are open at the place being read. */
  private readonly deletions = new Set<string | undefined>();
  private readonly openDeletions = new Set<string | undefined>();

  constructor(
    private readonly file: OdfPackage,
    private readonly styles: OdtStyles,
    private readonly allowance: Allowance,
    text?: Element,
  ) {
    for (const control of findAll(
      childOf(text, "forms"),
      ({ name, attributes }) => name !== "form" && ":id" in attributes,
    ))
      this.controls.set(control.attributes[":id"], control);
    for (const region of childrenOf(childOf(text, "tracked-changes")))
      if (childOf(region, "deletion")) this.deletions.add(region.attributes[":id"]);
  }

  blocksOf(container: Element | undefined, story = new Story(this.allowance)): Block[] {
    this.addAll(container, { story, tableDepth: 0 });
    return story.finish();
  }

  private addAll(container: Element | undefined, context: Context): void {
    for (const element of childrenOf(container)) {
      const { name, attributes } = element;
      const { story, tableDepth } = context;
      if (LEFT_OUT.has(name) || name.endsWith("-source") || attributes[":display"] === "none") continue;
      if (name === "p" || name === "h") this.addParagraph(element, context);
      else if (name === "list") this.addList(element, context);
      else if (name === "table") {
        const inner = { story, tableDepth: tableDepth + 1 };
        addTable(element, story, inner.tableDepth, this.allowance, (cell) => this.addAll(cell, inner));
      } else if (SHAPES.has(name) || name === "annotation" || name.startsWith("change"))
        this.addInline(element, story, {});
      else this.addAll(element, context);
    }
  }

  private addList(element: Element, context: Context): void {
    const {
      ":style-name": name,
      ":id": id,
      ":continue-list": continued,
      ":continue-numbering": goesOn,
    } = element.attributes;
    const outer = context.list;
    const style = this.styles.list(name) ?? outer?.style;
    const earlier = this.counters.get(continued ?? (goesOn === "true" ? style : "\0"));
    const counter = outer?.counter ?? (style?.name === "outline-style" ? this.headings : earlier) ?? new Counter();
    const depth = Math.min(outer ? outer.depth + 1 : 0, MAX_LIST_DEPTH);
    if (!outer) this.counters.set(id, counter).set(style, counter);
    for (const item of childrenOf(element)) {
      let isFirst = item.name === "list-item";
      const takeEntry = (own?: Element) => {
        const entry = isFirst ? counter.next(style ?? own, depth, item.attributes[":start-value"]) : undefined;
        isFirst = false;
        return entry;
      };
      this.addAll(item, { ...context, list: { counter, style, depth }, takeEntry });
    }
  }

  private addParagraph(element: Element, { story, tableDepth, takeEntry }: Context): void {
    const { name, attributes } = element;
    const style = this.styles.of("paragraph", attributes[":style-name"]);
    for (const child of element.children) this.addInline(child, story, style.format);
    // A paragraph whose end is deleted runs on into the next.
    if (this.openDeletions.size > 0 && tableDepth === 0) return;
    const level = name === "h" ? within(attributes[":outline-level"], 1, MAX_LIST_DEPTH + 1) : style.level;
    const isCounted = name === "h" && attributes[":is-list-header"] !== "true" && style.listStyle !== "";
    const restart = attributes[":restart-numbering"] === "true" ? (attributes[":start-value"] ?? "1") : undefined;
    const entry = takeEntry
      ? takeEntry(this.styles.list(style.listStyle))
      : isCounted && this.styles.outline && this.headings.next(this.styles.outline, (level ?? 1) - 1, restart);
    story.endParagraph({ level, isTitle: style.isTitle, entry: entry || undefined, tableDepth });
  }

  private addInline(node: Element | string, story: Story, format: TextFormat): void {
    const isShown = !format.hidden && this.openDeletions.size === 0;
    const say = (text: string) => isShown && story.add({ ...format, text });
    if (typeof node === "string") return void say(inFont(node, format.font));
    const { name, attributes } = node;
    const change = attributes[":change-id"];
    if (name === "change-start" && this.deletions.has(change)) this.openDeletions.add(change);
    else if (name === "change-end") this.openDeletions.delete(change);
    else if (SPACES.has(name)) say(" ");
    else if (name === "control") say(controlText(this.controls.get(attributes[":control"])));
    else if (name === "fieldmark") say(fieldmarkText(node));
    else if (name === "note" || name === "annotation" || SHAPES.has(name)) {
      if (isShown) this.addAside(node, story);
    } else if (!LEFT_OUT.has(name)) {
      const own = name === "span" ? this.styles.of("text", attributes[":style-name"]).format : {};
      const link = name === "a" ? addressOf(attributes[":href"]) : format.link;
      for (const child of node.children) this.addInline(child, story, { ...format, ...own, link });
    }
  }

  private addAside(element: Element, story: Story): void {
    const { name, attributes } = element;
    if (name === "annotation") story.addNote("comment", this.blocksOf(element), textIn(childOf(element, "creator")));
    else if (name === "note")
      story.addNote(
        attributes[":note-class"] === "endnote" ? "endnote" : "footnote",
        this.blocksOf(childOf(element, "note-body")),
      );
    else if (!this.addObject(element, story)) story.setAside([...this.pictureIn(element), ...this.blocksOf(element)]);
  }

  /** A formula, a chart's data or a sheet, each of which is a document of its own within the file. */
  private addObject(frame: Element, story: Story): boolean {
    const object = childOf(frame, "object") ?? childOf(frame, "object-ole");
    if (!object) return false;
    const root = childOf(object, "math") ?? this.file.parse(`${object.attributes[":href"] ?? "none"}/content.xml`);
    if (root?.name === "math") story.add({ text: mathMlText(root) });
    else if (root) story.setAside(this.blocksOf(childOf(root, "body")));
    else this.unreadObjects++;
    return root !== undefined;
  }

  private pictureIn(frame: Element): Block[] {
    // A drawing in SVG is followed by a bitmap of it.
    const name = childrenOf(frame, "image").at(-1)?.attributes[":href"];
    const unpack = name === undefined ? undefined : this.file.unpacker(name);
    const shown = { width: pointsOf(frame.attributes[":width"]), height: pointsOf(frame.attributes[":height"]) };
    return [
      ...altTextBlocks(textIn(childOf(frame, "desc") ?? childOf(frame, "title"))),
      ...(name && unpack
        ? [pictureBlock({ name, unpack, ...(shown.width > 0 && shown.height > 0 && { shown }) })]
        : []),
    ];
  }
}
