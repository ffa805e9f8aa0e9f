import { isIdentifier, wordsOfColumn } from "../../core/table-columns.js";
import type { Column, ColumnProfile, TableOutline } from "../../core/table.js";
import { monthOf } from "../../core/values/months.js";
import { isNumeric } from "../query/check.js";
import { ADDED, AVERAGED, NAMES, NOT_ADDED } from "./role-names.js";

/** A column of figures, or a price times a quantity. */
export interface Figure {
  column: Column;
  times?: Column;
  /** It is a price, but what each buyer paid, so it adds up. */
  isPaid?: boolean;
}

/** What a table's columns are for, where a question leaves that unsaid. */
export class Roles {
  readonly figures: Column[];
  readonly dates: Column[];
  private readonly words: Map<Column, string>;

  /** What a row came to in money. */
  readonly money: Figure | undefined;
  /** The date that "in March" is about. */
  readonly date: Column | undefined;

  constructor(readonly table: TableOutline) {
    this.words = new Map(table.columns.map((column) => [column, wordsOfColumn(column.name)]));
    const numbers = table.columns.filter((column) => isNumeric(column) && !isIdentifier(column) && !column.carried);
    this.figures = numbers.filter((column) => !this.is("year", column));
    this.dates = table.columns.filter(({ type }) => type === "date");
    this.date =
      this.find("date", this.dates) ?? this.dates.find((column) => !this.is("birth", column)) ?? this.dates[0];
    this.money = this.findMoney();
  }

  named(name: string): Column {
    return this.table.columns.find((column) => column.name === name) as Column;
  }

  wordsOf(column: Column): string {
    return this.words.get(column) ?? "";
  }

  profileOf(column: Column): ColumnProfile {
    return this.table.profile.columns[this.table.columns.indexOf(column)] as ColumnProfile;
  }

  is(role: keyof typeof NAMES, column: Column): boolean {
    return NAMES[role].some((name) => name.test(this.wordsOf(column)));
  }

  find(role: keyof typeof NAMES, among = this.table.columns): Column | undefined {
    return NAMES[role].flatMap((name) => among.filter((column) => name.test(this.wordsOf(column))))[0];
  }

  /** The column that names buyers, items or the like. A name is better than a code, and that than an address. */
  names(...roles: ("buyer" | "seller" | "person" | "item")[]): Column | undefined {
    const texts = this.table.columns.filter(
      (column) =>
        (column.type === "text" || isIdentifier(column)) &&
        this.profileOf(column).filled > 0 &&
        !/address|mail|phone|tax|type|category|city|country|segment/.test(this.wordsOf(column)),
    );
    const [plain, codes] = [texts.filter((column) => !isIdentifier(column)), texts.filter(isIdentifier)];
    return roles.map((role) => this.find(role, plain) ?? this.find(role, codes)).find(Boolean);
  }

  figure(role: "price" | "quantity" | "pay" | "age"): Figure | undefined {
    const column = this.find(
      role,
      role === "price" ? this.figures.filter((each) => !this.is("total", each)) : this.figures,
    );
    return column && { column };
  }

  private findMoney(): Figure | undefined {
    const total = this.find(
      "total",
      this.figures.filter((column) => !this.is("quantity", column) && column.unit !== "%"),
    );
    const [price, quantity] = [this.figure("price")?.column, this.figure("quantity")?.column];
    if (total) return { column: total };
    const times = price && /price|pr[ei]|unit/.test(this.wordsOf(price)) ? quantity : undefined;
    if (price) return { column: price, times, isPaid: this.names("buyer") !== undefined };
    const amounts = this.figures.filter(({ type }) => type === "money");
    return amounts.length === 1 ? { column: amounts[0] as Column } : undefined;
  }

  /** What "largest" or "over 500" is about. */
  get main(): Figure | undefined {
    return this.money ?? (this.figures.length === 1 ? { column: this.figures[0] as Column } : undefined);
  }

  addsUp({ column, times, isPaid }: Figure): boolean {
    if (times ?? isPaid) return true;
    const words = this.wordsOf(column);
    const isRate = column.unit === "%" || NOT_ADDED.test(words) || /^unit /.test(words);
    const isAdded = column.type === "money" || ADDED.test(words) || this.is("total", column) || monthOf(words) > 0;
    return isNumeric(column) && (/total/.test(words) || (isAdded && !isRate));
  }

  isAveraged({ column }: Figure): boolean {
    return column.unit === "%" || AVERAGED.test(this.wordsOf(column));
  }

  /** The year of a column's dates, if all are in one. */
  onlyYearOf(column: Column): string | undefined {
    const [first, last] = this.profileOf(column).range?.map((day) => String(day).slice(0, 4)) ?? [];
    return first === last ? first : undefined;
  }

  isUnique(column: Column): boolean {
    const { filled, distinct } = this.profileOf(column);
    return filled === distinct;
  }

  /** Each of its values stands for one row, as a last name does in a list of staff. */
  namesOneRow(column: Column): boolean {
    return this.isUnique(column) || (this.is("lastName", column) && this.figure("pay") !== undefined && !this.money);
  }

  /** The values that mean yes and no, in a column that has no others. */
  flagsOf(column: Column): { yes: (string | number)[]; no: (string | number)[] } | undefined {
    const { samples } = this.profileOf(column);
    const among = (words: RegExp) => samples.filter((value) => words.test(String(value)));
    const [yes, no] = [among(/^(true|yes|y|x|1|ja|oui|wahr)$/i), among(/^(false|no|n|0|nein|non|nee|falsch)$/i)];
    const isFlag = yes.length + no.length === samples.length && samples.length > (column.type === "text" ? 0 : 1);
    return isFlag && !isIdentifier(column) ? { yes: yes.length > 0 ? yes : ["yes"], no } : undefined;
  }
}
