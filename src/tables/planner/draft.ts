import type { Condition, Measure, Query } from "../../core/table-query.js";
import type { Column } from "../../core/table.js";
import { holdsNames } from "../store/profile.js";
import { isNumeric } from "../query/check.js";
import { listed } from "../render/wording.js";
import type { Figure, Roles } from "./roles.js";
import { IN_FULL, keyAmong } from "./words/mentions.js";
import { pick, Unclear, type Token, type Tokens } from "./words/token.js";

/** A query in the making, and the question that it is made from. */
export class QueryDraft {
  readonly query: Query = { where: [], groups: [], measures: [], select: [] };
  /** Columns of which the question names several values, to be shown side by side. */
  readonly compared: Column[] = [];
  /** The token that each condition began with. */
  readonly origins = new Map<Condition, Token>();

  constructor(
    readonly tokens: Tokens,
    readonly roles: Roles,
  ) {}

  /** Adds a condition, and takes in a "not" before the first of its tokens. */
  where(condition: Condition, ...used: (Token | undefined)[]): Condition {
    const { tokens } = this;
    const first = tokens.all.find((token) => used.includes(token));
    tokens.use(...used);
    // "did not buy a desk", "not sold by Ana"
    let lead = first;
    for (let word; (word = tokens.near(lead, -1, "verb", "by"));) lead = word;
    const not = tokens.near(lead, -1, "not");
    tokens.use(not);
    const added = not ? { ...condition, not: !condition.not } : condition;
    this.query.where.push(added);
    if (first) this.origins.set(added, first);
    return added;
  }

  /** A condition names one row, by a value that no other has. */
  get isOfOneRow(): boolean {
    return this.query.where.some(({ columns: [name = ""], test, values, not }) => {
      const column = this.roles.named(name);
      return test === "is" && !not && values.length === 1 && holdsNames(column) && this.roles.isUnique(column);
    });
  }

  /** How a noun is counted: by its rows, or by the different values of the column that names it. */
  countOf({ kind, namesRows, candidates }: Token): Measure {
    const likeliest = candidates[0]?.column;
    const isOwn = kind === "column" && (!namesRows || likeliest?.type === "text");
    // An order may have several rows. An invoice has one, and two vendors may give theirs the same number.
    const column = isOwn
      ? likeliest
      : kind === "table" && this.roles.table.kind !== "invoices"
        ? keyAmong(candidates)
        : undefined;
    const isEachRow =
      !column ||
      (isOwn ? this.roles.profileOf(column).distinct === this.roles.table.rowCount : this.roles.isUnique(column));
    return isEachRow ? { aggregate: "count" } : { aggregate: "distinct", column: column.name };
  }

  /** What a figure "by region" is, where the question does not say. */
  usualFor(figure: Figure): "sum" | "average" {
    return this.roles.addsUp(figure) ? "sum" : "average";
  }

  /** The figure that a token names, if it names one. */
  figureOf(token: Token | undefined): Figure | undefined {
    if (token?.kind === "aggregate")
      return token.sense === "sum"
        ? (token.candidates.find(({ score }) => score >= IN_FULL) ?? this.roles.money)
        : undefined;
    const [best] = token?.candidates ?? [];
    if (!best || (token?.kind !== "column" && token?.kind !== "table")) return undefined;
    const fits = (column: Column) =>
      this.roles.figures.includes(column) || (isNumeric(column) && best.column === column && token.kind === "column");
    return isNumeric(best.column) || best.score < IN_FULL ? pick(token, fits) : undefined;
  }

  /** The figure that the question's verb is about: money for "spent", pay for "earns". */
  get implied(): Figure | undefined {
    const { tokens, roles } = this;
    if (tokens.has("verb", "earn") || tokens.says(/\bpaid\b/)) return roles.figure("pay") ?? roles.money;
    if (tokens.has("verb", "cost"))
      return (tokens.has("table") && !tokens.has("value") ? undefined : roles.figure("price")) ?? roles.money;
    if (tokens.has("verb", "spend")) return roles.money;
    return roles.main;
  }

  /** Asks which figure is meant, where the question does not say. */
  needFigure(figure: Figure | undefined): Figure {
    if (figure) return figure;
    const names = this.roles.figures.map(({ name }) => name);
    if (names.length === 0) throw new Unclear("planNoFigures");
    throw new Unclear("planWhichColumn", (words) => ({ choices: listed(words, names, "tableOr") }));
  }
}

export const measureOf = (aggregate: Measure["aggregate"], { column, times }: Figure): Measure => ({
  aggregate,
  column: column.name,
  ...(times && { times: times.name }),
});
