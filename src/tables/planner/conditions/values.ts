import type { Condition, ValueMatch } from "../../../core/table-query.js";
import { readableName } from "../../render/wording.js";
import type { Concept } from "../concepts.js";
import type { QueryDraft } from "../draft.js";
import { Absent, Unclear, whichOf } from "../unclear.js";
import { follows, isOwner, type Token } from "../words/token.js";

/** What the word before a value points to: "at Uber" is a seller, and "in Berlin" a place. */
const BY_LEAD: Record<string, Concept[]> = {
  at: ["seller"],
  from: ["seller"],
  to: ["buyer"],
  on: ["category"],
  in: ["city", "country", "region", "department", "category"],
};

/** How likely it is that a value was meant as one of this column's. */
function likelihood({ tokens, roles }: QueryDraft, token: Token, { column: name, whole }: ValueMatch): number {
  const column = roles.named(name);
  if (roles.is(column, "manager") && follows(token, "for") && tokens.near(token, -1, "verb")?.sense === "work")
    return Infinity;
  const pointed = Object.entries(BY_LEAD).find(([word]) => follows(token, word))?.[1];
  const doers: Concept[] = tokens.has("verb", "sell") ? ["agent", "seller"] : ["buyer", "person"];
  // "Which tickets did Ana raise" names the column by its verb.
  const isNamed = tokens.all.some((each) => each.lower.endsWith("ed") && each.candidates[0]?.column === column);
  const isMain = [roles.name, roles.item, roles.names("buyer"), roles.names("seller")].includes(column);
  const isAside = roles.is(column, "manager") || column.generated !== undefined || /address|mail|recipient/i.test(name);
  const isPointedTo = isNamed || roles.is(column, ...(pointed ?? (tokens.has("verb") ? doers : [])));
  return (isAside ? Number(whole) - 2 : 5 * Number(whole)) + 2 * Number(isPointedTo) + Number(isMain);
}

/** The likeliest columns for a value, and the token beside it that says so: "the North region", "status is open". */
function columnsOfValue(draft: QueryDraft, token: Token): { matches: ValueMatch[]; naming?: Token } {
  const { tokens, roles } = draft;
  // In "Tom's manager" and "the manager of Tom", Tom is in any column but that one.
  const owner = follows(token, "of") ? tokens.near(token, -1, "column") : undefined;
  const owned = isOwner(token.text) ? tokens.near(token, 1, "column") : owner;
  const asked = owned?.candidates.find(({ column }) => roles.is(column, "manager"))?.column.name;
  const matches = token.matches.filter(({ column }) => column !== asked);
  if (asked && matches.length === 0)
    throw new Unclear("planOnlyUnder", { text: token.text, column: readableName(asked) });
  if (matches.length === 0) throw new Absent(token.text);
  const isLinked = follows(token, "", "be", "of", "as", "named", "called", "to", "in");
  const word = tokens.near(token, -1, "not", "compare", "by");
  const before = tokens.near(
    word?.kind === "compare" && word.sense !== "is" ? token : (word ?? token),
    -1,
    "column",
    "table",
  );
  const after = [tokens.near(token, 1, "column", "table")].find((each) => each && follows(each, "", "as"));
  for (const naming of [isLinked ? before : undefined, after]) {
    const [match] =
      naming?.candidates.flatMap(({ column }) => matches.filter((each) => each.column === column.name)) ?? [];
    if (match && naming?.kind === "column") return { matches: [match], naming };
    // "Luxury hotels" are a category, although one hotel has the word in its name.
    if (match && (match.whole || !matches.some(({ whole }) => whole))) return { matches: [match] };
  }
  const scores = matches.map((match) => likelihood(draft, token, match));
  const best = matches.filter((_, at) => scores[at] === Math.max(...scores));
  const names = [...new Set(best.map(({ column }) => readableName(column)))];
  if (names.length > 1 && best.some(({ whole }) => whole))
    throw whichOf(tokens, token, names, (name) => `${token.text} as ${name}`);
  return { matches: best };
}

function addValue(draft: QueryDraft, token: Token): void {
  const { tokens, roles, query } = draft;
  const { matches: likeliest, naming: own } = columnsOfValue(draft, token);
  const match = likeliest[0] as ValueMatch;
  const column = roles.named(match.column);
  const matchOf = (each: Token) =>
    each.matches.find(
      ({ column, whole }) => column === match.column && (whole || !each.matches.some((other) => other.whole)),
    );
  const { members, joins } = tokens.seriesFrom(
    token,
    (each) => ["value", "quoted", "number"].includes(each.kind) && matchOf(each),
  );
  const matches = [match, ...members.slice(1).flatMap((each) => matchOf(each) ?? [])];
  for (const [at, member] of members.entries()) {
    const { whole, count, values } = matches[at] as ValueMatch;
    const next = members[at + 1];
    // "Luke Ruiz" is no one, although there is a Luke and a Ruiz.
    if (next && tokens.after(member) === next && !(whole && matches[at + 1]?.whole))
      throw new Absent(`${member.text} ${next.text}`);
    const isPeople = column !== roles.item && (column === roles.name || roles.is(column, "buyer", "person", "agent"));
    if (!whole && count > 1 && isPeople && roles.table.kind === "sheet" && !tokens.says("named", "called"))
      throw whichOf(tokens, member, values.map(String));
  }

  const after = tokens.after(members.at(-1));
  const naming = own ?? (after?.kind === "column" && after.candidates[0]?.column === column ? after : undefined);
  // "status is not open", "status equals open"
  const between = tokens.near(token, -1, "not", "compare");
  const link =
    naming && tokens.near(between, -1, "column") === naming && ["", "is"].includes(between?.sense ?? "")
      ? between
      : undefined;
  const by = [token, naming].map((each) => tokens.near(each, -1, "by")).find((each) => each?.sense === "by");
  // Its cells are lists, such as "pool, bar".
  const hasCommas = roles.profileOf(column).samples.some((value) => /[,;|]/.test(String(value)));
  const isLists = hasCommas && column.name.endsWith("s") && !roles.is(column, "description", "status", "region");
  const columns = [...new Set(likeliest.map((each) => each.column))];
  const isSpelt = !isLists && columns.length === 1 && matches.every(({ whole, count }) => whole || count === 1);
  const condition: Condition = {
    columns,
    test: isSpelt ? "is" : "contains",
    values: isSpelt ? matches.flatMap((each) => each.values) : members.map(({ text }) => text),
    ...(link?.kind === "not" && { not: true }),
  };
  const added = draft.where(condition, by, naming, link, ...members, ...joins);
  if (members.length === 1 || added.not) return;
  const isEither = joins.some(({ sense }) => sense === "or");
  if (isLists && !isEither) query.where.push(...added.values.splice(1).map((value) => ({ ...added, values: [value] })));
  else draft.series.push({ group: { column: column.name }, isEither });
}

/** "Ana Ruiz", "in the North or South", "not cancelled" */
export function addValueConditions(draft: QueryDraft): void {
  for (const token of draft.tokens.of("value", "quoted")) addValue(draft, token);
}

/** "the track after Intro": the row beside the one that is named, in a table whose order is all that it has for time. */
export function addNeighbour(draft: QueryDraft): void {
  const { tokens, roles, query, origins } = draft;
  const [[condition, token] = [], ...others] = origins;
  const word = tokens.near(token, -1, "compare");
  if (!condition || others.length > 0 || condition.not || !word || !["after", "before"].includes(word.lower)) return;
  if (
    tokens.first("count", "aggregate", "highest", "lowest") ??
    tokens.before(word).some(({ lower }) => lower.endsWith("s"))
  )
    return;
  const time = roles.date ?? roles.year;
  const [first = 0, second = 0] = time ? roles.profileOf(time).samples : [];
  query.shift = (word.lower === "after") === first <= second ? 1 : -1;
  tokens.use(word, ...tokens.all.filter(({ lower }) => lower === "next" || lower === "previous"));
  if (tokens.first("column")) return;
  query.select.push(...condition.columns);
  tokens.use(tokens.first("ask"));
}
