import { isIdentifier, wordsOfColumn } from "../../../core/table-columns.js";
import type { Cell, Column } from "../../../core/table.js";
import { amountOf, decimalMarkOf, narrowed, valueOfAmount } from "../../../core/values/cell-amounts.js";
import { dateOf, dateOfTimestamp, dateOrderOf } from "../../../core/values/cell-dates.js";
import { currencyOf } from "../../../core/values/currency.js";
import { isoDate, type DateOrder } from "../../../core/values/calendar.js";
import { fitsMark, type DecimalMark } from "../../../core/values/decimals.js";
import { namesDays } from "../../../core/values/date-serials.js";
import { isYear } from "../../../core/values/periods.js";
import { roleOf } from "./column-role.js";

/** How the rest of a table is written. It decides for a column whose own cells can be read two ways. */
export interface Habits {
  decimal: DecimalMark;
  /** No cell proves `decimal`. */
  isGuess: boolean;
  order: DateOrder;
}

/** A column's cells as they are displayed, and in a workbook the stored value of each that is no text. */
export interface ColumnTexts {
  shown: string[];
  exact: (string | undefined)[];
}

export interface TypedColumn {
  column: Column;
  cells: Cell[];
  /** Each cell's currency, where the column has several. */
  currencies?: Cell[];
}

/** What people and programs write for "no value". */
const NOTHING = /^([-–—?]+|n\/?a|n\.a\.|null|nan|none|nil|tb[dc]|#[\w/]+[!?]?|\p{Sc} ?-|- ?\p{Sc})?$/iu;
/** With more stray texts than this leaves, a column is text. */
const MIN_TYPED_SHARE = 0.75;
const SAMPLE_CELLS = 2000;
/** Leading zeros would be lost, and so would digits past the fifteenth. */
const NO_NUMBER = /^(0\d+|\d{16,})$/;
const NAMES_MONEY = /^(line |order |grand )?total$|(^| )(price|amount|cost|revenue|salary|betrag|preis)$/;
/** Those who write "31.01.2024" or "1.200 €" have a decimal comma. */
const CONTINENTAL = /^(\d\d\.\d\d\.\d{4}|-?[1-9]\d{0,2}\.\d{3} ?€)$/;
const TIME_WORDS = new Set(["time", "timestamp", "created", "updated", "modified"]);

/** "1.250" may be a thousand and more, or one and a quarter. */
const isAmbiguous = (digits = "", mark: DecimalMark = ".") =>
  digits.includes(mark) && fitsMark(digits, ".") && fitsMark(digits, ",");

/** The amounts that are written as text. A stored number has no marks, whatever it is shown with. */
const writtenAmounts = ({ shown, exact }: ColumnTexts) =>
  shown.map((text, at) => (exact[at] === undefined ? amountOf(text) : undefined));

/**
 * Whether a column's points look like those of thousands. Decimals are padded to three places in all cells or in none,
 * so "6.950" beside "800" is no decimal. Nor are a workbook's texts whose third place is always zero.
 */
function groupsByPoints(column: ColumnTexts, isWorkbook: boolean): boolean {
  const pointed = writtenAmounts(column).flatMap((amount) =>
    isAmbiguous(amount?.digits) ? (amount?.digits ?? []) : [],
  );
  const padded = pointed.filter((digits) => digits.endsWith("0")).length;
  const hasWhole = column.shown.some(
    (text) => Number.isInteger(Number(text)) && Number(text) > 9 && !text.includes("."),
  );
  return padded > 0 && (hasWhole || (isWorkbook && padded === pointed.length));
}

export function habitsOf(all: readonly ColumnTexts[], isWorkbook: boolean): Habits {
  const columns = all.map(({ shown, exact }) => ({ shown: shown.slice(0, SAMPLE_CELLS), exact }));
  const [cells, amounts] = [columns.flatMap(({ shown }) => shown), columns.flatMap(writtenAmounts)];
  const order = dateOrderOf(columns.flatMap(({ shown, exact }) => shown.filter((_, at) => exact[at] === undefined)));
  const units = new Set(cells.map((cell) => amountOf(cell)?.unit));
  const proven = decimalMarkOf(amounts) ?? (cells.some((cell) => CONTINENTAL.test(cell)) ? "," : undefined);
  const isGrouped =
    !amounts.some((amount) => isAmbiguous(amount?.digits, ",")) &&
    columns.some((each) => groupsByPoints(each, isWorkbook));
  const decimal = proven ?? (isGrouped ? "," : ".");
  const isEuropean = decimal === "," || units.has("EUR") || units.has("GBP");
  return { decimal, isGuess: !proven, order: order ?? (isEuropean ? "day" : "month") };
}

/** The cells that `read` makes of a column, or nothing if too many are not of its kind. */
function readAll(texts: readonly string[], read: (text: string, at: number) => Cell | undefined): Cell[] | undefined {
  const filled = texts.reduce((count, text) => count + Number(!NOTHING.test(text)), 0);
  let strays = 0;
  const cells: Cell[] = [];
  for (const [at, text] of texts.entries()) {
    const cell = NOTHING.test(text) ? null : read(text, at);
    if (cell === undefined && ++strays > filled * (1 - MIN_TYPED_SHARE)) return undefined;
    cells.push(cell === undefined ? text : cell);
  }
  return filled > 0 ? cells : undefined;
}

function asDates(name: string, texts: readonly string[], habits: Habits): TypedColumn | undefined {
  const order = dateOrderOf(texts) ?? habits.order;
  const packed = (text: string) =>
    text.length === 8 && isYear(Number(text.slice(0, 4)))
      ? isoDate(text.slice(0, 4), text.slice(4, 6), text.slice(6))
      : dateOfTimestamp(text);
  const isTime =
    namesDays(name) ||
    wordsOfColumn(name)
      .split(" ")
      .some((word) => TIME_WORDS.has(word));
  const cells = readAll(texts, (text) => dateOf(text, order) ?? (isTime ? packed(text) : undefined));
  return cells && { column: { name, type: "date" }, cells };
}

/** "Amount (EUR)", "Price in $", "Discount %" */
function unitInName(name: string): string | undefined {
  const marks = name.match(/%|[A-Z]{0,2}\p{Sc}|(?<=[([]|\bin )\p{L}{3,5}\b/gu) ?? [];
  const common = /(?:^|[ _])(usd|eur|gbp|chf|jpy|cny|inr|aud|sek|nok|dkk|pln)(?:$|[ _])/i.exec(name)?.[1];
  return marks.map((mark) => (mark === "%" ? mark : currencyOf(mark))).find(Boolean) ?? common?.toUpperCase();
}

function asNumbers(
  name: string,
  texts: readonly string[],
  given: ColumnTexts,
  habits: Habits,
): TypedColumn | undefined {
  if (texts.some((text) => NO_NUMBER.test(text))) return undefined;
  if (isIdentifier({ name }) && texts.some((text) => !/^\d*$/.test(text))) return undefined;
  const amounts = texts.map(amountOf);
  const written = amounts.map((amount, at) => (given.exact[at] === undefined ? amount : undefined));
  const proven = decimalMarkOf(written);
  const cells = readAll(texts, (_, at) => {
    const amount = amounts[at];
    return amount && valueOfAmount(amount, written[at] ? (proven ?? habits.decimal) : ".");
  });
  if (!cells) return undefined;
  const named = unitInName(name);
  const units = new Set(amounts.flatMap((amount) => (amount && (amount.unit ?? named)) ?? []));
  // Under "Amount (USD)", "$" is that dollar.
  if (named && named !== "%" && units.has("$") && named.endsWith("D")) units.add(named).delete("$");
  const [unit] = units;
  const isMoney = unit
    ? unit !== "%"
    : NAMES_MONEY.test(wordsOfColumn(name)) && amounts.some((amount) => /[.,]\d\d$/.test(amount?.digits ?? ""));
  const doubted = habits.isGuess && !proven ? written.findIndex((amount) => isAmbiguous(amount?.digits)) : -1;
  const ambiguous = doubted < 0 ? undefined : { written: texts[doubted] ?? "", value: Number(cells[doubted]) };
  if (units.size <= 1) return { column: { name, type: isMoney ? "money" : "number", unit, ambiguous }, cells };
  if (units.has("%")) return undefined;
  const currencies = amounts.map((amount) => (amount && (amount.unit ?? named)) ?? null);
  return { column: { name, type: "money", ambiguous }, cells, currencies };
}

/** A column's type, and its cells in that type. `isFirst` says that it leads its table. */
export function typeColumn(name: string, given: ColumnTexts, habits: Habits, isFirst: boolean): TypedColumn {
  const { shown, exact } = given;
  const texts = shown.map((text, at) => exact[at] ?? text);
  const typed = asDates(name, texts.map(narrowed), habits) ?? asNumbers(name, texts, given, habits);
  if (!typed) return { column: { name, type: "text" }, cells: shown.map((text) => text || null) };
  if (typed.column.type !== "number" || typed.column.unit || NAMES_MONEY.test(wordsOfColumn(name))) return typed;
  const numbers = shown.filter((_, at) => typeof typed.cells[at] === "number");
  return { ...typed, column: { ...typed.column, role: roleOf(name, numbers, isFirst) } };
}
