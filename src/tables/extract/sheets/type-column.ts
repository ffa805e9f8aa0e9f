import { isIdentifier, wordsOfColumn } from "../../../core/table-columns.js";
import type { Cell, Column } from "../../../core/table.js";
import { amountOf, decimalMarkOf, narrowed, valueOfAmount } from "../../../core/values/cell-amounts.js";
import { dateOf, dateOfTimestamp, dateOrderOf } from "../../../core/values/cell-dates.js";
import { currencyOf } from "../../../core/values/currency.js";
import { isoDate, type DateOrder } from "../../../core/values/calendar.js";
import type { DecimalMark } from "../../../core/values/decimals.js";

/** How the rest of a table is written. It decides for a column whose own cells can be read two ways. */
export interface Habits {
  decimal: DecimalMark;
  order: DateOrder;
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
const NAMES_A_TIME = /(^| )(time|timestamp|date|datum|created|updated|modified|at)( |$)/;

export function habitsOf(columns: readonly string[][]): Habits {
  const cells = columns.flatMap((column) => column.slice(0, SAMPLE_CELLS));
  const amounts = cells.map(amountOf);
  const order = dateOrderOf(cells);
  const units = new Set(amounts.map((amount) => amount?.unit));
  const decimal = decimalMarkOf(amounts) ?? (cells.some((cell) => CONTINENTAL.test(cell)) ? "," : ".");
  const isEuropean = decimal === "," || units.has("EUR") || units.has("GBP");
  return { decimal, order: order ?? (isEuropean ? "day" : "month") };
}

/** The cells that `read` makes of a column, or nothing if too many are not of its kind. */
function readAll(texts: readonly string[], read: (text: string) => Cell | undefined): Cell[] | undefined {
  const filled = texts.reduce((count, text) => count + Number(!NOTHING.test(text)), 0);
  let strays = 0;
  const cells: Cell[] = [];
  for (const text of texts) {
    const cell = NOTHING.test(text) ? null : read(text);
    if (cell === undefined && ++strays > filled * (1 - MIN_TYPED_SHARE)) return undefined;
    cells.push(cell === undefined ? text : cell);
  }
  return filled > 0 ? cells : undefined;
}

function asDates(name: string, texts: readonly string[], habits: Habits): TypedColumn | undefined {
  const order = dateOrderOf(texts) ?? habits.order;
  const packed = (text: string) =>
    /^(19|20)\d{6}$/.test(text) ? isoDate(text.slice(0, 4), text.slice(4, 6), text.slice(6)) : dateOfTimestamp(text);
  const isTime = NAMES_A_TIME.test(wordsOfColumn(name));
  const cells = readAll(texts, (text) => dateOf(text, order) ?? (isTime ? packed(text) : undefined));
  return cells && { column: { name, type: "date" }, cells };
}

/** "Amount (EUR)", "Price in $", "Discount %" */
function unitInName(name: string): string | undefined {
  const marks = name.match(/%|[A-Z]{0,2}\p{Sc}|(?<=[([]|\bin )\p{L}{3,5}\b/gu) ?? [];
  const common = /(?:^|[ _])(usd|eur|gbp|chf|jpy|cny|inr|aud|sek|nok|dkk|pln)(?:$|[ _])/i.exec(name)?.[1];
  return marks.map((mark) => (mark === "%" ? mark : currencyOf(mark))).find(Boolean) ?? common?.toUpperCase();
}

function asNumbers(name: string, texts: readonly string[], habits: Habits): TypedColumn | undefined {
  if (texts.some((text) => NO_NUMBER.test(text))) return undefined;
  if (isIdentifier({ name }) && texts.some((text) => !/^\d*$/.test(text))) return undefined;
  const amounts = texts.map(amountOf);
  const mark = decimalMarkOf(amounts) ?? habits.decimal;
  const byText = new Map(texts.map((text, at) => [text, amounts[at]]));
  const cells = readAll(texts, (text) => {
    const amount = byText.get(text);
    return amount && valueOfAmount(amount, mark);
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
  if (units.size <= 1) return { column: { name, type: isMoney ? "money" : "number", unit }, cells };
  if (units.has("%")) return undefined;
  const currencies = amounts.map((amount) => (amount && (amount.unit ?? named)) ?? null);
  return { column: { name, type: "money" }, cells, currencies };
}

/** A column's type, and its cells in that type. */
export function typeColumn(name: string, texts: readonly string[], habits: Habits): TypedColumn {
  return (
    asDates(name, texts.map(narrowed), habits) ??
    asNumbers(name, texts, habits) ?? { column: { name, type: "text" }, cells: texts.map((text) => text || null) }
  );
}
