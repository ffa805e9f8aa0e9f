import { posix } from "node:path";
import { DocentError } from "../../../../core/errors.js";
import type { Block, Page } from "../../../../core/page.js";
import { innerPages, type OuterRequest } from "../../archive/inner-files.js";
import { tidy } from "../../clean.js";
import { childOf, childrenOf, type Element } from "../../markup.js";
import type { Part } from "../package.js";
import { smartArtBlocks } from "../smart-art.js";
import { isOn, isSet } from "../values.js";
import type { HeldFile } from "./ole-object.js";
import { Unread, type UnreadKind } from "./unread.js";

/** Elements that show what is not read, by their names. */
const UNREAD = new Map<string, UnreadKind>([
  ["videoFile", "recording"],
  ["audioFile", "recording"],
  ["wavAudioFile", "recording"],
  ["quickTimeFile", "recording"],
  ["webVideoPr", "recording"],
  ["contentPart", "ink"],
  ["model3d", "model"],
  ["control", "control"],
  ["webextensionref", "addIn"],
  ["subDoc", "linked"],
]);
/** Embedded objects that hold no text in a format that is read, by the start of their program's name. */
const UNREAD_PROGRAMS: [string, UnreadKind][] = [
  ["Equation.", "equation"],
  ["Visio.", "drawing"],
];
const COMPOUND_FILE = "d0cf11e0";
const CUT = "A part of it is damaged or cut short, so some text may be missing. Save it again and add that copy.";

/** Nobody sees it: a tracked deletion, hidden text, a hidden shape, or the animations, which name recordings again. */
const isUnseen = (element: Element) =>
  ["del", "moveFrom", "timing"].includes(element.name) ||
  isOn(childOf(element, "rPr", "vanish")) ||
  isSet(childOf(childrenOf(element)[0], "cNvPr")?.attributes.hidden);

/** A sheet's row numbers mean nothing in the document around it. */
const withoutRowNumber = (block: Block): Block =>
  block.kind === "row" ? { kind: "row", text: block.text, ...(block.header && { header: true }) } : block;

/** Left as headings, an object's would stand over the text that follows it. */
const withoutHeading = (block: Block): Block =>
  block.kind === "heading" ? { kind: "paragraph", text: block.text } : block;

/**
 * What a document shows but keeps in other parts: charts, SmartArt, embedded files and imported text. They are read
 * before the text around them, because they need unpacking or a reader that loads on first use.
 */
export class Inserts {
  /** The pages of embedded files that show only as an icon. Whoever reads the document takes them out. */
  readonly attached: Page[] = [];
  private readonly blocks = new WeakMap<Element, Block[]>();
  private readonly unread = new Unread();
  private readonly failures: string[] = [];

  constructor(private readonly request: OuterRequest) {}

  /** Reads all the inserts below an element. */
  async readIn(root: Element | undefined, part: Part, slide?: number): Promise<void> {
    const waiting = childrenOf(root).reverse();
    for (let element = waiting.pop(); element; element = waiting.pop()) {
      if (element.children.length > 0 && isUnseen(element)) continue;
      const reading = this.read(element, part, slide);
      const read = reading instanceof Promise ? await reading : reading;
      if (typeof read === "string") this.unread.add(read, slide);
      else if (read) this.blocks.set(element, read);
      if (!UNREAD.has(element.name)) for (const child of childrenOf(element).reverse()) waiting.push(child);
    }
  }

  /** What stands in an element's place, if it is an insert that could be read. */
  of(element: Element | undefined): Block[] {
    return (element && this.blocks.get(element)) ?? [];
  }

  notices(main: Part): string[] {
    return [...(main.hasCutPart ? [CUT] : []), ...this.failures, ...this.unread.notices()];
  }

  private read(
    element: Element,
    part: Part,
    slide?: number,
  ): Promise<Block[] | UnreadKind> | Block[] | UnreadKind | undefined {
    const { name, attributes } = element;
    const id = attributes[":id"] ?? attributes[":dm"] ?? attributes[":embed"] ?? attributes[":link"];
    if (
      !["chart", "relIds", "altChunk", "OLEObject", "objectEmbed", "objectLink", "oleObj", "blip"].includes(name) ||
      !id
    )
      return UNREAD.get(name);
    const target = part.byId(id);
    if (!target) return part.outsideTarget(id) === undefined ? "missing" : "linked";
    if (name === "blip") return undefined;
    this.request.onProgress?.();
    if (name === "relIds") return smartArtBlocks(target);
    if (name === "chart") return this.chart(target, slide);
    return name === "altChunk" ? this.imported(target) : this.embedded(element, target, slide);
  }

  private async chart(part: Part, slide?: number): Promise<Block[] | UnreadKind> {
    const blocks = (await import("../chart.js")).chartBlocks(part, this.request.allowance);
    if (blocks.length > 0) return blocks;
    // Some programs save the figures only in the workbook behind the chart.
    const [book] = part.linked("package");
    const content = book && (await this.unpack(book));
    return content ? this.inPlace(await this.pagesOf(`embedded ${book.name}`, content, slide)) : "chart";
  }

  private async imported(part: Part): Promise<Block[]> {
    const content = await this.unpack(part);
    if (!content) return [];
    const name = `imported ${part.name}`;
    try {
      const text = await (await import("./imported.js")).importedText(part, content, this.request.allowance);
      if (text) return text;
    } catch (error) {
      this.fail(name, error);
      return [];
    }
    return (await this.pagesOf(name, content)).flatMap(({ blocks }) => blocks.map(withoutRowNumber));
  }

  private async embedded({ attributes }: Element, part: Part, slide?: number): Promise<Block[] | UnreadKind> {
    const program = attributes.ProgID ?? attributes.progId ?? attributes[":progId"] ?? "";
    const [, kind] = UNREAD_PROGRAMS.find(([start]) => program.startsWith(start)) ?? [];
    if (kind) return kind;
    const bytes = await this.unpack(part);
    if (!bytes) return [];
    const isContainer = bytes.toString("hex", 0, 4) === COMPOUND_FILE;
    const file: HeldFile | undefined = isContainer
      ? (await import("./ole-object.js")).fileInObject(bytes)
      : { content: bytes };
    if (!file) return "object";
    const { name: stem, base } = posix.parse(part.name);
    const name = tidy(file.name ?? (file.ending ? `${stem}.${file.ending}` : isContainer ? stem : base));
    const pages = await this.pagesOf(`embedded ${name}`, file.content, slide);
    const aspect = attributes.DrawAspect ?? attributes[":drawAspect"];
    const isIcon = aspect?.toLowerCase() === "icon" || isSet(attributes.showAsIcon) || file.name !== undefined;
    if (!isIcon) return this.inPlace(pages);
    for (const { label = "", number, blocks } of pages) {
      // A page's number is not one of this document's, so it goes in the label.
      this.attached.push({
        label: [slide && `slide ${slide}`, label, number && `page ${number}`].filter(Boolean).join(", "),
        blocks,
      });
    }
    return [{ kind: "paragraph", text: `Embedded file: ${name}` }];
  }

  private inPlace(pages: Page[]): Block[] {
    return pages.flatMap(({ blocks }) => blocks.map(withoutRowNumber).map(withoutHeading));
  }

  private async unpack(part: Part): Promise<Buffer | undefined> {
    this.request.allowance.takeFiles(1);
    return part.unpack().catch((error: unknown) => {
      this.fail(part.name, error);
      return undefined;
    });
  }

  private fail(name: string, error: unknown): void {
    this.failures.push(`${name} was not read. ${error instanceof DocentError ? error.message : "It is damaged."}`);
  }

  private async pagesOf(path: string, content: Uint8Array, slide?: number): Promise<Page[]> {
    const [pages, notices]: [Page[], string[]] = [[], []];
    for await (const page of innerPages([{ path, unpack: () => Promise.resolve(content) }], this.request, notices))
      pages.push(page);
    for (const notice of notices)
      this.failures.push(slide ? `Slide ${slide}: ${notice}` : notice.charAt(0).toUpperCase() + notice.slice(1));
    return pages;
  }
}
