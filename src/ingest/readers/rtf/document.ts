import type { Block } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import { tidy } from "../clean.js";
import { altTextBlocks } from "../office/picture.js";
import type { TextDocument } from "../story/document.js";
import type { RowFormat } from "../story/edges.js";
import { entryOf, levelOf } from "../story/entry.js";
import { Story, type NoteKind, type ParagraphFormat } from "../story/story.js";
import { collecting, SKIPPED, type Destination, type Format } from "./destination.js";
import { fieldDestination } from "./field.js";
import { walkGroups } from "./groups.js";
import { mathDestination } from "./math.js";
import { pictureDestination } from "./picture.js";
import { stylesDestination } from "./styles.js";

/** Tables of definitions, entries for an index, and second copies for older programs. */
const NO_TEXT = new Set(
  "colortbl listtable listoverridetable revtbl filetbl pn xe tc tcn txe rxe nonshppict nonesttables shprslt objdata ftnsep ftnsepc ftncn aftnsep aftnsepc aftncn bkmkstart bkmkend template NeXTGraphic".split(
    " ",
  ),
);
/** Marked as optional, and holding text like any other group. */
const PLAIN = new Set(["shppict", "shpinst", "shp", "shpgrp", "do", "cs"]);
const MARGINS = new Set(["header", "footer"].flatMap((name) => ["", "l", "r", "f"].map((side) => name + side)));
const SWITCHES = new Map<string, "bold" | "struck" | "hidden" | "deleted" | "raised">([
  ["b", "bold"],
  ["strike", "struck"],
  ["striked", "struck"],
  ["v", "hidden"],
  ["deleted", "deleted"],
  ["mvfmf", "deleted"],
  ["super", "raised"],
  ["up", "raised"],
]);
const PARAGRAPH_VALUES = new Map<string, keyof Format["paragraph"]>([
  ["s", "style"],
  ["outlinelevel", "outline"],
  ["itap", "tableDepth"],
  ["ls", "list"],
  ["ilvl", "listLevel"],
]);
const CUT_SHORT = "It ends in the middle, so its last part may be missing. If so, save or download it again.";

interface Shared extends Omit<TextDocument, "blocks"> {
  allowance: Allowance;
  styles: Map<number | undefined, ParagraphFormat>;
}

const isShown = ({ hidden, deleted }: Format) => !hidden && !deleted;

/** Follows the control words of one story: the body, a note, a text box or a header. */
class RtfStory {
  readonly story: Story;
  /** The list marker that the writer printed for the open paragraph. */
  private marker?: string;
  private author?: string;
  private row: RowFormat = { places: [] };
  private merged?: "left" | "up";
  private isOpen = false;

  constructor(private readonly shared: Shared) {
    this.story = new Story(shared.allowance);
  }

  readonly destination: Destination = {
    open: (word, format) => this.open(word, format),
    control: (word, value, format) => this.control(word, value, format),
    text: (text, format) => {
      const { bold, struck, raised, link } = format;
      if (isShown(format)) this.story.add({ text, bold, struck, raised, link });
      this.isOpen = true;
    },
  };

  /** The last paragraph needs no mark. */
  finish(format: Format): Block[] {
    if (this.isOpen) this.endParagraph(format);
    return this.story.finish();
  }

  private open(word: string, format: Format): Destination | undefined {
    const { shared, story, destination } = this;
    const setAside = (blocks: Block[]) => isShown(format) && story.setAside(blocks);
    if (NO_TEXT.has(word)) return SKIPPED;
    if (PLAIN.has(word)) return { ...destination };
    if (MARGINS.has(word)) return this.inner(format, (blocks) => blocks.forEach((block) => shared.margins.push(block)));
    switch (word) {
      case "stylesheet":
        return stylesDestination(shared.styles);
      case "info":
        return {
          open: (name) =>
            name === "title" ? collecting((text) => (shared.stated = tidy(text) || undefined)) : undefined,
        };
      case "listtext":
      case "pntext":
        return collecting((text) => (this.marker = text));
      case "field":
        return fieldDestination(destination);
      case "pict":
        return {
          ...pictureDestination((picture) => setAside([picture])),
          open: (name) => (name === "picprop" ? this.shapeProperties(setAside) : undefined),
        };
      case "mmath":
        return mathDestination((text) => destination.text?.(text, format));
      case "shptxt":
      case "dptxbxtext":
        return this.inner(format, setAside);
      case "sp":
        return this.shapeProperty(setAside);
      case "object":
        if (isShown(format)) shared.unreadObjects++;
        return { open: (name) => (name === "result" ? { ...destination } : undefined) };
      // The same text twice: in the code page, and then in Unicode.
      case "upr":
        return { open: (name) => (name === "ud" ? { ...destination } : SKIPPED) };
      case "nesttableprops": {
        const { row } = this;
        return { ...destination, close: () => (this.row = row) };
      }
      case "atnauthor":
        return collecting((text) => (this.author = text));
      case "footnote":
      case "annotation":
        return this.note(word === "footnote" ? "footnote" : "comment", format);
      default:
        return undefined;
    }
  }

  /** A story within this one, which starts with no formatting. */
  private inner(format: Format, use: (blocks: Block[]) => unknown): Destination {
    const inner = new RtfStory(this.shared);
    Object.assign(format, { paragraph: {}, link: undefined, raised: false, bold: false, struck: false });
    return { ...inner.destination, close: (last) => use(inner.finish(last)) };
  }

  private note(usual: NoteKind, format: Format): Destination {
    let kind = usual;
    if (!isShown(format) && kind !== "comment") return SKIPPED;
    const note = this.inner(format, (blocks) => this.story.addNote(kind, blocks, this.author));
    format.hidden = false;
    return {
      ...note,
      control(word, ...rest) {
        if (word === "ftnalt") kind = "endnote";
        note.control?.(word, ...rest);
      },
    };
  }

  private shapeProperties(setAside: (blocks: Block[]) => unknown): Destination {
    return { open: () => this.shapeProperty(setAside) };
  }

  /** A shape keeps its picture, its description and the text of WordArt among its properties. */
  private shapeProperty(setAside: (blocks: Block[]) => unknown): Destination {
    let name = "";
    const describe = (text: string) => {
      if (name === "wzDescription") setAside(altTextBlocks(text));
      else if (name === "gtextUNICODE" && tidy(text)) setAside([{ kind: "paragraph", text: tidy(text) }]);
    };
    const open = (word: string) => (word === "pict" ? pictureDestination((picture) => setAside([picture])) : undefined);
    return {
      open: (word) => (word === "sn" ? collecting((text) => (name = text.trim())) : collecting(describe, { open })),
    };
  }

  private control(word: string, value: number | undefined, format: Format): void {
    const [toggled, property] = [SWITCHES.get(word), PARAGRAPH_VALUES.get(word)];
    if (toggled) format[toggled] = value !== 0;
    else if (property) format.paragraph = { ...format.paragraph, [property]: value };
    else if (word === "intbl") format.paragraph = { ...format.paragraph, inTable: true };
    else if (word === "pard") format.paragraph = {};
    else if (word === "plain") for (const name of SWITCHES.values()) format[name] = false;
    else if (word === "nosupersub" || word === "sub") format.raised = false;
    else if (word === "page" || word === "column") this.story.add({ text: " " });
    else if (word !== "par" && word !== "sect") this.tableControl(word, value ?? 0, format);
    // A paragraph whose mark is deleted runs on into the next.
    else if (format.deleted) this.marker = undefined;
    else this.endParagraph(format);
  }

  private tableControl(word: string, value: number, format: Format): void {
    const depth = word.startsWith("nest") ? Math.max(format.paragraph.tableDepth ?? 0, 2) : 1;
    if (word === "trowd") this.row = { places: [] };
    else if (word === "trleft") this.row.left = value;
    else if (word === "trhdr") this.row.header = true;
    else if (word === "clvmrg") this.merged = "up";
    else if (word === "clmrg") this.merged ??= "left";
    else if (word === "cellx") {
      this.row.places.push({ right: value, merged: this.merged });
      this.merged = undefined;
    } else if (word === "cell" || word === "nestcell") {
      this.endParagraph(format, depth);
      this.story.endCell(depth);
    } else if (word === "row" || word === "nestrow") {
      this.story.endRow(depth, this.row);
    }
  }

  private endParagraph({ paragraph }: Format, cellDepth?: number): void {
    const { style, outline, inTable, list, listLevel = 0 } = paragraph;
    const styled = this.shared.styles.get(style);
    const marker = this.marker ?? (list ? "•" : "");
    this.story.endParagraph({
      isTitle: styled?.isTitle,
      level: outline === undefined ? styled?.level : levelOf(outline),
      entry: entryOf(marker, listLevel),
      tableDepth: cellDepth ?? Math.max(paragraph.tableDepth ?? 0, inTable ? 1 : 0),
    });
    [this.marker, this.isOpen] = [undefined, false];
  }
}

/** A Rich Text file, as it reads with every tracked change accepted. */
export function rtfDocument(rtf: Buffer, allowance: Allowance): TextDocument {
  const shared: Shared = { allowance, styles: new Map(), margins: [], unreadObjects: 0 };
  const body = new RtfStory(shared);
  let blocks: Block[] = [];
  const isWhole = walkGroups(rtf, { ...body.destination, close: (format) => (blocks = body.finish(format)) });
  const { margins, stated, unreadObjects } = shared;
  return { blocks, margins, title: body.story.title, stated, unreadObjects, notices: isWhole ? [] : [CUT_SHORT] };
}
