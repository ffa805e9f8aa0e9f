import type { Condition, Group, Period, Test } from "../../../core/table-query.js";
import type { Column } from "../../../core/table.js";
import { monthOf } from "../../../core/values/months.js";
import type { QueryDraft } from "../draft.js";
import { notUnderstood, Unclear } from "../unclear.js";
import type { When } from "../words/times.js";
import { follows, type Token } from "../words/token.js";

const isYear = ({ kind, text, sense }: Token) => kind === "number" && sense === "" && /^(19|20)\d\d$/.test(text);
/** By how many parts a date has. */
const PERIODS = ["year", "month", "day"] as const;
const OF_TIME = "after,before,since,until,till,later than,earlier than,prior to,between,up to".split(",");

/** Turns a bare year into a time, unless it is an amount ("over 2000") or an order's number. */
function markYears({ tokens, roles }: QueryDraft): void {
  for (const token of [...tokens.of("number")].filter(isYear)) {
    const joined = tokens.near(tokens.near(token, -1, "join"), -1, "when", "number");
    const compare = tokens.near(joined ?? token, -1, "compare");
    const named = tokens.near(compare ?? token, -1, "column", "table");
    const partner = tokens.near(tokens.near(token, 1, "join"), 1, "number");
    if (joined?.kind === "number" || (compare && (!OF_TIME.includes(compare.lower) || (partner && !isYear(partner)))))
      continue;
    const isOwn = compare
      ? compare.sense === "between" && named?.kind === "column"
      : follows(token, "", "of", "be") && token.matches.length > 0;
    if (isOwn && named && !named.candidates.some(({ column }) => column.type === "date" || column === roles.year))
      continue;
    if (roles.date?.type === "date" || roles.year)
      Object.assign(token, { kind: "when", when: { from: token.text, to: token.text } });
    else if (token.namesRows) token.kind = "table";
  }
}

function testOf(when: When, sense: string | undefined): Pick<Condition, "test" | "values"> {
  if ("months" in when) return { test: "month", values: when.months };
  if (sense && sense !== "is")
    return { test: sense as Test, values: [[">", "<="].includes(sense) ? when.to : when.from] };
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

function spanOf(first: When, last: When): When | undefined {
  const year = "from" in last ? Number(last.from.slice(0, 4)) : undefined;
  // "From November to March 2024" starts in 2023.
  const isYearBefore =
    "months" in first && "from" in last && (first.months[0] ?? 0) > Number(last.to.slice(5, 7) || 12);
  const start = inYear(first, year === undefined ? undefined : String(isYearBefore ? year - 1 : year));
  if ("from" in start && "from" in last)
    return start.from > `${last.to}-99` ? undefined : { from: start.from, to: last.to };
  if ("from" in start || "from" in last) return undefined;
  const [from = 1, to = 12] = [start.months[0], last.months.at(-1)];
  return { months: Array.from({ length: ((to - from + 12) % 12) + 1 }, (_, more) => ((from - 1 + more) % 12) + 1) };
}

/** The first year that any of these times names. */
const yearOf = (times: Token[]) =>
  times.flatMap(({ when }) => (when && "from" in when ? when.from.slice(0, 4) : []))[0];

/** The same test of a column that holds years, or the names of months. Nothing if the test is finer than those. */
function fitted({ roles }: QueryDraft, column: Column, { test, values }: Pick<Condition, "test" | "values">) {
  if (column.type === "date") return { test, values };
  if (column.type !== "text")
    return values.every((value) => Number(value) > 12) ? { test, values: values.map(Number) } : undefined;
  const names = roles.valuesOf(column).filter((name) => values.includes(monthOf(name)));
  return test === "month" && names.length > 0 ? { test: "is" as const, values: names } : undefined;
}

function addTime(draft: QueryDraft, token: Token): void {
  const { tokens, roles } = draft;
  const lead = tokens.near(token, -1, "compare", "by");
  const { members, joins } = tokens.seriesFrom(token, ({ kind }) => kind === "when");
  const [, second] = members;
  const isRange = second && (lead?.sense === "between" || (joins.length === 0 && follows(second, "to")));
  const bound = tokens.near(token, 1, "bound");
  const before = tokens.near(lead ?? token, -1, "column", "value", "table");
  const said = [before?.kind === "table" ? tokens.near(before, -1, "column") : before, ...tokens.of("verb")];
  const isTime = (column: Column) => column.type === "date" || column === roles.year;
  const naming = said.find((each) => each?.candidates.some(({ column }) => isTime(column)));
  const usual = isYear({ ...token, kind: "number" }) ? (roles.year ?? roles.date) : (roles.date ?? roles.year);
  const column = draft.pick(naming, isTime)?.column ?? usual;
  if (!column || (lead?.sense === "between" && !isRange) || (lead && second && !isRange))
    throw notUnderstood(tokens, token);
  if (!lead && (follows(token, "to") || token.lead.some(({ lower }) => lower === "as"))) {
    const bare = tokens.reworded(token.lead, "");
    const questions = ["in", "up to"].map((word) => bare.replace(token.text, () => `${word} ${token.text}`));
    throw new Unclear("planInOrUpTo", { text: token.text }, questions);
  }

  const sense = isRange ? undefined : lead?.kind === "by" ? "<=" : (lead ?? bound)?.sense;
  const years = roles.yearsOf(column);
  const yearAt = (at: number) => (sense && years.length === 1 ? years[0] : yearOf(members.slice(at)));
  const own = members.map(({ when }, at) => inYear(when as When, yearAt(at)));
  const whens = isRange ? [spanOf(token.when as When, second.when as When)] : own;
  if (sense && sense !== "is" && whens.some((when) => when && "months" in when)) {
    const questions = years.toReversed().map((year) => tokens.reworded([token], `${token.text} ${year}`));
    throw new Unclear("planWhichYear", { text: token.text }, questions);
  }
  const [first, ...more] = whens.map((when) => when && fitted(draft, column, testOf(when, sense)));
  if (!first || more.some((other) => other?.test !== first.test) || (more.length > 0 && first.test === "between"))
    throw notUnderstood(tokens, ...members);
  const byMonths: Period = first.values.length === 1 ? "month" : "quarter";
  const period = first.test === "month" ? byMonths : PERIODS[String(first.values[0]).split("-").length - 1];
  const group: Group = { column: column.name, ...(column.type === "date" && { period }) };
  if (more.length > 0) draft.series.push({ group, isEither: joins.some(({ sense }) => sense === "or") });
  const values = [first, ...more].flatMap((each) => each?.values ?? []);
  const words = [naming?.kind === "verb" ? undefined : naming, lead, bound, ...members, ...joins];
  draft.where({ columns: [column.name], test: first.test, values }, ...words);
}

/** "in March", "due before 2024-05-01", "from January to March 2024", "in 2023 and 2024" */
export function addTimeConditions(draft: QueryDraft): void {
  markYears(draft);
  for (const token of draft.tokens.of("when")) addTime(draft, token);
}
