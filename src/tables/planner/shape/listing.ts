import { isIdentifier } from "../../../core/table-columns.js";
import type { Column } from "../../../core/table.js";
import { means } from "../concepts.js";
import { isLimit } from "../conditions/numbers.js";
import { measureOf, type QueryDraft } from "../draft.js";
import { flowOf } from "../roles.js";
import { notUnderstood, whichOf } from "../unclear.js";
import { isPlural, type Token } from "../words/token.js";
import { askedFor, asksOnWhat, subjectOf } from "./groups.js";

/** "How much", or "what did we spend", where no noun says what else is wanted. */
const asksForAmount = ({ tokens }: QueryDraft) =>
  tokens.has("ask", "much", "duration") ||
  (tokens.has("verb", "spend", "earn", "cost", "bill") &&
    !tokens.has("ask", "who", "when", "where", "which") &&
    ![...tokens.of("table", "column")].some((each) => each.kind === "column" || isPlural(each)));

/** A figure that is named with no word for what to do with it: "revenue by region", "how much did Ana spend". */
export function addImpliedMeasures(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  if (query.having ?? (asksOnWhat(draft) && !query.sort)) query.groups.push(...[subjectOf(draft) ?? []].flat());
  if (query.measures.length > 0 || query.sort || query.shift) return;
  const isGrouped = query.groups.length > 0 || draft.derived !== undefined;
  const nouns = [...tokens.of("column", "table", "rows")];
  const isFigure = (token: Token) => roles.figures.includes(draft.figureOf(token)?.column as Column);
  const named = nouns.filter((token) => (token.kind === "column" || flowOf(token.terms)) && isFigure(token));
  // "Groceries by month" is what they came to.
  const isMoney = isGrouped && nouns.length === 0 && query.where.length > 0 && roles.money("outgoing");
  const isMuch = asksForAmount(draft);
  const figures = named.flatMap((token) => draft.figureOf(token) ?? []);
  if (figures.length === 0 && (isMuch || (isMoney && !roles.figure("pay"))))
    figures.push(draft.needFigure(draft.implied));
  const [token] = named;
  const ask = (token: Token, ...ways: string[]) =>
    whichOf(
      tokens,
      token,
      ways.map((way) => `${way} ${token.text}`),
    );
  if (!isGrouped) {
    // "Which expenses…" and "expenses over 500" want the rows, and "what are our expenses" their sum.
    const isListed = (each: Token) =>
      each.kind === "table" && (tokens.has("ask", "list") || tokens.after(tokens.find("ask")) === each);
    const isTested = query.where.some(
      ({ columns, test }) => test === "empty" || columns[0] === figures[0]?.column.name,
    );
    const isOther = nouns.some((each) => isListed(each) || (!named.includes(each) && each.kind === "column"));
    const isListing = !isMuch && (tokens.has("ask", "who", "when", "which") || isTested || isOther);
    if (figures.length === 0 || isListing || (draft.rowKey && !figures[0]?.times)) return;
    if (figures.some((figure) => roles.usual(figure) !== "sum")) {
      // "What is the balance?" has as many answers as there are rows.
      const isOpen = query.where.length === 0 && roles.table.rowCount > 1 && !tokens.has("ask", "list");
      if (token && isOpen && !isPlural(token)) throw ask(token, "latest", "average", "highest");
      return;
    }
  }
  if (token && !draft.derived && figures.some((figure) => !roles.usual(figure))) throw ask(token, "total", "average");
  tokens.use(...named);
  query.measures.push(...figures.map((figure) => measureOf(roles.usual(figure) ?? "sum", figure)));
  const noun = tokens.first("table");
  if (figures.length > 0) return;
  // "Staff numbers" are a headcount, although a column numbers the staff.
  tokens.use(
    nouns.find((each) => isPlural(each) && each.terms[1] === "number" && means(each.terms.slice(0, 1), "staff")),
  );
  if (tokens.first("column") && !noun) query.groups.push(...[subjectOf(draft, true) ?? []].flat());
  query.measures.push(noun ? draft.countOf(noun) : { aggregate: "count" });
}

/** The columns that are asked for, of the rows or each value once. */
export function addSelection(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  if (query.measures.length > 0) return;
  const [named, ask] = [[...tokens.of("column")], tokens.first("ask")];
  const isTime = (column: Column) => column.type === "date" || column === roles.year;
  // "Who has Ana as manager" does not ask for the manager.
  const columns = named
    .map(
      (token) => (draft.pick(ask?.sense === "when" ? token : undefined, isTime) ?? draft.pick(token))?.column as Column,
    )
    .filter((column) => column.type !== "text" || tokens.has("distinct") || !draft.isGiven(column));
  tokens.use(...named);
  const chosen = [...columns, ...query.select.map((name) => roles.named(name))];
  const isAnswered = chosen.some(ask?.sense === "when" ? isTime : ({ type }) => type === "text");
  if (isAnswered && ask?.sense !== "much") tokens.use(ask);
  const isAmount = asksForAmount(draft) && !ask?.used && !chosen.some((column) => roles.figures.includes(column));
  const asked = isAmount ? draft.needFigure(draft.implied).column : askedFor(draft);
  query.select = [...new Set([...query.select, ...[asked ?? [], columns].flat().map(({ name }) => name)])];

  const distinct = tokens.first("distinct");
  const [only, ...others] = query.select.map((name) => roles.named(name));
  const isOfNames =
    only && (only.type === "text" || isIdentifier(only)) && !roles.isUnique(only) && !roles.profileOf(only).prose;
  const isPurchases = only === roles.item && tokens.has("verb", "buy", "sell");
  if (distinct && !only) throw notUnderstood(tokens, distinct);
  if (distinct ?? (isOfNames && others.length === 0 && !draft.rowKey && !isPurchases && !query.sort && !query.shift)) {
    tokens.use(distinct);
    query.groups = query.select.splice(0).map((column) => ({ column }));
  }
}

/** "Who" wants a whole name, and two people may share a last one. */
export function addFirstNames({ tokens, roles, query }: QueryDraft): void {
  const [first, last] = [roles.names("firstName")?.name, roles.names("lastName")?.name];
  if (first === undefined || !tokens.has("ask", "who") || query.select.includes(first)) return;
  query.select = query.select.flatMap((name) => (name === last ? [first, name] : name));
  query.groups = query.groups.flatMap((group) => (group.column === last ? [{ column: first }, group] : group));
}

/** "show 5 orders" */
export function addLimit(draft: QueryDraft): void {
  const number = draft.tokens.first("number");
  if (!number || !isLimit(draft, number) || draft.query.measures.length > 0 || draft.query.limit) return;
  draft.tokens.use(number);
  draft.query.limit = number.number;
}
