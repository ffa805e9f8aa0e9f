import type { Condition, Derived, Group, Measure, Query } from "../../core/table-query.js";
import type { Column } from "../../core/table.js";
import { isNumeric } from "../query/check.js";
import { listed, readableName } from "../render/wording.js";
import { holdsNames } from "../store/profile.js";
import { flowOf, type Figure, type Flow, type Roles } from "./roles.js";
import { notUnderstood, Unclear, whichOf } from "./unclear.js";
import { IN_FULL, keyAmong, type ColumnCandidate } from "./words/mentions.js";
import type { Token, Tokens } from "./words/token.js";

/** A query in the making, and the question that it is made from. */
export class QueryDraft {
  readonly query: Query = { where: [], groups: [], measures: [], select: [] };
  derived?: Derived;
  /** What the question names several of, such as regions or months. With "or", they are not set side by side. */
  readonly series: { group: Group; isEither: boolean }[] = [];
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

  /** A condition gives the column one value. */
  isGiven({ name }: Column): boolean {
    return this.query.where.some(
      ({ columns, test, values, not }) => columns[0] === name && test === "is" && !not && values.length === 1,
    );
  }

  /** The column by which a condition names one row. */
  get rowKey(): Column | undefined {
    return this.roles.table.columns.find((each) => this.isGiven(each) && holdsNames(each) && this.roles.isUnique(each));
  }

  /** The likeliest column of those that fit. Two that are as likely are asked about. */
  pick(token: Token | undefined, fits: (column: Column) => boolean = () => true): ColumnCandidate | undefined {
    const [best, ...others] = token?.candidates.filter(({ column }) => fits(column)) ?? [];
    const rivals = others.filter(({ score, column }) => score === best?.score && column !== best.column);
    if (!token || !best || rivals.length === 0) return best;
    const names = [best, ...rivals].map(({ column }) => readableName(column.name));
    throw whichOf(this.tokens, token, names);
  }

  /** How a noun is counted: by its rows, or by the different values of the column that names it. */
  countOf({ kind, namesRows, candidates }: Token): Measure {
    const { roles } = this;
    const likeliest = candidates[0]?.column;
    const isOwn = kind === "column" && (!namesRows || likeliest?.type === "text");
    // An order may have several rows. An invoice has one, and two vendors may give theirs the same number.
    const key = kind === "table" && roles.table.kind !== "invoices" ? keyAmong(candidates) : undefined;
    const column = isOwn ? likeliest : key;
    const isEachRow = !column || (roles.isUnique(column) && (!isOwn || roles.isFilled(column)));
    return isEachRow ? { aggregate: "count" } : { aggregate: "distinct", column: column.name };
  }

  /** The figure that a token names, if it names one. */
  figureOf(token: Token | undefined): Figure | undefined {
    if (token?.kind === "aggregate")
      return token.sense === "sum" ? (token.candidates.find(({ score }) => score >= IN_FULL) ?? this.money) : undefined;
    const [best] = token?.candidates ?? [];
    if (!best || (token?.kind !== "column" && token?.kind !== "table")) return undefined;
    const fits = (column: Column) =>
      this.roles.figures.includes(column) || (isNumeric(column) && best.column === column && token.kind === "column");
    return isNumeric(best.column) || best.score < IN_FULL ? this.pick(token, fits) : undefined;
  }

  /** Whether the question is about money that went out, or that came in. */
  get flow(): Flow | undefined {
    const { tokens } = this;
    // "How much was I paid?"
    const self = tokens.words.findIndex(({ lower }) => lower === "i" || lower === "we");
    if (tokens.words[self - 1]?.sense === "be" && tokens.says("paid")) return "income";
    const isCostly = tokens.all.some(({ sense, terms }) => sense === "price" || terms.join() === "purchase");
    if (isCostly || tokens.has("verb", "spend", "cost")) return "outgoing";
    if (tokens.has("verb", "earn", "sell")) return "income";
    return tokens.all.flatMap(({ kind, terms }) => (kind === "value" ? [] : (flowOf(terms) ?? [])))[0];
  }

  /** What a customer spent is the table's income, so there only "we" can mean its costs. */
  get money(): Figure | undefined {
    const { tokens, roles, flow } = this;
    return roles.money(flow === "outgoing" && roles.names("buyer") && !tokens.says("we", "our") ? undefined : flow);
  }

  /** The figure that the question is about where it names none: money for "spent", pay for "earns". */
  get implied(): Figure | undefined {
    const { tokens, roles, money } = this;
    if (tokens.has("ask", "duration")) return roles.figure("duration");
    if (tokens.has("verb", "earn") || tokens.says("paid")) return roles.figure("pay") ?? money;
    if (tokens.has("verb", "work") && roles.figure("duration")) return roles.figure("duration");
    const isOfThing = roles.item && this.isGiven(roles.item) && this.query.where.length === 1;
    const isPriced = tokens.has("verb") ? tokens.has("verb", "cost") && !tokens.says("did") : !tokens.has("aggregate");
    if (isOfThing && isPriced) return roles.figure("price") ?? money;
    const [only, ...others] = roles.figures.filter((column) => !roles.is(column, "rank"));
    return money ?? (only && others.length === 0 && !this.flow ? { column: only } : undefined);
  }

  /** Asks which figure is meant, where the question does not say. */
  needFigure(figure: Figure | undefined): Figure {
    if (figure) return figure;
    const verb = this.flow && this.tokens.find("verb");
    if (verb) throw notUnderstood(this.tokens, verb);
    const names = this.roles.figures.map(({ name }) => readableName(name));
    if (names.length === 0) throw new Unclear("planNoFigures");
    const questions = names.map((name) => `${this.tokens.question} ${name}`);
    throw new Unclear("planWhichColumn", (words) => ({ choices: listed(words, names, "tableOr") }), questions);
  }
}

export const measureOf = (aggregate: Measure["aggregate"], { column, times }: Figure): Measure => ({
  aggregate,
  column: column.name,
  ...(times && { times: times.name }),
});
