import { MAX_NESTING } from "../../../core/limits.js";
import type { Block } from "../../../core/page.js";
import { tooDeep, type Allowance } from "../../read/limits.js";
import { inFont, symbolOf } from "../office/symbols.js";
import type { TextDocument } from "../story/document.js";
import type { RowFormat } from "../story/edges.js";
import { levelOf } from "../story/entry.js";
import { meaningOf, type FormState } from "../story/field.js";
import { Story, type StoryRun } from "../story/story.js";
import { boxesOf, marginsOf, notesOf, shapesOf } from "./anchors.js";
import { formAt } from "./form.js";
import { DocLists } from "./lists.js";
import { DocPictures } from "./pictures.js";
import { isOn, numberOf, SPRM, type Properties } from "./properties.js";
import { fontsOf, stylesOf, type Style } from "./styles.js";
import { WordText } from "./text.js";
import type { Range, WordFile } from "./word-file.js";

const [PICTURE, CELL_END, SHAPE, PAGE_END, PARAGRAPH_END] = ["\x01", "\x07", "\x08", "\f", "\r"];
const [FIELD_START, FIELD_RESULT, FIELD_END] = ["\x13", "\x14", "\x15"];
const SIGNS: Partial<Record<string, string>> = { "\t": " ", "\v": " ", "\x0E": " ", "\x1E": "-" };
const CELL_BYTES = 20;
/** Only the body holds notes and text boxes, so a longer chain of them is damage. */
const MAX_INNER_DEPTH = 4;

interface Field {
  instruction: string;
  form?: FormState;
  /** Known once the instruction has ended. */
  meaning?: ReturnType<typeof meaningOf>;
  /** Its text goes into the instruction of a field around it, or nowhere. */
  outer?: Field;
  link?: string;
}

/** A row's definition: its number of cells, their edges, and each cell's flags. */
function rowOf(properties: Properties): RowFormat {
  const definition = properties.get(SPRM.cells) ?? Buffer.alloc(0);
  const count = definition[2] ?? 0;
  const wordAt = (at: number) => (at + 2 <= definition.length ? definition.readInt16LE(at) : 0);
  const places = Array.from({ length: count }, (_, at): RowFormat["places"][number] => {
    const flags = wordAt(5 + count * 2 + at * CELL_BYTES);
    return { right: wordAt(5 + at * 2), merged: ((flags >> 5) & 3) === 1 ? "up" : flags & 2 ? "left" : undefined };
  });
  return { left: wordAt(3), places, header: isOn([properties], SPRM.headerRow) };
}

class DocReader {
  unreadObjects = 0;
  /** The text boxes that are yet to be read, by their shapes' ids. */
  readonly boxes = new Map<number, Range>();
  private depth = 0;
  private readonly text;
  private readonly styles;
  private readonly fonts;
  private readonly lists;
  private readonly pictures;
  private readonly notes;
  private readonly shapes;

  constructor(
    private readonly file: WordFile,
    private readonly allowance: Allowance,
  ) {
    this.text = new WordText(file, allowance);
    this.styles = stylesOf(file);
    this.fonts = fontsOf(file);
    this.lists = new DocLists(file, this.fonts);
    this.pictures = new DocPictures(file, allowance);
    this.notes = notesOf(file);
    this.shapes = shapesOf(file);
    for (const [at, box] of boxesOf(file).entries()) this.boxes.set(this.boxes.has(box.shape) ? -at : box.shape, box);
  }

  blocksOf({ start, end }: Range, story = new Story(this.allowance)): Block[] {
    const { text } = this.text;
    const last = Math.min(end, text.length) - 1;
    // Notes and headers may overlap, and so be longer together than the file.
    this.allowance.takeBytes(Math.max(last - start, 0));
    const fields: Field[] = [];
    for (let [from, at] = [start, start]; at <= last; at++) {
      const sign = text[at];
      if (sign !== PARAGRAPH_END && sign !== CELL_END && sign !== PAGE_END && at < last) continue;
      const { style, properties } = this.text.paragraphAt(at);
      for (let next = from; next <= at;) next = this.addRun(story, fields, this.styles[style], next, at + 1);
      this.endParagraph(story, at, this.styles[style], properties);
      from = at + 1;
    }
    return story.finish();
  }

  private endParagraph(story: Story, mark: number, style: Style | undefined, own: Properties): void {
    const layers = [...(style?.paragraph ?? []), own];
    const value = (code: number) =>
      numberOf(
        layers.findLast((layer) => layer.has(code)),
        code,
      );
    const isCellMark = this.text.text[mark] === CELL_END;
    const tableDepth = Math.max(value(SPRM.tableDepth) ?? 0, isCellMark || value(SPRM.inTable) ? 1 : 0);
    if (isCellMark ? value(SPRM.endsRow) : value(SPRM.endsInnerRow)) {
      story.endRow(tableDepth, rowOf(own));
      return;
    }
    const endsCell = isCellMark || Boolean(value(SPRM.endsInnerCell));
    // A paragraph whose mark is deleted runs on into the next.
    if (!endsCell && isOn([this.text.characterAt(mark).properties], SPRM.deleted)) return;
    const [outline, isPageBreak] = [value(SPRM.outline), this.text.text[mark] === PAGE_END];
    story.endParagraph({
      isTitle: style?.isTitle,
      level: outline === undefined ? style?.level : levelOf(outline),
      entry: isPageBreak ? undefined : this.lists.next(value(SPRM.list) ?? 0, value(SPRM.listLevel) ?? 0),
      tableDepth,
    });
    if (endsCell) story.endCell(tableDepth);
  }

  /** Adds the characters that share the formatting of the one at `start`, and returns where they end. */
  private addRun(story: Story, fields: Field[], style: Style | undefined, start: number, limit: number): number {
    const { properties, end: formatEnd } = this.text.characterAt(start);
    const end = Math.min(Math.max(formatEnd, start + 1), limit);
    const own = this.styles[numberOf(properties, SPRM.characterStyle) ?? -1];
    const layers = [...(style?.character ?? []), ...(own?.character ?? []), properties];
    const value = (code: number) =>
      numberOf(
        layers.findLast((layer) => layer.has(code)),
        code,
      );
    const isDeleted = isOn(layers, SPRM.deleted);
    const isShown = !isDeleted && !isOn(layers, SPRM.hidden);
    const format: Omit<StoryRun, "text"> = {
      bold: isOn(layers, SPRM.bold),
      struck: isOn(layers, SPRM.struck) || isOn(layers, SPRM.doubleStruck),
      raised: value(SPRM.script) === 1,
    };
    const say = (text: string) => {
      const field = fields.at(-1);
      const taker = field && (field.meaning && !field.meaning.text?.trim() ? field.outer : field);
      if (taker) taker.instruction += isDeleted ? "" : text;
      else if (isShown && text) story.add({ ...format, text, link: field?.link });
    };
    const symbol = properties.get(SPRM.symbol);
    const font = this.fonts[value(SPRM.font) ?? -1];
    const { text } = this.text;
    let from = start;
    for (let at = start; at < end; at++) {
      const sign = text.charAt(at);
      const note = this.notes.get(at);
      if (sign >= " " && !note && !symbol) continue;
      say(inFont(text.slice(from, at), font));
      from = at + 1;
      if (note) {
        this.notes.delete(at);
        if (isShown || (note.kind === "comment" && !isDeleted)) story.addNote(note.kind, this.inner(note), note.author);
      } else if (sign >= FIELD_START && sign <= FIELD_END) say(this.followField(fields, sign, properties));
      else if (sign === PICTURE && isOn(layers, SPRM.hasData)) {
        const field = fields.at(-1);
        if (field) field.form = formAt(this.file.data, value(SPRM.dataOffset) ?? Infinity);
      } else if (sign === PICTURE || sign === SHAPE) {
        if (isShown)
          story.setAside(sign === SHAPE ? this.shapeAt(at) : this.pictures.inline(value(SPRM.dataOffset) ?? Infinity));
      } else if (symbol && sign >= " ")
        say(symbolOf(this.fonts[symbol.readUInt16LE(0)], symbol.readUInt16LE(2).toString(16)));
      else say(SIGNS[sign] ?? "");
    }
    say(inFont(text.slice(from, end), font));
    return end;
  }

  /** Takes one of a field's three marks, and returns the text to show in place of its result. */
  private followField(fields: Field[], sign: string, properties: Properties): string {
    const field = fields.at(-1);
    if (sign === FIELD_START) {
      const outer = field && (field.meaning ? field.outer : field);
      if (fields.push({ instruction: "", outer, link: field?.link }) > MAX_NESTING) throw tooDeep();
      return "";
    }
    if (!field) return "";
    field.meaning ??= meaningOf(field.instruction, field.form);
    field.link = field.meaning.link ?? field.link;
    if (sign === FIELD_RESULT && isOn([properties], SPRM.isObject) && !isOn([properties], SPRM.deleted))
      this.unreadObjects++;
    return sign === FIELD_END ? (fields.pop()?.meaning?.text ?? "") : "";
  }

  private shapeAt(position: number): Block[] {
    const anchor = this.shapes.get(position);
    if (!anchor) return [];
    const box = this.boxes.get(anchor.readUInt32LE(0));
    this.boxes.delete(anchor.readUInt32LE(0));
    return [...this.pictures.floating(anchor), ...(box ? this.inner(box) : [])];
  }

  private inner(range: Range): Block[] {
    if (++this.depth > MAX_INNER_DEPTH) throw new RangeError("Notes or text boxes hold each other.");
    const blocks = this.blocksOf(range);
    this.depth--;
    return blocks;
  }
}

/** A Word 97-2003 file, as it reads with every tracked change accepted. */
export function docDocument(file: WordFile, allowance: Allowance): TextDocument {
  const [reader, body] = [new DocReader(file, allowance), new Story(allowance)];
  const blocks = reader.blocksOf(file.story("body"), body);
  // A text box in a group of shapes has no anchor of its own.
  const grouped = [...reader.boxes.values()].flatMap((box) => reader.blocksOf(box));
  const margins = marginsOf(file).flatMap((range) => reader.blocksOf(range));
  return { blocks: [...blocks, ...grouped], margins, title: body.title, unreadObjects: reader.unreadObjects };
}
