import { isIdentifier } from "../../../core/table-columns.js";
import type { Column } from "../../../core/table.js";
import { measureOf, type QueryDraft } from "../draft.js";
import { isLimit } from "../conditions/numbers.js";
import { personOf, subjectOf } from "./groups.js";
import { notUnderstood, pick, Unclear } from "../words/token.js";

/** The column that "who", "when", "where" or "what did … buy" asks for. */
function askedFor(draft: QueryDraft): Column | undefined {
  const { tokens, roles } = draft;
  const [ask] = tokens.all.filter(({ kind }) => kind === "ask");
  const need = (column: Column | undefined) => {
    if (!column && ask) throw new Unclear("planNoColumnSays", { text: ask.text.toLowerCase() });
    return column;
  };
  if (ask?.sense === "who") return need(personOf(draft));
  if (ask?.sense === "when") return need(roles.date);
  if (ask?.sense === "where") return need(roles.find("place"));
  if (ask?.sense === "age") return need(roles.figure("age")?.column);
  if (ask?.sense === "much") return draft.needFigure(draft.implied).column;
  if (tokens.has("table") || ask?.sense !== "what") return undefined;
  if (tokens.has("verb", "buy", "sell")) return need(roles.names("item"));
  return tokens.has("verb", "earn", "cost", "spend") ? draft.needFigure(draft.implied).column : undefined;
}

/** A figure that is named with no word for what to do with it: "revenue by region", "how much did Ana spend". */
export function addImpliedMeasures(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  if (query.having) {
    const subject = subjectOf(draft);
    if (subject) query.groups.push(subject);
  }
  if (query.measures.length > 0 || query.sort || query.limit !== undefined) return;
  const isMoney = ({ kind, text }: { kind: string; text: string }) =>
    kind === "column" || /^(sales|expenses)$/i.test(text);
  const named = [...tokens.of("column", "table")].filter(
    (token) => isMoney(token) && roles.figures.includes(draft.figureOf(token)?.column as Column),
  );
  const isMuch =
    tokens.has("ask", "much") ||
    (tokens.has("verb", "spend") &&
      !tokens.has("ask", "who", "when", "where", "list") &&
      !tokens.first("table", "column"));
  const figures =
    named.length > 0
      ? named.flatMap((token) => draft.figureOf(token) ?? [])
      : isMuch
        ? [draft.needFigure(draft.implied)]
        : [];
  const isListing = tokens.has("ask", "list", "who", "when") || [...tokens.of("column")].length > named.length;
  const isOfRows = tokens.all.some(
    (token) => token.kind === "table" && !named.includes(token) && tokens.near(token, -1, "ask")?.sense === "what",
  );
  const isCompared = query.where.some(({ columns: [name] }) => figures.some(({ column }) => column.name === name));
  const isTotal =
    figures.length > 0 &&
    figures.every((figure) => roles.addsUp(figure)) &&
    (isMuch || (!isListing && !isOfRows && !isCompared));
  if (query.groups.length === 0 && !isTotal) return;
  tokens.use(...named);
  query.measures.push(...figures.map((figure) => measureOf(draft.usualFor(figure), figure)));
  const noun = tokens.first("table");
  if (figures.length === 0 && tokens.first("column") && !noun)
    query.groups.push(...[subjectOf(draft, true) ?? []].flat());
  if (figures.length === 0) query.measures.push(noun ? draft.countOf(noun) : { aggregate: "count" });
}

/** The columns that are asked for, of the rows or each value once. */
export function addSelection(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  const named = [...tokens.of("column")];
  if (query.measures.length > 0) {
    // "How much did customers spend" loses nothing without its subject. Any other column may be a condition.
    const isSubject = (column?: Column) =>
      column !== undefined &&
      roles.profileOf(column).filled === roles.table.rowCount &&
      (column.carried === true ||
        (["buyer", "seller", "person", "item"] as const).some((role) => roles.names(role) === column));
    const isRepeated = (column?: Column) =>
      [...query.measures, ...query.groups].some((each) => each.column === column?.name) ||
      query.where.some(({ columns }) => columns[0] === column?.name);
    tokens.use(...named.filter(({ candidates: [best] }) => isSubject(best?.column) || isRepeated(best?.column)));
    return;
  }
  const isWhen = tokens.has("ask", "when");
  // "Who has Ana as manager" does not ask for the manager.
  const isGiven = ({ name }: Column) =>
    (tokens.has("ask", "who") || tokens.has("table")) &&
    query.where.some(
      ({ columns, test, values, not }) => columns[0] === name && test === "is" && !not && values.length === 1,
    );
  const columns = named
    .map((token) => (pick(token, ({ type }) => isWhen && type === "date") ?? pick(token))?.column as Column)
    .filter((column) => column.type !== "text" || tokens.has("distinct") || !isGiven(column));
  tokens.use(...named);
  const isAnswered = isWhen
    ? columns.some(({ type }) => type === "date")
    : columns.length > 0 || query.select.length > 0;
  const asked = isAnswered ? undefined : askedFor(draft);
  query.select = [...new Set([...query.select, ...[asked ?? [], columns].flat().map(({ name }) => name)])];

  const distinct = tokens.first("distinct");
  const [only, ...others] = query.select.map((name) => roles.named(name));
  const isOfNames =
    only && (only.type === "text" || isIdentifier(only)) && !roles.isUnique(only) && !roles.profileOf(only).prose;
  const isPurchases = only && roles.is("item", only) && tokens.has("verb", "buy", "sell");
  if (distinct && !only) throw notUnderstood(distinct);
  if (distinct ?? (isOfNames && others.length === 0 && !draft.isOfOneRow && !isPurchases && !query.sort)) {
    tokens.use(distinct);
    query.groups = query.select.splice(0).map((column) => ({ column }));
  }
}

/** "Who" wants a whole name, and two people may share a last one. */
export function addFirstNames({ tokens, roles, query }: QueryDraft): void {
  const [first, last] = [roles.find("firstName")?.name, roles.find("lastName")?.name];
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
