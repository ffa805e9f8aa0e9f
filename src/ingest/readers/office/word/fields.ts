import { addressOf } from "../../link.js";
import { childOf, childrenOf, within, type Element } from "../../markup.js";
import { symbolOf } from "../symbols.js";
import { isOn, valAt } from "../values.js";

/** Word nests fields up to 20 deep. */
const MAX_OPEN = 20;
/** A word of a field's code, or several in quotation marks. */
const ARGUMENT = /"([^"]*)"|[^\s"]+/g;
/** The switches of a hyperlink that take a value: a place in the target, a tip, and a frame. */
const VALUED = new Set(["\\l", "\\o", "\\t"]);

const argumentsOf = (code: string) => Array.from(code.matchAll(ARGUMENT), ([whole, quoted]) => quoted ?? whole);

/** Where a field with this code leads, if it is a hyperlink out of the document. */
export function addressInCode(code: string): string | undefined {
  const [name, ...rest] = argumentsOf(code);
  if (name?.toUpperCase() !== "HYPERLINK") return undefined;
  const target = rest.find(
    (word, at) => !(word.length === 2 && word.startsWith("\\")) && !VALUED.has(rest[at - 1] ?? ""),
  );
  const anchor = rest.includes("\\l") ? `#${rest[rest.indexOf("\\l") + 1] ?? ""}` : "";
  return target && addressOf(target.replaceAll("\\\\", "\\") + anchor);
}

export const checkBox = (isTicked: boolean): string => (isTicked ? "☒" : "☐");

/** The value of a check box or a drop-down list of Word's older forms, which stands in the field's settings alone. */
function chosenIn(settings: Element | undefined): string | undefined {
  const box = childOf(settings, "checkBox");
  if (box) return ` ${checkBox(isOn(childOf(box, "checked") ?? childOf(box, "default")))} `;
  const list = childOf(settings, "ddList");
  const entries = childrenOf(list, "listEntry");
  return list && (valAt(entries[within(valAt(list, "result") ?? valAt(list, "default"), 0, entries.length)]) ?? "");
}

/** What a field shows that has no saved result. */
function shownBy({ code, settings }: Field): string {
  const [name = "", first = "", ...rest] = argumentsOf(code);
  if (name.toUpperCase() === "SYMBOL") return symbolOf(rest[rest.indexOf("\\f") + 1], Number(first).toString(16));
  if (name.toUpperCase() === "MACROBUTTON") return rest.join(" ");
  return valAt(settings, "textInput", "default") ?? "";
}

interface Field {
  code: string;
  settings?: Element;
  /** Its code is complete, and its result follows. */
  isPastCode?: boolean;
  hasResult?: boolean;
  chosen?: string;
  link?: string;
}

/** The fields that are open at a point of a paragraph. Word spreads each over several runs: begin, code, result, end. */
export class Fields {
  private readonly open: Field[] = [];

  /** Text here is part of a code, or repeats what a form field's settings said. */
  get hidesText(): boolean {
    return this.open.some(({ isPastCode, chosen }) => !isPastCode || chosen !== undefined);
  }

  get link(): string | undefined {
    return this.open.findLast(({ link }) => link)?.link;
  }

  addCode(code: string): void {
    const field = this.open.at(-1);
    if (field && !field.isPastCode) field.code += code;
  }

  sawText(): void {
    for (const field of this.open) field.hasResult = true;
  }

  /** Takes a `fldChar`, and returns the text that the field shows beyond its result. */
  pass(mark: Element): string {
    const type = mark.attributes[":fldCharType"];
    const settings = childOf(mark, "ffData");
    if (type === "begin" && this.open.length < MAX_OPEN)
      this.open.push({ code: "", settings, chosen: chosenIn(settings) });
    const field = type === "end" ? this.open.pop() : this.open.at(-1);
    if (!field || type === "begin") return "";
    if (type === "end") return field.chosen ?? (field.hasResult ? "" : shownBy(field));
    if (!field.isPastCode) field.link = addressInCode(field.code);
    field.isPastCode = true;
    return "";
  }
}
