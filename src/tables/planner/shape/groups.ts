import type { Group, Period } from "../../../core/table-query.js";
import type { Column } from "../../../core/table.js";
import { holdsNames } from "../../store/profile.js";
import type { QueryDraft } from "../draft.js";
import { notUnderstood, pick, type Token } from "../words/token.js";

/** The group that a token names: a column, or "month" for the months of the table's date. */
function groupOf({ tokens, roles }: QueryDraft, token: Token): Group {
  const isPeriod = token.kind === "period" || token.kind === "every";
  const dated = [...tokens.of("column")].find(({ candidates: [best] }) => best?.column.type === "date");
  const column = isPeriod ? (pick(dated, ({ type }) => type === "date")?.column ?? roles.date) : pick(token)?.column;
  if (!column) throw notUnderstood(token);
  if (isPeriod) tokens.use(dated);
  if (column.type !== "date") return { column: column.name };
  return { column: column.name, period: isPeriod ? (token.sense as Period) : "day" };
}

/** The column that "who" asks for: not one that the question has named a value of. */
export function personOf({ tokens, roles, query }: QueryDraft): Column | undefined {
  const isSelling = tokens.has("verb", "sell") || (roles.table.kind !== "sheet" && !tokens.has("verb", "buy"));
  const order = isSelling ? (["seller", "buyer", "person"] as const) : (["buyer", "person", "seller"] as const);
  const found = order.flatMap((role) => roles.names(role) ?? []);
  return (
    found.find(
      ({ name }) => !query.where.some(({ columns, values }) => columns.includes(name) && values.length === 1),
    ) ?? found[0]
  );
}

/** What is ranked or listed: "which vendor", "who", "top 5 products", "which month". Nothing means the rows. */
export function subjectOf(draft: QueryDraft, ofAnyType = false): Group | undefined {
  const { tokens, roles } = draft;
  const isSubject = ({ kind, candidates: [best] }: Token) =>
    kind === "period" || (best && (ofAnyType || holdsNames(best.column) || roles.is("year", best.column)));
  const token = [...tokens.of("column", "period")].find(
    (each) => isSubject(each) && !tokens.near(each, -1, "by", "sort"),
  );
  tokens.use(token);
  if (token) return groupOf(draft, token);
  const asksForItem = tokens.has("ask", "what") && tokens.has("verb", "buy", "sell") && !tokens.has("table");
  const column = tokens.has("ask", "who") ? personOf(draft) : asksForItem ? roles.names("item") : undefined;
  return column && { column: column.name };
}

/** In "by order status" and "by hire year", the second word is the group. */
function headOf({ tokens }: QueryDraft, token: Token): Token {
  const next = tokens.beside(token, 1);
  const isDate = token.candidates[0]?.column.type === "date";
  const leadsOn =
    next?.kind === "period" ? token.kind === "table" || isDate : next?.kind === "column" && token.kind === "table";
  return next && !next.used && leadsOn ? next : token;
}

function addGroup(draft: QueryDraft, named: Token): void {
  const { tokens, query } = draft;
  const head = headOf(draft, named);
  const isRows = head.kind === "rows" || (head.kind === "table" && draft.countOf(head).aggregate === "count");
  // An average "per order" is over the rows, and no group.
  if (!isRows || (head.candidates.length > 0 && !tokens.has("aggregate", "average")))
    query.groups.push(groupOf(draft, head));
  tokens.use(named, head);
  const join = tokens.near(head, 1, "join");
  const again = tokens.near(join, 1, "by");
  const next = tokens.near(again ?? join, 1, "column", "period");
  if (!next || draft.figureOf(next)) return;
  tokens.use(join, again);
  addGroup(draft, next);
}

/** "by vendor", "per month and region", "monthly". In "top 5 vendors by spend", "by" is left for the ranking. */
export function addGroups(draft: QueryDraft): void {
  const { tokens } = draft;
  const isRanked = tokens.first("highest", "lowest", "sort") !== undefined;
  // "The highest monthly revenue" is that of the best month.
  for (const word of tokens.of("every")) if (tokens.near(word, -1, "highest", "lowest")) word.kind = "period";
  for (const word of tokens.of("by", "every")) {
    const named = word.kind === "every" ? word : tokens.near(word, 1, "column", "period", "table", "rows");
    if (!named) continue;
    const column = named.kind === "column" ? named.candidates[0]?.column : undefined;
    const isKey = named.kind === "table" || (column && (!holdsNames(column) || tokens.has("sort", "")));
    if (isRanked && word.sense === "by" && isKey) continue;
    tokens.use(word);
    addGroup(draft, named);
  }
}

/** "total for North and South" shows each. */
export function addComparedGroups({ query, compared }: QueryDraft): void {
  if (query.measures.length === 0 || query.having) return;
  for (const { name: column, type } of compared) {
    if (query.groups.some((group) => group.column === column)) continue;
    const { test, values = [] } = query.where.find(({ columns }) => columns[0] === column) ?? {};
    const { length } = String(values[0]);
    const period =
      test === "month" || length === "2024-03".length ? "month" : length === "2024".length ? "year" : "day";
    query.groups.push({ column, ...(type === "date" && { period }) });
  }
}
