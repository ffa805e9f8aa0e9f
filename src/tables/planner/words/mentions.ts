import { wordsOfName } from "../../../core/context.js";
import { isIdentifier, wordsOfColumn } from "../../../core/table-columns.js";
import type { Column, Profile, TableOutline } from "../../../core/table.js";
import { cellTermsOf, wordSpansIn } from "../../query/terms.js";
import { comparisonKeyOf, keysOf, mayMean, means } from "../concepts.js";
import { flowOf, Roles, type Figure } from "../roles.js";

/** How surely some words mean a column. */
export const [IN_FULL, IN_ESSENCE, IN_PART] = [4, 3, 2];
const BY_SYNONYM = 0.75;

export interface ColumnCandidate extends Figure {
  score: number;
}

/** A column's name means the same without these. */
const SMALL = new Set(keysOf("of the in is has per"));
const GENERIC = new Set(keysOf("name id no number code date total last at on to by included usd eur gbp"));

/** The column that numbers what a noun names: "Order ID" for "orders". */
export const keyAmong = (candidates: readonly ColumnCandidate[]): Column | undefined =>
  candidates.find(({ column, score }) => score >= IN_ESSENCE && isIdentifier(column))?.column;

/** Finds the words of a question that name a table's columns, or its rows. */
export class Mentions {
  private readonly columns: { column: Column; keys: string[]; aside: string[]; whole: string }[];
  private readonly names: string[];
  private readonly nameKeys: Set<string>;

  constructor(readonly roles: Roles) {
    const { name, kind, label = "", columns } = roles.table;
    const own = [name, label, wordsOfColumn(name), ...(kind === "invoices" ? ["bill"] : [])];
    const names = kind === "items" ? ["item", "line item", "invoice item", "invoice line"] : own;
    this.names = names.map((each) => ` ${cellTermsOf(each).join(" ")} `);
    this.nameKeys = new Set(this.names.flatMap(keysOf));
    this.columns = columns.map((column) => {
      const keys = roles.termsOf(column).map(comparisonKeyOf);
      const telling = keys.filter((key) => !SMALL.has(key));
      const aside = keysOf(column.name.split("(")[1] ?? "");
      return { column, keys: telling.length > 0 ? telling : keys, aside, whole: cellTermsOf(column.name).join("") };
    });
  }

  /** The columns that some terms may mean, the likeliest first. */
  candidates(terms: readonly string[]): ColumnCandidate[] {
    const { roles } = this;
    const all = terms.map(comparisonKeyOf);
    // "Number of orders" is a count, and no Order Number. Nor is "no order".
    const isLed = all.slice(0, 2).join() === "number,of" || (terms[0] === "no" && terms.length > 1);
    const isNoName = SMALL.has(all[0] ?? "") || SMALL.has(all.at(-1) ?? "") || isLed;
    const keys = isNoName ? [] : all.filter((key) => !SMALL.has(key));
    const found: ColumnCandidate[] = this.columns.flatMap(({ column, whole, ...own }) => {
      const score =
        whole === terms.join("") && (!isNoName || terms.length > 1) ? IN_FULL + 0.2 : this.scoreOf(keys, own);
      // A line item's own tax is meant before its invoice's.
      return score > 0 ? { column, score: score - (column.carried ? 0.05 : 0) } : [];
    });
    if (found.length === 0 && terms.join(" ") === "report to") return this.candidates(["manager"]);
    // A word that stands for one side of a ledger, or one of several amounts, means no other column.
    const isMoney = terms.length === 1 && (flowOf(terms) ?? means(terms, "amount")) && !means(terms, "side");
    const money = isMoney && (roles.money(flowOf(terms)) ?? (roles.names("buyer") && roles.money()));
    if (money) found.push({ ...money, score: IN_PART + 0.2 });
    const person = means(terms, "staff") && found.length === 0 && roles.names("person");
    if (person) found.push({ column: person, score: IN_PART });
    if (roles.item && means(terms, "item") && !this.namesTable(terms))
      found.push({ column: roles.item, score: roles.table.kind === "items" ? IN_FULL : IN_PART });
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

  /** The verb is what each row records, as "delivered" is in Deliveries.xlsx. */
  isVerbOfName(verb: string): boolean {
    const stem = comparisonKeyOf(verb);
    const nouns = cellTermsOf(wordsOfColumn(this.roles.table.name)).filter((term) => this.isNounOfName(term));
    return stem.length > 3 && nouns.some((noun) => noun.startsWith(stem));
  }

  /** A noun that fits the rows, although nothing in the table says it: "orders", where rows have a buyer and an amount. */
  fitsRows(terms: readonly string[]): boolean {
    const { roles } = this;
    if (roles.table.kind !== "sheet") return false;
    const hasDeals = roles.names("buyer", "seller") ?? roles.date;
    const figure = flowOf(terms) ? roles.money(flowOf(terms)) : (roles.money("outgoing") ?? roles.figure("quantity"));
    if (means(terms, "deal")) return Boolean(hasDeals && figure);
    const isStaff = roles.table.columns.some((each) => roles.is(each, "pay", "hired", "age", "title"));
    return means(terms, "staff") && (isStaff || (!!roles.name && roles.isUnique(roles.name) && !roles.item));
  }

  private scoreOf(asked: readonly string[], own: { keys: string[]; aside: string[] }): number {
    if (asked.length === 0 || asked.length > own.keys.length) return 0;
    const rest = [...own.keys];
    let loss = 0;
    for (const key of asked) {
      // A heading cuts its unit short: "Downtime (mins)", "Hrs/week".
      const isCut = (other: string) =>
        other.length > 2 &&
        key.startsWith(other) &&
        other === own.keys.at(-1) &&
        (asked.length > 1 || own.aside.includes(other));
      const at = rest.includes(key)
        ? rest.indexOf(key)
        : rest.findIndex((other) => mayMean(key, other) || isCut(other));
      if (at < 0) return 0;
      if (rest[at] !== key) loss = BY_SYNONYM;
      rest.splice(at, 1);
    }
    if (rest.length === 0) return IN_FULL - 2 * loss;
    if (!rest.every((key) => GENERIC.has(key) || this.nameKeys.has(key) || own.aside.includes(key)))
      return IN_PART - loss;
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
