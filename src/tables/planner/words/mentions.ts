import { wordsOfName } from "../../../core/context.js";
import { isIdentifier, wordsOfColumn } from "../../../core/table-columns.js";
import type { Column, Profile, TableOutline } from "../../../core/table.js";
import { cellTermsOf, wordSpansIn } from "../../query/terms.js";
import { Roles, type Figure } from "../roles.js";
import { comparisonKeyOf, keysOf, mayMean } from "./synonyms.js";

/** How surely some words mean a column. */
export const [IN_FULL, IN_ESSENCE, IN_PART] = [4, 3, 2];
const BY_SYNONYM = 0.75;

export interface ColumnCandidate extends Figure {
  score: number;
}

/** A column's name means the same without these. */
const SMALL = new Set(keysOf("of the in is has per"));
const GENERIC = new Set(keysOf("name id no number code date total last at on included usd eur gbp"));
const MONEY = new Set(cellTermsOf("amount value spend spending revenue sales turnover money cost expense expenditure"));
const INCOME = new Set(cellTermsOf("revenue sales turnover"));
const DEALS = new Set(cellTermsOf("order purchase sale transaction payment expense"));
const PEOPLE = new Set(cellTermsOf("people person employee staff worker"));

/** The column that numbers what a noun names: "Order ID" for "orders". */
export const keyAmong = (candidates: readonly ColumnCandidate[]): Column | undefined =>
  candidates.find(({ column, score }) => score >= IN_ESSENCE && isIdentifier(column))?.column;

/** Finds the words of a question that name a table's columns, or its rows. */
export class Mentions {
  private readonly columns: { column: Column; keys: string[]; whole: string }[];
  private readonly names: string[];
  private readonly nameKeys: Set<string>;

  constructor(readonly roles: Roles) {
    const { name, kind, label = "", parts, columns } = roles.table;
    const names = kind === "items" ? ["item", "line item", "invoice item", "invoice line"] : [name, label];
    const all = [...names, ...(kind === "invoices" ? ["bill"] : []), ...(parts ? [] : [wordsOfColumn(name)])];
    this.names = all.map((each) => ` ${cellTermsOf(parts ? wordsOfColumn(each) : each).join(" ")} `);
    this.nameKeys = new Set([...this.names.flatMap(keysOf), ...(kind === "sheet" ? [] : keysOf("invoice"))]);
    this.columns = columns.map((column) => {
      const keys = keysOf(roles.wordsOf(column));
      const telling = keys.filter((key) => !SMALL.has(key));
      return { column, keys: telling.length > 0 ? telling : keys, whole: cellTermsOf(column.name).join("") };
    });
  }

  /** The columns that some terms may mean, the likeliest first. */
  candidates(terms: readonly string[]): ColumnCandidate[] {
    const all = terms.map(comparisonKeyOf);
    const whole = terms.join("");
    // "Number of orders" is a count, and no Order Number.
    const isNoName =
      SMALL.has(all[0] ?? "") || SMALL.has(all.at(-1) ?? "") || /^(number|count) of /.test(all.join(" "));
    const keys = isNoName ? [] : all.filter((key) => !SMALL.has(key));
    const found: ColumnCandidate[] = this.columns.flatMap((each) => {
      const score =
        each.whole === whole && (!isNoName || terms.length > 1) ? IN_FULL + 0.2 : this.scoreOf(keys, each.keys);
      // A line item's own tax is meant before its invoice's.
      return score > 0 ? { column: each.column, score: score - (each.column.carried ? 0.05 : 0) } : [];
    });
    if (found.length === 0 && all.join(" ") === "report to") return this.candidates(["manager"]);
    const { money } = this.roles;
    const word = terms.length === 1 ? (terms[0] ?? "") : "";
    if (money && MONEY.has(word) && !this.mistakesCosts(word))
      found.push({ ...money, score: IN_PART + (this.roles.addsUp(money) ? 0.2 : 0.1) });
    const item =
      /^(product|article|thing|good)$/.test(word) && this.roles.table.kind === "items" && this.roles.names("item");
    if (item) found.push({ column: item, score: IN_FULL });
    return found.sort((a, b) => b.score - a.score);
  }

  /** How many of these terms, from the first on, the table's name and its columns' have at all. */
  reach(terms: readonly string[]): number {
    const isOwn = (key: string) =>
      SMALL.has(key) || this.nameKeys.has(key) || this.columns.some(({ keys }) => keys.includes(key));
    const end = terms.findIndex((term) => !isOwn(comparisonKeyOf(term)));
    return end < 0 ? terms.length : end;
  }

  /** The terms are the table's name, or a part of it. */
  namesTable(terms: readonly string[]): boolean {
    const run = ` ${terms.join(" ")} `;
    return this.names.some((name) => (this.roles.table.kind === "items" ? name === run : name.includes(run)));
  }

  /** The term is what the table's name calls its rows, as "hotel" is in "Paris hotels.csv" and "paris" is not. */
  isNounOfName(term: string): boolean {
    const words = wordSpansIn(wordsOfColumn(wordsOfName(this.roles.table.name)));
    return words.some((word) => word.term === term && (words.length === 1 || word.text !== term));
  }

  /** A noun that fits the rows, although nothing in the table says it: "orders", where rows have a buyer and an amount. */
  fitsRows(term: string): boolean {
    const { roles } = this;
    if (roles.table.kind !== "sheet" || this.mistakesCosts(term)) return false;
    if (DEALS.has(term))
      return Boolean(
        (roles.money ?? roles.figure("quantity")) &&
        (roles.names("buyer", "seller") ?? (roles.names("item") && roles.date)),
      );
    const person = roles.names("person");
    const isStaff = roles.table.columns.some((column) =>
      /salary|department|hire|age\b|title|first name/.test(roles.wordsOf(column)),
    );
    return PEOPLE.has(term) && isStaff && (person !== undefined || roles.figure("pay") !== undefined);
  }

  /** The term means income, and the table's money is what was paid out, or a list of prices. */
  private mistakesCosts(term: string): boolean {
    const { money } = this.roles;
    if (!INCOME.has(term) || !money) return false;
    return /cost|spen[dt]|expense/.test(this.roles.wordsOf(money.column)) || !this.roles.addsUp(money);
  }

  private scoreOf(asked: readonly string[], own: readonly string[]): number {
    if (asked.length > own.length) return 0;
    const rest = [...own];
    let loss = 0;
    for (const key of asked) {
      const at = rest.includes(key) ? rest.indexOf(key) : rest.findIndex((other) => mayMean(key, other));
      if (at < 0) return 0;
      if (rest[at] !== key) loss = BY_SYNONYM;
      rest.splice(at, 1);
    }
    if (asked.length === 0) return 0;
    if (rest.length === 0) return IN_FULL - 2 * loss;
    if (!rest.every((key) => GENERIC.has(key) || this.nameKeys.has(key))) return IN_PART - loss;
    // "Customer" is the customer's name before their number, and "date" the table's own before any other.
    const preferred = [["name"], ["id", "number"], [...this.nameKeys]].findIndex((keys) =>
      keys.some((key) => rest.includes(key)),
    );
    return IN_ESSENCE - loss + (preferred < 0 ? 0 : 0.2 - 0.05 * preferred);
  }
}

const KNOWN = new WeakMap<Profile, Mentions>();

/** Worked out once for as long as a table's outline is cached. */
export function mentionsIn(table: TableOutline): Mentions {
  const mentions = KNOWN.get(table.profile) ?? new Mentions(new Roles(table));
  KNOWN.set(table.profile, mentions);
  return mentions;
}
