import type { Block } from "../../../../core/page.js";
import { tidy } from "../../clean.js";
import { childrenOf, textIn, type Element } from "../../markup.js";
import { textOfRuns, type Run, type RunFormat } from "../../runs.js";
import { meaningOf } from "../../story/field.js";
import { equationText, isEquation } from "../equation.js";
import type { Inserts } from "../inserts/inserts.js";
import type { Part } from "../package.js";
import { inFont, symbolOf } from "../symbols.js";
import { isOn, valAt } from "../values.js";
import { PROMPT } from "./controls.js";
import { Fields } from "./fields.js";
import type { WordStyles } from "./styles.js";

/** Tracked deletions, the old place of moved text, properties, and the reading aids above Japanese letters. */
export const LEFT_OUT = new Set(["del", "moveFrom", "pPr", "rPr", "sdtPr", "sdtEndPr", "rt"]);
const SIGNS = new Map(Object.entries({ tab: " ", ptab: " ", br: " ", cr: " ", noBreakHyphen: "-" }));
const DRAWINGS = new Set(["drawing", "pict", "object", "txbxContent"]);
const NOTES = new Map(
  Object.entries({
    footnoteReference: "footnote",
    endnoteReference: "endnote",
    commentReference: "comment",
    commentRangeEnd: "comment",
  }),
);
/** A comment on more runs than this is on a long passage, which is not quoted. */
const MAX_SUBJECT_RUNS = 40;
const MAX_CODE_POINT = 0x10ffff;

/** What a part's paragraphs are read with. */
export interface WordScope {
  part: Part;
  styles: WordStyles;
  inserts: Inserts;
  /** The blocks of a text box. */
  blocksOf(container: Element): Block[];
  /** Takes a footnote, endnote or comment to follow the paragraph, and returns its mark for the text. */
  note(kind: string, id: string, subject: string): string;
}

/** The text of one paragraph, and the drawings that are anchored in it. */
export class ParagraphRuns {
  readonly runs: Run[] = [];
  readonly drawings: Element[] = [];
  private readonly styleId?: string;
  private readonly fields = new Fields();
  /** For each comment that starts in the paragraph, how many runs came before it. */
  private readonly commented = new Map<string, number>();

  constructor(
    paragraph: Element,
    private readonly scope: WordScope,
  ) {
    this.styleId = valAt(paragraph, "pPr", "pStyle");
    this.addChildren(paragraph, {});
  }

  private addChildren(element: Element, format: RunFormat, font?: string): void {
    for (const child of childrenOf(element)) this.add(child, format, font);
  }

  private addText(text: string, format: RunFormat): void {
    if (text === "" || this.fields.hidesText) return;
    this.fields.sawText();
    this.runs.push({ ...format, link: format.link ?? this.fields.link, text });
  }

  private add(element: Element, format: RunFormat, font?: string): void {
    const { name, attributes } = element;
    const note = NOTES.get(name);
    if (LEFT_OUT.has(name)) return;
    if (name === "r") this.addRun(element, format);
    else if (name === "t") this.addText(inFont(textIn(element), font), format);
    else if (name === "instrText") this.fields.addCode(textIn(element));
    else if (name === "fldChar") this.addText(this.fields.pass(element), format);
    else if (name === "fldSimple")
      this.addChildren(element, { ...format, link: meaningOf(attributes[":instr"] ?? "").link ?? format.link });
    else if (name === "hyperlink") this.addChildren(element, { ...format, link: this.scope.part.addressIn(element) });
    else if (name === "sym") this.addText(symbolOf(attributes[":font"], attributes[":char"]), format);
    else if (name === "symEx") this.addText(emojiOf(attributes[":char"]), format);
    else if (name === "commentRangeStart") this.commented.set(attributes[":id"] ?? "", this.runs.length);
    else if (note) this.addNote(note, attributes[":id"] ?? "", format);
    else if (isEquation(element)) this.addText(equationText(element), format);
    else if (DRAWINGS.has(name)) this.drawings.push(element);
    else if (SIGNS.has(name)) this.addText(SIGNS.get(name) ?? "", format);
    else this.addChildren(element, format, font);
  }

  private addRun(run: Element, outer: RunFormat): void {
    const property = this.scope.styles.runProperties(run, this.styleId);
    // A field whose code alone is hidden still has to begin and end.
    if (isOn(property("vanish"))) {
      for (const child of childrenOf(run)) {
        if (child.name === "fldChar") this.fields.pass(child);
        if (child.name === "instrText") this.fields.addCode(textIn(child));
      }
      return;
    }
    const format = {
      link: outer.link,
      struck: isOn(property("strike")) || isOn(property("dstrike")),
      raised: valAt(property("vertAlign")) === "superscript",
      unfilled: PROMPT in run.attributes,
    };
    this.addChildren(run, format, property("rFonts")?.attributes[":ascii"]);
  }

  private addNote(kind: string, id: string, { struck }: RunFormat): void {
    const start = kind === "comment" ? (this.commented.get(id) ?? Infinity) : Infinity;
    const about = this.runs.length - start > MAX_SUBJECT_RUNS ? [] : this.runs.slice(start);
    const subject = tidy(textOfRuns(about.map((run) => ({ ...run, link: undefined }))));
    this.runs.push({ text: this.scope.note(kind, id, subject), struck });
  }
}

function emojiOf(hexadecimal = ""): string {
  const code = Number.parseInt(hexadecimal, 16);
  return code > 0 && code <= MAX_CODE_POINT ? String.fromCodePoint(code) : "";
}
