import type { Condition, Test } from "../../../core/table-query.js";
import type { QueryDraft } from "../draft.js";
import type { When } from "../words/times.js";
import { notUnderstood, pick, Unclear, type Token, type Tokens } from "../words/token.js";

const isYear = ({ kind, text, sense }: Token) => kind === "number" && sense === "" && /^(19|20)\d\d$/.test(text);
const OF_TIME = /^(after|before|since|until|till|(later|earlier) than|prior to|between|up to)$/;

/** Turns a bare year into a time, unless it is an amount ("over 2000") or an order's number. */
function markYears({ tokens, roles, query }: QueryDraft): void {
  for (const token of [...tokens.of("number")].filter(isYear)) {
    const joined = tokens.near(tokens.near(token, -1, "join"), -1, "when", "number");
    const compare = tokens.near(joined ?? token, -1, "compare");
    const named = tokens.near(compare ?? token, -1, "column")?.candidates[0]?.column;
    const isDirect = compare ?? (/^(|of|is)$/.test(tokens.leadOf(token)) && token.matches.length > 0);
    const partner = tokens.near(tokens.near(token, 1, "join"), 1, "number");
    if (joined?.kind === "number" || (compare && (!OF_TIME.test(compare.lower) || (partner && !isYear(partner)))))
      continue;
    if (isDirect && named && named.type !== "date" && (!compare || compare.sense === "between")) continue;
    if (!compare && isDirect && tokens.beside(token, -1)?.kind === "table") continue;
    if (roles.date ?? roles.find("year"))
      Object.assign(token, { kind: "when", when: { from: token.text, to: token.text } });
    else if (token.namesRows && query.where.length === 0) token.kind = "table";
  }
}

function testOf(when: When, sense: string | undefined, token: Token): Pick<Condition, "test" | "values"> {
  if ("months" in when) {
    if (sense && sense !== "is") throw new Unclear("planWhichYear", { text: token.text });
    return { test: "month", values: when.months };
  }
  if (sense && sense !== "is") return { test: sense as Test, values: [/^(>|<=)$/.test(sense) ? when.to : when.from] };
  return when.from === when.to
    ? { test: "is", values: [when.from] }
    : { test: "between", values: [when.from, when.to] };
}

/** Months with no year get that of the other end of their range, or the one year that the table covers. */
function inYear(when: When, year: string | undefined): When {
  if (!("months" in when) || !year) return when;
  const [from = "", to = from] = [when.months[0], when.months.at(-1)].map(
    (month) => `${year}-${String(month).padStart(2, "0")}`,
  );
  return { from, to };
}

function spanOf(first: When, last: When, token: Token): When {
  const year = "from" in last ? Number(last.from.slice(0, 4)) : undefined;
  // "From November to March 2024" starts in 2023.
  const isYearBefore =
    "months" in first && "from" in last && (first.months[0] ?? 0) > Number(last.to.slice(5, 7) || 12);
  const start = inYear(first, year === undefined ? undefined : String(isYearBefore ? year - 1 : year));
  if ("from" in start && "from" in last && start.from > `${last.to}-99`) throw notUnderstood(token);
  if ("from" in start && "from" in last) return { from: start.from, to: last.to };
  if ("from" in start || "from" in last) throw notUnderstood(token);
  const [from = 1, to = 12] = [start.months[0], last.months.at(-1)];
  return { months: Array.from({ length: ((to - from + 12) % 12) + 1 }, (_, more) => ((from - 1 + more) % 12) + 1) };
}

/** The words that leave a range open: "from March on", "from 2023 to date". */
function openEndOf({ tokens }: QueryDraft, token: Token): Token[] {
  const rest = tokens.all.slice(tokens.all.indexOf(token) + 1);
  const said = rest.map(({ lower }) => lower).join(" ");
  const [end] = /^(on$|(to|until|till|up to) (now|date)\b)/.exec(said) ?? [];
  const starts = /^(from|since)$/.test(tokens.beside(token, -1)?.lower ?? "");
  return end && starts ? rest.slice(0, end === "on" ? 1 : 2) : [];
}

/** "January, February and March" */
function seriesOf(tokens: Tokens, first: Token): { members: Token[]; joins: Token[] } {
  const join = tokens.near(first, 1, "join");
  const next = tokens.near(join ?? first, 1, "when");
  if (!next || !(join ?? next.gap.includes(","))) return { members: [first], joins: [] };
  const { members, joins } = seriesOf(tokens, next);
  return { members: [first, ...members], joins: [...(join ? [join] : []), ...joins] };
}

/** The first year that any of these times names. */
const yearOf = (times: Token[]) =>
  times.flatMap(({ when }) => (when && "from" in when ? when.from.slice(0, 4) : []))[0];

/** "in March", "due before 2024-05-01", "from January to March 2024", "in 2023 and 2024" */
export function addTimeConditions(draft: QueryDraft): void {
  const { tokens, roles } = draft;
  markYears(draft);
  for (const token of tokens.of("when")) {
    const by = tokens.beside(token, -1)?.lower === "by" ? tokens.beside(token, -1) : undefined;
    const compare = tokens.near(token, -1, "compare");
    const bound = tokens.near(token, 1, "bound");
    const join = tokens.near(token, 1, "join");
    const second = tokens.near(join ?? token, 1, "when");
    const isRange = second && (compare?.sense === "between" || (!join && tokens.leadOf(second) === "to"));
    const { members, joins } = isRange || compare ? { members: [token], joins: [] } : seriesOf(tokens, token);
    const said = [
      tokens.near(compare ?? by ?? token, -1, "column", "value", "verb"),
      tokens.near(tokens.near(compare ?? token, -1, "table"), -1, "column"),
    ];
    const naming = said.find((each) =>
      each?.candidates.some(({ column }) => column.type === "date" || roles.is("year", column)),
    );
    const years = /^\d{4}$/.test(token.text) ? roles.find("year") : undefined;
    const column = pick(naming, ({ type }) => type === "date")?.column ?? years ?? roles.date;
    if (!column || (compare?.sense === "between" && !isRange)) throw notUnderstood(token);

    if (!compare && /\b(as of|as at|to)$/.test(tokens.leadOf(token)))
      throw new Unclear("planInOrUpTo", { text: token.text });

    const open = openEndOf(draft, token);
    const sense = isRange ? undefined : open.length > 0 ? ">=" : (compare?.sense ?? bound?.sense ?? (by && "<="));
    let when = token.when as When;
    if (isRange) when = spanOf(when, second.when as When, token);
    else if (sense) when = inYear(when, roles.onlyYearOf(column));
    else when = inYear(when, yearOf(members));
    const condition = { columns: [column.name], ...testOf(when, sense, token) };
    for (const other of members.slice(1)) {
      const more = testOf(inYear(other.when as When, yearOf(members.slice(members.indexOf(other)))), undefined, other);
      if (more.test !== condition.test || more.test === "between") throw notUnderstood(other);
      condition.values.push(...more.values);
    }
    if (members.length > 1 && joins.every(({ sense }) => sense !== "or")) draft.compared.push(column);
    if (column.type === "number") condition.values = condition.values.map(Number);
    draft.where(
      condition,
      naming,
      compare,
      by,
      bound,
      ...members,
      ...joins,
      ...(isRange ? [join, second] : []),
      ...open,
    );
  }
}
