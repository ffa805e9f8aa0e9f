import * as XLSX from "@e965/xlsx";
import { Parser } from "htmlparser2";
import { childOf, childrenOf } from "../../markup.js";
import type { Part } from "../../office/package.js";
import { SheetMarks, type Run } from "./sheet-marks.js";

type Attributes = Partial<Record<string, string>>;

const isOn = (strike?: Attributes) => strike !== undefined && !["0", "false"].includes(strike.val ?? "");
const mentionsStrike = (part?: Part) => part?.bytes?.includes("strike") === true;
const localName = (name: string) => name.slice(name.indexOf(":") + 1);

interface Visitor {
  open?: (name: string, attributes: Attributes) => void;
  close?: (name: string) => void;
  /** Gets each string of the part, with its runs if it has any. */
  string: (runs?: Run[]) => void;
  value?: (text: string) => void;
}

/** Goes through a sheet or the shared strings without building a tree, which would take many times their size. */
function scan(part: Part | undefined, visitor: Visitor): void {
  let [runs, run]: [Run[]?, Run?] = [];
  let current = "";
  new Parser(
    {
      onopentag(tag, attributes) {
        current = localName(tag);
        if (current === "r") (runs ??= []).push((run = { text: "" }));
        else if (run && current === "rPr") run.struck = false;
        else if (run && current === "strike") run.struck = isOn(attributes);
        else visitor.open?.(current, attributes);
      },
      ontext(text) {
        if (run && current === "t") run.text += text.replaceAll("_x000D_", "");
        else if (current === "v") visitor.value?.(text);
      },
      onclosetag(tag) {
        const name = localName(tag);
        current = "";
        if (name === "r") run = undefined;
        else if (name === "si" || name === "is") {
          visitor.string(runs);
          runs = undefined;
        } else visitor.close?.(name);
      },
    },
    { xmlMode: true },
  ).end(part?.bytes?.toString());
}

/** Gives a function that finds what is struck out in a sheet of an .xlsx workbook. */
export function xlsxMarks(book: Part): (sheet?: Part) => SheetMarks {
  const styles = book.linked("styles").find(mentionsStrike)?.parse();
  const fonts = childrenOf(childOf(styles, "fonts")).map((font) => isOn(childOf(font, "strike")?.attributes));
  const formats = childrenOf(childOf(styles, "cellXfs")).map(({ attributes }) => fonts[Number(attributes.fontId)]);
  const rules = childrenOf(childOf(styles, "dxfs")).map((rule) => isOn(childOf(rule, "font", "strike")?.attributes));
  const [shared] = book.linked("sharedStrings");
  const strings: (Run[] | undefined)[] = [];
  if (formats.includes(true) || mentionsStrike(shared)) scan(shared, { string: (runs) => strings.push(runs) });
  const mayStrike = [...formats, ...rules].includes(true) || strings.some((runs) => runs?.some((run) => run.struck));

  return (sheet) => {
    const marks = new SheetMarks();
    if (!mayStrike && !mentionsStrike(sheet)) return marks;
    // A row or a cell that gives no address follows the one before it.
    let [row, column] = [-1, -1];
    let cell: { attributes: Attributes; value: string; runs?: Run[] } = { attributes: {}, value: "" };
    scan(sheet, {
      open(name, attributes) {
        const { r: address, dxfId } = attributes;
        if (name === "row") [row, column] = [address ? Number(address) - 1 : row + 1, -1];
        else if (name === "cfRule" && rules[Number(dxfId)]) marks.unread.add("rules");
        else if (name === "c") {
          column = address ? XLSX.utils.decode_cell(address).c : column + 1;
          cell = { attributes, value: "" };
        }
      },
      value: (text) => (cell.value += text),
      string: (runs) => (cell.runs = runs),
      close(name) {
        const { attributes, value, runs } = cell;
        if (name === "c")
          marks.add(
            row,
            column,
            formats[Number(attributes.s ?? 0)],
            attributes.t === "s" ? strings[Number(value)] : runs,
          );
      },
    });
    return marks;
  };
}
