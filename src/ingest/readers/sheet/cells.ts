import * as XLSX from "@e965/xlsx";
import { currencyOf } from "../../../core/values/currency.js";
import { struck, tidy } from "../clean.js";
import { addressOf, withAddress } from "../link.js";
import type { CellDetail } from "./grid.js";
import { markedText, type Run } from "./marks/sheet-marks.js";

/** Excel keeps this many digits, and the rest is binary noise. */
const DIGITS = 15;
const formats = XLSX.SSF as {
  is_date(format: string): boolean;
  format(format: string, value: number, options: { date1904?: boolean }): string;
};

/** A cell as Excel displays it. */
export function displayed({ t: type, v: value, w: shown, z: format }: XLSX.CellObject): string {
  if (type === "z") return "";
  // A column too narrow for a long number shows 1.23457E+11, which nobody would search for.
  if (type === "n" && (format ?? "General") === "General" && Number.isSafeInteger(value)) return String(value);
  return tidy(shown ?? String(value ?? ""));
}

/** A stored number unrounded, or a date in ISO form. A sum of displayed values would not be Excel's own. */
export function exactOf(
  { t: type, v: value, w: shown = "", z }: XLSX.CellObject,
  date1904?: boolean,
): string | undefined {
  if (type !== "n" || typeof value !== "number") return undefined;
  const format = String(z ?? "General");
  if (formats.is_date(format)) {
    const hasDay = /[dy]/i.test(format.replace(/\[.*?\]|".*?"/g, ""));
    return (hasDay && formats.format("yyyy-mm-dd hh:mm:ss", value, { date1904 })) || undefined;
  }
  // A postcode or a telephone number keeps its displayed form, with leading zeros and dashes.
  if (/^0\d|\d[-)] ?\d/.test(shown)) return undefined;
  const plain = (number: number) => String(Number(number.toPrecision(DIGITS)));
  if (shown.includes("%")) return `${plain(value * 100)}%`;
  const signs = shown.match(/[A-Z]{0,2}\p{Sc}|\p{L}{2,5}/gu) ?? [];
  return [plain(value), signs.map(currencyOf).find(Boolean)].filter(Boolean).join(" ");
}

/** The outside address that a cell links to, unless its text says as much. */
export function linkOf({ l: link, f: formula }: XLSX.CellObject, text: string): string | undefined {
  const [call, given, after] = formula?.split('"', 3) ?? [];
  const isWhole = call?.toUpperCase() === "HYPERLINK(" && [",", ")", ";"].includes(after?.trim().charAt(0) ?? "");
  const address = addressOf(link?.Target ?? (isWhole ? given : undefined));
  return withAddress(text, address) === text ? undefined : address;
}

/** A cell's text and its detail, where all of it or some runs are struck out. */
export function struckCell(text: string, runs: Run[] | "all"): [string, CellDetail] {
  if (runs === "all") return [text, { struck: "all", marked: tidy(struck(text)) }];
  const live = tidy(runs.map((run) => (run.struck ? "" : run.text)).join(""));
  return [live || text, { struck: live ? "part" : "all", marked: markedText(runs) }];
}
