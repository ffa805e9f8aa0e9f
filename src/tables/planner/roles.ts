import { isIdentifier, wordsOfColumn } from "../../core/table-columns.js";
import type { Column, ColumnProfile, TableOutline } from "../../core/table.js";
import { monthOf } from "../../core/values/months.js";
import { isNumeric } from "../query/check.js";
import { cellTermsOf } from "../query/terms.js";
import { holdsNames } from "../store/profile.js";
import { means, placeIn, type Concept } from "./concepts.js";

/** A column of figures, or a price times a quantity. */
export interface Figure {
  column: Column;
  times?: Column;
}

/** Whether money went out or came in. */
export type Flow = "outgoing" | "income";

export const flowOf = (terms: readonly string[]): Flow | undefined =>
  (["outgoing", "income"] as const).find((flow) => means(terms, flow));

const [YES, NO] = ["true yes y x ✓ 1 ja oui wahr".split(" "), "false no n 0 nein non nee falsch".split(" ")];
const NO_MONEY: Concept[] = ["quantity", "duration", "tax", "owed", "planned", "part", "rate", "score"];

/** What a table's columns are for, where a question leaves that unsaid. */
export class Roles {
  readonly figures: Column[];
  /** The date that "in March" is about, or else a column of the months' names. */
  readonly date: Column | undefined;
  readonly year: Column | undefined;
  private readonly terms: Map<Column, string[]>;

  constructor(readonly table: TableOutline) {
    const { columns } = table;
    this.terms = new Map(columns.map((column) => [column, cellTermsOf(wordsOfColumn(column.name))]));
    this.year = columns.find((column) => column.role === "year" || means(this.termsOf(column), "year"));
    this.figures = columns.filter(
      (each) => isNumeric(each) && !isIdentifier(each) && !each.carried && each !== this.year,
    );
    const dates = columns.filter((column) => column.type === "date" && !this.is(column, "birth"));
    const isMonths = (column: Column) =>
      this.valuesOf(column).length > 0 && this.valuesOf(column).every((value) => monthOf(value) > 0);
    this.date =
      dates.find((column) => means(this.termsOf(column), "date")) ??
      dates.find((column) => !this.is(column, "owed")) ??
      columns.find((column) => column.type === "date") ??
      columns.find(isMonths);
  }

  named(name: string): Column {
    return this.table.columns.find((column) => column.name === name) as Column;
  }

  termsOf(column: Column): string[] {
    return this.terms.get(column) ?? [];
  }

  profileOf(column: Column): ColumnProfile {
    return this.table.profile.columns[this.table.columns.indexOf(column)] as ColumnProfile;
  }

  /** A column's values, where they are so few that its profile has them all. */
  valuesOf(column: Column): string[] {
    const { samples, distinct } = this.profileOf(column);
    return samples.length === distinct ? samples.map(String) : [];
  }

  /** Any word of a figure's name tells what it is. Of a text's, only the last: a Customer Type is no customer. */
  private placeOf(column: Column, concept: Concept): number {
    const terms = this.termsOf(column);
    const names = [terms, terms.filter((term) => term !== "name" && !isIdentifier({ name: term }))];
    const spaced = names.map((name) => ` ${name.join(" ")} `);
    return placeIn(concept, (entry) =>
      spaced.some((name) => (column.type === "text" ? name.endsWith(` ${entry} `) : name.includes(` ${entry} `))),
    );
  }

  is(column: Column, ...concepts: Concept[]): boolean {
    return concepts.some((concept) => this.placeOf(column, concept) >= 0);
  }

  /** The columns of a concept, the likeliest first. */
  all(concept: Concept, among = this.table.columns): Column[] {
    const own = among.filter((column) => this.is(column, concept) && this.profileOf(column).filled > 0);
    return own.sort((a, b) => this.placeOf(a, concept) - this.placeOf(b, concept));
  }

  /** The column that names buyers, items or the like. A name is better than a code. */
  names(...concepts: Concept[]): Column | undefined {
    const texts = this.table.columns.filter((column) => holdsNames(column));
    const found = concepts.flatMap((concept) => this.all(concept, texts));
    return found.find((column) => !isIdentifier(column)) ?? found[0];
  }

  /** A column that is only called Name. */
  get name(): Column | undefined {
    const isName = (column: Column) => ["name", "full name"].includes(this.termsOf(column).join(" "));
    return this.table.columns.find(isName) ?? this.names("lastName");
  }

  get item(): Column | undefined {
    return this.names("item", "description") ?? (this.figure("quantity") && this.name);
  }

  figure(concept: Concept): Figure | undefined {
    const rivals: Concept[] = concept === "price" ? ["amount"] : concept === "quantity" ? ["price", "threshold"] : [];
    const column = this.all(concept, this.figures).find((each) => !this.is(each, ...rivals));
    return column && { column };
  }

  /** What a row came to in money. A table that is called Expenses has no income. */
  money(flow?: Flow): Figure | undefined {
    const named = cellTermsOf(this.table.name).flatMap((term) => flowOf([term]) ?? []);
    if (flow === "income" && named.includes("outgoing") && !named.includes(flow)) return undefined;
    const amounts = this.figures.filter((column) => !this.is(column, ...NO_MONEY) && column.unit !== "%");
    const [outgoing, income] = [this.all("outgoing", amounts)[0], this.all("income", amounts)[0]];
    const plain = this.all("amount", amounts).find((column) => !this.is(column, "outgoing", "income"));
    const isEither = outgoing && income && !this.names("buyer", "item");
    const column = flow
      ? ({ outgoing, income }[flow] ?? plain)
      : (plain ?? (isEither ? undefined : (income ?? outgoing)));
    if (column ?? outgoing ?? income) return column && { column };
    const price = this.figure("price")?.column;
    if (price)
      return flow === "income" && !this.date ? undefined : { column: price, times: this.figure("quantity")?.column };
    const [only, ...others] = (flow ? amounts : this.figures).filter(({ type }) => type === "money");
    return only && others.length === 0 ? { column: only } : undefined;
  }

  /** Whether the sum of a figure means something, or its average. Of many a figure, its name tells neither. */
  usual({ column, times }: Figure): "sum" | "average" | undefined {
    const terms = this.termsOf(column);
    const isPaid = this.money()?.column === column && this.date !== undefined && !this.is(column, "pay");
    if (times || terms.includes("total") || (isPaid && !this.figure("quantity"))) return "sum";
    const isPrice = this.is(column, "price") && (!this.is(column, "outgoing") || this.is(column, "part"));
    if (column.unit === "%" || isPrice || this.is(column, "rate", "score", "pay", "age", "rank")) return "average";
    const isCounted = terms.at(-1) !== wordsOfColumn(column.name).split(" ").at(-1) || monthOf(terms[0] ?? "") > 0;
    const isAdded = this.is(column, "amount", "income", "outgoing", "tax", "planned", "quantity", "duration");
    return column.type === "money" || isCounted || isAdded ? "sum" : undefined;
  }

  isUnique(column: Column): boolean {
    const { filled, distinct } = this.profileOf(column);
    return filled === distinct;
  }

  isFilled(column: Column): boolean {
    return this.profileOf(column).filled === this.table.rowCount;
  }

  /** The years that a column's dates span. */
  yearsOf(column: Column): string[] {
    const [first, last] = this.profileOf(column).range?.map((day) => parseInt(String(day))) ?? [];
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, more) => String(Number(first) + more));
  }

  /** The values that mean yes, in a column that has only those and ones that mean no. */
  yesOf(column: Column): (string | number)[] | undefined {
    const { samples } = this.profileOf(column);
    const among = (words: string[]) => samples.filter((value) => words.includes(String(value).toLowerCase()));
    const isFlag = among([...YES, ...NO]).length === samples.length && samples.length > Number(column.type !== "text");
    return isFlag && !isIdentifier(column) ? (among(YES).length > 0 ? among(YES) : ["yes"]) : undefined;
  }
}
