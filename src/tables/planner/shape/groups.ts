import type { Group, Period } from "../../../core/table-query.js";
import type { Column } from "../../../core/table.js";
import { readableName } from "../../render/wording.js";
import { holdsNames } from "../../store/profile.js";
import type { Concept } from "../concepts.js";
import type { QueryDraft } from "../draft.js";
import { notUnderstood, Unclear, whichOf } from "../unclear.js";
import { isParticiple, type Token } from "../words/token.js";

/** The group that a token names: a column, or "month" for the months of the table's date. */
function groupOf(draft: QueryDraft, token: Token): Group {
  const { tokens, roles } = draft;
  const isPeriod = token.kind === "period" || token.kind === "every";
  const dated = [...tokens.of("column")].find(({ candidates: [best] }) => best?.column.type === "date");
  const own = token.sense === "year" ? (roles.year ?? roles.date) : roles.date;
  const column = draft.pick(isPeriod ? dated : token)?.column ?? (isPeriod ? own : undefined);
  if (!column || (isPeriod && column.type === "text" && token.sense !== "month")) throw notUnderstood(tokens, token);
  if (isPeriod) tokens.use(dated);
  return { column: column.name, ...(column.type === "date" && { period: isPeriod ? (token.sense as Period) : "day" }) };
}

/** The column that "who" asks for, by the question's verb. It is not one that the question gives a value of. */
function personOf(draft: QueryDraft, who: Token): Column | undefined {
  const { tokens, roles } = draft;
  const isSheet = roles.table.kind === "sheet";
  const sells = tokens.has("verb", "sell", "bill", "earn") || (!isSheet && !tokens.has("verb", "buy"));
  // In "who did we pay", it is the other party. A seller is never the one who spent.
  const isOther = tokens.says("we") && tokens.has("verb");
  const buyers: Concept[] = [
    "buyer",
    "person",
    "requester",
    "agent",
    ...(tokens.has("verb") ? [] : ["seller" as const]),
  ];
  const order: Concept[] = sells !== isOther ? ["agent", "seller", "person", "buyer"] : isOther ? ["buyer"] : buyers;
  const own = roles.name && roles.name !== roles.item && !isOther ? [roles.name] : [];
  const all = [...own, ...order.flatMap((concept) => roles.names(concept) ?? [])];
  const [best = all[0], rival] = all.filter((column) => !draft.isGiven(column));
  if (!best || !rival || !roles.is(best, "person") || !roles.is(rival, "requester")) return best;
  throw whichOf(tokens, who, [readableName(best.name), readableName(rival.name)], (name) => `Which ${name}`);
}

/** "What did Ana spend on?" */
export const asksOnWhat = ({ tokens }: QueryDraft) =>
  tokens.words.at(-1)?.lower === "on" && tokens.has("verb", "spend");

/** The column that "who", "when", "where" or "what did … buy" asks for. That word is then used up. */
export function askedFor(draft: QueryDraft): Column | undefined {
  const { tokens, roles } = draft;
  const ask = tokens.first("ask");
  const isOnWhat = asksOnWhat(draft);
  const isOfThing = !tokens.has("table") && (tokens.has("verb", "buy", "sell") || tokens.says("get"));
  const columns: Record<string, (word: Token) => Column | undefined> = {
    who: (word) => personOf(draft, word),
    when: () => roles.date ?? roles.year,
    where: () => (draft.flow ? roles.names("seller", "category") : roles.names("city", "region", "country")),
    age: () => roles.figure("age")?.column,
    ...((isOfThing || isOnWhat) && { what: () => (isOnWhat ? roles.names("category") : undefined) ?? roles.item }),
  };
  const find = ask && columns[ask.sense];
  if (!find) return undefined;
  tokens.use(ask);
  const column = find(ask);
  if (column) return column;
  throw new Unclear("planNoColumnSays", { text: ask.lower }, [tokens.reworded([ask], "Which vendor")]);
}

/** What is ranked or listed: "which vendor", "who", "top 5 products", "Ana or Mei". Nothing means the rows. */
export function subjectOf(draft: QueryDraft, ofAnyType = false): Group | undefined {
  const { tokens, roles } = draft;
  const isSubject = ({ kind, candidates: [best] }: Token) =>
    kind === "period" || (best && (ofAnyType || holdsNames(best.column) || best.column === roles.year));
  const all = [...tokens.of("column", "period")].filter((each) => isSubject(each) && !tokens.near(each, -1, "by"));
  const token = all.find((each) => !isParticiple(each)) ?? all[0];
  const own = token ? groupOf(draft, token) : draft.series[0]?.group;
  if (own) tokens.use(token, tokens.find("ask", "who"));
  const column = (own ?? tokens.has("ask", "when", "age")) ? undefined : askedFor(draft);
  return column ? { column: column.name } : own;
}

function addGroup(draft: QueryDraft, named: Token): void {
  const { tokens, query } = draft;
  // In "by order status" and "by hire year", the second word is the group.
  const second = tokens.after(named);
  const leadsOn = named.kind === "table" || (second?.kind === "period" && named.candidates[0]?.column.type === "date");
  const head = leadsOn && second && tokens.near(named, 1, "period", "column") ? second : named;
  const isRows = head.kind === "rows" || (head.kind === "table" && draft.countOf(head).aggregate === "count");
  // An average "per order" is over the rows, and no group.
  if (!isRows || !tokens.has("aggregate", "average")) query.groups.push(groupOf(draft, head));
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
    // In "a breakdown of spending by month", only the last word groups.
    if (!(word.terms.includes("of") && (tokens.first("by") ?? named.kind === "table"))) addGroup(draft, named);
  }
}

/** "total for North and South" shows each. */
export function addSeriesGroups({ query, series, derived }: QueryDraft): void {
  if (query.measures.length === 0 || query.having || derived?.kind === "share") return;
  for (const { group, isEither } of series)
    if ((derived ?? !isEither) && !query.groups.some(({ column }) => column === group.column)) query.groups.push(group);
}
