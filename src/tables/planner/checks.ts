import type { Condition } from "../../core/table-query.js";
import { readableName } from "../render/wording.js";
import type { QueryDraft } from "./draft.js";
import { Absent, notUnderstood, Unclear } from "./unclear.js";
import { follows, isName, isParticiple, type Token } from "./words/token.js";

/** "Zed Nobody" or "INV-9", with any part of it that some other row has. */
function nameAt({ tokens }: QueryDraft, token: Token): string | undefined {
  const isPart = (each?: Token) => each?.kind === "value" && isName(each.text);
  const [before, after] = [tokens.all.find((each) => tokens.after(each) === token), tokens.after(token)];
  const isDoer = follows(token, "did") && after?.kind === "verb";
  if (!isDoer && !(token.offset > 0 && token.text.split(" ").every(isName))) return undefined;
  const end = after && (isPart(after) || after.kind === "number") ? after : token;
  return tokens.question.slice(isPart(before) ? before?.offset : token.offset, end.offset + end.text.length);
}

/** Before planning: every word must mean something. */
export function checkWords(draft: QueryDraft): void {
  const { tokens, roles } = draft;
  const unknown = [...tokens.of("unknown", "rule")];
  const [date] = /\b\d\d?\/\d\d?\b/.exec(unknown[0]?.text ?? "") ?? [];
  if (date && roles.date) throw new Unclear("planTwoDates", { text: date });
  const names = unknown.map((token) => nameAt(draft, token));
  if (names[0] && names.every(Boolean)) throw new Absent(names[0]);
  if (unknown.length > 0) throw notUnderstood(tokens, ...unknown);

  // A follow-up has the last question's nouns and names in brackets at its end, but not its "before" or its "most".
  const borrowed = tokens.all.filter(({ offset }) => offset > tokens.question.lastIndexOf("(") >>> 0);
  const isPlain = borrowed.every(({ kind }) => ["value", "table", "column", "verb", "aggregate"].includes(kind));
  const pointsBack = tokens.has("pronoun", "other") || tokens.says("his", "her", "their", "those", "these", "it");
  if (pointsBack && borrowed.length > 0 && !(isPlain && borrowed.some(({ kind }) => kind === "value")))
    throw new Unclear("planAskInFull");

  // All invoices are the asker's, but only some of a sheet's orders.
  const hasPeople = roles.table.kind === "sheet" && (roles.names("buyer", "person") ?? roles.figure("pay"));
  for (const word of [...tokens.of("pronoun")]) {
    const isNamed =
      tokens.has("value") || tokens.before(word).some(({ kind }) => kind === "table" || kind === "column");
    const isClear = word.sense === "self" ? !hasPeople || tokens.near(word, 1, "rows") : isNamed;
    if (!isClear) throw new Unclear("planWhom", { text: word.text }, [tokens.reworded([word], "")]);
    tokens.all.splice(tokens.all.indexOf(word), 1);
  }
}

/** Whether a word that no step has used is borne out by the query all the same. */
function isAccountedFor({ tokens, roles, query, implied }: QueryDraft, token: Token): boolean {
  const { kind, sense, candidates } = token;
  const { measures, groups, where, select, sort } = query;
  const named = [...[...measures, ...groups].map(({ column }) => column), ...select, sort?.column];
  const figures = roles.figures.filter(({ name }) => named.includes(name));
  const column = candidates[0]?.column;
  if (kind === "column" && column) {
    // "How much did customers spend" loses nothing without its subject. Any other column may be a condition.
    const isSubject = isParticiple(token) || column.carried || roles.is(column, "buyer", "seller", "person", "item");
    const used = [...named, ...where.map(({ columns }) => columns[0])];
    return (isSubject && roles.isFilled(column)) || candidates.some((each) => used.includes(each.column.name));
  }
  if (kind === "join") return sense !== "or" && token.lower !== "than";
  if (kind === "ask" && (sense === "much" || sense === "duration")) return figures.length > 0;
  if (kind === "ask")
    return sense === "which" ? measures.length <= groups.length : sense === "what" || sense === "list";
  if (kind !== "verb") return kind === "table" || kind === "rows";
  if (sense === "record") return true;
  if (sense === "work" || (token.lower === "came in" && figures.length === 0)) return true;
  if (sense === "buy") return roles.names("buyer", "seller", "item", "description") !== undefined;
  if (sense === "sell")
    return Boolean(
      column ?? roles.names("buyer", figures.length > 0 ? "agent" : "seller") ?? (roles.date && roles.money("income")),
    );
  // "How much was paid" is a sum, but in "paid invoices" and "how many were paid" it is a state that no column has.
  const isLast = tokens.all.at(-1) === token && follows(token, "be") && figures.length === 0;
  if (isParticiple(token) && (isLast || tokens.after(token)?.kind === "table")) return false;
  // A budget is not what was spent.
  return figures.length > 0 ? !figures.every((each) => roles.is(each, "planned")) : implied !== undefined;
}

/** After planning: no word may be left, and one query must be able to tell what is asked. */
export function checkRest(draft: QueryDraft): void {
  const { tokens, roles, query, origins, series, derived } = draft;
  const rest = tokens.all.filter((token) => !token.used && !isAccountedFor(draft, token));
  if (rest[0]?.sense === "or") throw new Unclear("planOr");
  if (rest.length > 0) throw notUnderstood(tokens, ...rest);

  // A column is tested twice, or there are conditions on both sides of "and how many".
  const starts = [...origins.values()].map(({ offset }) => offset);
  const opens = (token?: Token) => token?.kind === "count" || token?.kind === "ask" || token?.kind === "aggregate";
  const { offset = 0 } = tokens.all.find((token, at) => token.kind === "join" && opens(tokens.all[at + 1])) ?? {};
  const halves = [tokens.question.slice(0, offset), tokens.question.slice(offset)];
  if (Math.min(...starts) < offset && Math.max(...starts) > offset) throw new Unclear("planOneAtATime", {}, halves);
  const equals = query.where.filter(({ test, than }) => test === "is" && !than);
  const isTwice = (own: Condition) =>
    !own.not && origins.has(own) && equals.some((each) => each !== own && each.columns[0] === own.columns[0]);
  const twice = equals.find(isTwice)?.columns[0];
  if (twice) throw new Unclear("planOneAtATime", {}, [`${query.measures[0]?.column ?? "rows"} by ${twice}`]);

  for (const column of roles.figures.filter(({ name }) =>
    query.measures.some((each) => each.aggregate === "sum" && each.column === name),
  )) {
    if (column.unit === "%" && roles.is(column, "part", "rate", "tax"))
      throw new Unclear("planPercentages", { column: readableName(column.name) }, [`average ${column.name}`]);
    const { currencyColumn } = column;
    const isMixed = derived && currencyColumn && !equals.some(({ columns }) => columns[0] === currencyColumn);
    const readings = (isMixed ? roles.valuesOf(roles.named(currencyColumn)) : []).map(
      (each) => `In ${each}: ${tokens.question}`,
    );
    if (readings.length > 1) throw new Unclear("planOneCurrency", {}, readings);
  }

  // What holds for one of a customer's rows need not hold for the customer: "who did not buy a desk", "who is over budget".
  if (query.measures.length === 0 ? query.groups.length === 0 : query.measures[0]?.aggregate !== "distinct") return;
  const denies = (token: Token) =>
    token.sense === "without" || token.lower === "never" || (token.kind === "not" && follows(token, "have", "do"));
  const denied = query.where.find(
    ({ not, test, columns }) => not && test !== "empty" && !roles.yesOf(roles.named(columns[0] ?? "")),
  );
  if (denied && tokens.all.some(denies)) throw new Unclear("planNoSuchRow", { text: origins.get(denied)?.text ?? "" });
  const { columns, than } = query.where.find((each) => each.than) ?? {};
  if (than)
    throw new Unclear("planOneAtATime", {}, [`total ${columns?.join()} and ${than} by ${query.groups[0]?.column}`]);
  const ands = tokens.all.filter(({ lower }) => lower === "and");
  if (series.some(({ isEither }) => !isEither) && tokens.has("verb"))
    throw new Unclear("planBoth", {}, [tokens.reworded(ands, "or")]);
}
