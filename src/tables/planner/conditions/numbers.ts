import { isIdentifier } from "../../../core/table-columns.js";
import type { Aggregate, Measure, Test } from "../../../core/table-query.js";
import type { Column } from "../../../core/table.js";
import { readableName } from "../../render/wording.js";
import { holdsNames } from "../../store/profile.js";

import { measureOf, type QueryDraft } from "../draft.js";
import { type Figure } from "../roles.js";
import { Absent, notUnderstood, whichOf } from "../unclear.js";
import { follows, isPlural, type Token } from "../words/token.js";
import { keepCurrency } from "./currency.js";

const OLDEST = 120;

/** "top 5", "the 3 largest", "which 5 customers spent most" */
export function isLimit({ tokens }: QueryDraft, token: Token): boolean {
  const after = tokens.after(token);
  const ranks = tokens.all.some(
    (each) => (each.kind === "highest" || each.kind === "lowest") && (each === after || tokens.after(each) === token),
  );
  const opens = tokens.before(token).every(({ kind }) => kind === "ask");
  const counts = after?.kind === "table" || after?.kind === "rows" || after?.candidates[0]?.column.type === "text";
  return token.sense === "" && Number.isInteger(token.number) && (ranks || (opens && counts));
}

/** "more than 4 chairs", "5 or more items" */
function countsItems({ tokens, roles }: QueryDraft, number: Token, last: Token): boolean {
  const { terms = [], matches = [] } = tokens.after(last) ?? {};
  const isItem = terms.join() === "item" || matches.some(({ column }) => column === roles.item?.name);
  return isItem && number.sense === "" && roles.figure("quantity") !== undefined;
}

/** The figure that a comparison implies, where it names none: "older than 50", "over 20%", "over 3 and under 7 units". */
function impliedBy(draft: QueryDraft, number: Token, first: Token, last: Token): Figure | undefined {
  const { tokens, roles, query, implied } = draft;
  const [age, next] = [roles.figure("age"), tokens.after(last)];
  if (countsItems(draft, number, last)) return roles.figure("quantity");
  if ([first, last].some(({ terms }) => terms.includes("older") || terms.includes("younger"))) return age;
  if (["cheaper than", "more expensive than"].includes(first.lower)) return roles.figure("price") ?? draft.money;
  const earlier = tokens.near(first, -1, "join") && query.where.at(-1);
  const later = tokens.near(tokens.near(tokens.near(last, 1, "join"), 1, "compare"), 1, "number");
  const shared = earlier ? { column: roles.named(earlier.columns[0] ?? "") } : draft.figureOf(tokens.after(later));
  if (shared && roles.figures.includes(shared.column) && (number.sense === "" || shared.column.unit)) return shared;
  if (number.sense === "%") return roles.figures.flatMap((column) => (column.unit === "%" ? { column } : []))[0];
  if (number.sense !== "") return implied;

  // "More than 2 products" is no amount of money.
  if (next?.kind === "column" && isPlural(next)) throw notUnderstood(tokens, number, next);
  // In "staff over 50" it is people who are compared, and in "staff who earn over 50" it is not.
  const isOfPeople = !tokens.before(first).some(({ kind, sense }) => kind === "verb" && sense !== "work");
  if (!age || (number.number ?? 0) > OLDEST || !isOfPeople) return implied;
  if (!implied || implied.column === age.column || Number(roles.profileOf(implied.column).range?.[0]) > OLDEST)
    return age;
  const names = [age, implied].map(({ column }) => readableName(column.name));
  throw whichOf(tokens, number, names, (name) => `${number.text} in ${name}`);
}

/** What each group is tested by, where something with many rows is asked for: "customers with more than 5 orders". */
function groupMeasure(draft: QueryDraft, first: Token, after?: Token, figure?: Figure): Measure | undefined {
  const { tokens, roles } = draft;
  const earlier = tokens.before(first).filter(({ used }) => !used);
  const hasMany = (column?: Column) => column && holdsNames(column) && !roles.isUnique(column);
  const isGroup = ({ kind, sense, candidates: [best] }: Token) =>
    kind === "column" ? hasMany(best?.column) : kind === "period" || (sense === "who" && !roles.figure("pay"));
  if (!earlier.some(isGroup)) return undefined;
  if (!figure) return after && draft.countOf(after);
  const aggregate = [...earlier.slice(-2), after].find((token) => token?.kind === "aggregate");
  const isAdded = (draft.flow ?? tokens.has("verb")) && roles.usual(figure) === "sum";
  tokens.use(aggregate);
  return (aggregate ?? isAdded) ? measureOf((aggregate?.sense ?? "sum") as Aggregate, figure) : undefined;
}

function compare(draft: QueryDraft, test: Test, numbers: [Token, ...Token[]], words: (Token | undefined)[]): void {
  const { tokens, roles, query } = draft;
  const all = tokens.all.filter((token) => numbers.includes(token) || words.includes(token));
  const [first, last, [number]] = [all[0] as Token, all.at(-1) as Token, numbers];
  const not = tokens.near(first, -1, "not");
  const after = [tokens.near(last, 1, "column", "table", "rows", "aggregate")].find(
    (each) => each && follows(each, "", "in", "of"),
  );
  const before = tokens.near(not ?? first, -1, "column", "aggregate", "count");
  const naming = [after?.kind === "column" ? after : undefined, before].find((token) => draft.figureOf(token));
  const isOfItems = countsItems(draft, number, last);
  const isNoun = !isOfItems && after?.kind !== "aggregate" && after !== naming && after === tokens.after(last);
  const counting = (isNoun ? after : undefined) ?? (before?.kind === "count" ? before : undefined);
  const count = counting && groupMeasure(draft, first, counting);
  const figure = count ? undefined : draft.needFigure(draft.figureOf(naming) ?? impliedBy(draft, number, first, last));
  const measure = count ?? groupMeasure(draft, first, after, figure);

  const unit = numbers.map(({ sense }) => sense).find(Boolean);
  if (unit && unit !== "%") keepCurrency(draft, figure?.column, unit);
  if (unit === "%" && (!figure || figure.column.type === "money")) throw notUnderstood(tokens, ...numbers);
  // A column may hold 0.2 for 20%.
  const highest = figure && !figure.column.unit ? Number(roles.profileOf(figure.column).range?.[1]) : Infinity;
  const values = numbers.map(({ number = 0 }) => (unit === "%" && highest <= 1 ? number / 100 : number));
  const tested = { test, values: values.sort((a, b) => a - b) };
  // "Orders with a total amount over 500" has no sum in it. "Total amount over 500" does, and needs its words again.
  const total = naming === before ? tokens.near(before, -1, "aggregate") : undefined;
  if (!total || tokens.before(total).some(({ kind }) => kind === "table"))
    tokens.use(naming, total?.sense === "sum" ? total : undefined);
  tokens.use(...all, not, count && counting, isOfItems && after?.kind === "column" ? after : undefined);
  if (measure && (query.having || not)) throw notUnderstood(tokens, ...all);
  if (measure) Object.assign(query, { measures: [measure], having: tested });
  else if (figure) {
    const { column, times } = figure;
    draft.where({ columns: [column.name], times: times?.name, ...tested, ...(not && { not: true }) }, ...all, not);
  }
}

/** "score of 5", "4 or 5 stars", "order 1042" */
function equate(draft: QueryDraft, token: Token): void {
  const { tokens } = draft;
  const { members, joins } = tokens.seriesFrom(token, ({ kind }) => kind === "number");
  const [second, before] = [members[1], tokens.near(token, -1, "column", "table", "count", "not")];
  const measures = (each?: Token) => {
    const figure = each?.kind === "column" && !each.used ? draft.figureOf(each) : undefined;
    return figure !== undefined && !isIdentifier(figure.column);
  };
  // In "the total of invoice 42", the number is the invoice's.
  if (
    (measures(before) && !before?.terms.includes("of")) ||
    measures(tokens.after(members.at(-1))) ||
    token.sense !== ""
  ) {
    const isRange = second && members.length === 2 && (follows(second, "to") || ["-", "–"].includes(second.gap.trim()));
    compare(draft, isRange ? "between" : "is", [token, ...members.slice(1)], joins);
  } else if (token.matches.some(({ whole }) => whole || before)) token.kind = "value";
  else if (before && before.kind !== "not" && tokens.after(before) === token)
    throw new Absent(`${before.text.split(" ").at(-1) ?? ""} ${token.text}`);
}

/** "actual above budget", "below the reorder level" */
function compareColumns(draft: QueryDraft, word: Token): void {
  const { tokens, roles } = draft;
  const [left, right] = [tokens.near(word, -1, "column"), tokens.near(word, 1, "column")];
  const than = draft.figureOf(right)?.column;
  if (!than || word.sense === "between") return;
  const named = draft.figureOf(left);
  const usual = roles.is(than, "planned") ? draft.money : roles.is(than, "threshold") && roles.figure("quantity");
  const { column, times } = (named ?? usual) || { column: undefined, times: undefined };
  if (!column || column === than || times) return;
  const condition = { columns: [column.name], test: word.sense as Test, values: [], than: than.name };
  draft.where(condition, named && left, word, right);
}

/** "over 500", "between 3 and 5 stars", "4 or more", "negative amounts", "out of stock" */
export function addNumberConditions(draft: QueryDraft): void {
  const { tokens, roles } = draft;
  for (const token of tokens.of("number")) {
    const word = tokens.near(token, -1, "compare");
    const bound = tokens.near(tokens.near(token, 1, "column") ?? token, 1, "bound");
    const join = tokens.near(token, 1, "join");
    const second = tokens.near(join ?? token, 1, "number");
    if (word?.sense === "between" && second) compare(draft, "between", [token, second], [word, join]);
    else if (word && word.sense !== "between") compare(draft, word.sense as Test, [token], [word]);
    else if (bound) {
      const isBeside = tokens.after(token) === bound;
      tokens.use(bound);
      compare(draft, bound.sense as Test, [token], isBeside ? [bound] : []);
    } else if (!isLimit(draft, token) && !(token.sense === "%" && tokens.near(token, -1, "highest", "lowest")))
      equate(draft, token);
  }
  for (const word of tokens.of("compare")) compareColumns(draft, word);
  for (const word of tokens.of("stock", "sign")) {
    const named =
      word.kind === "sign" ? (tokens.near(word, 1, "column") ?? tokens.near(word, -1, "column")) : undefined;
    const figure = word.kind === "sign" ? draft.figureOf(named) : roles.figure("quantity");
    if (figure) draft.where({ columns: [figure.column.name], test: word.sense as Test, values: [0] }, word, named);
  }
}
