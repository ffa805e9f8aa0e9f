import { childOf, childrenOf, within, type Element } from "../../markup.js";
import { meaningOf } from "../../story/field.js";
import { isOn, valAt } from "../values.js";

/** Word nests fields up to 20 deep. */
const MAX_OPEN = 20;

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
  const [name = "", , ...words] = code.split(" ").filter((word) => word !== "");
  if (name.toUpperCase() === "MACROBUTTON") return words.join(" ");
  return meaningOf(code).text ?? valAt(settings, "textInput", "default") ?? "";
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
    if (!field.isPastCode) field.link = meaningOf(field.code).link;
    field.isPastCode = true;
    return "";
  }
}
