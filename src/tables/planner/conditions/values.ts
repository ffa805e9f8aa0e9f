import type { Condition, ValueMatch } from "../../../core/table-query.js";
import type { Column } from "../../../core/table.js";
import type { QueryDraft } from "../draft.js";
import { Absent, whichOf, type Token } from "../words/token.js";
import { columnOfValue } from "./value-column.js";

/** A part of more different cells than this is looked for as words. */
const MOST_SPELT_OUT = 5;

/** Its cells are lists, such as "pool, bar". */
const holdsLists = ({ roles }: QueryDraft, column: Column) =>
  /(?<![su])s$/.test(roles.wordsOf(column)) &&
  roles.profileOf(column).samples.some((value) => /[,;|]/.test(String(value)));

function checkNames({ tokens, roles }: QueryDraft, column: Column, members: Token[], matches: ValueMatch[]): void {
  const isPeople = roles.table.kind === "sheet" && (roles.is("buyer", column) || roles.is("person", column));
  for (const [at, token] of members.entries()) {
    const [match, before] = [matches[at] as ValueMatch, members[at - 1]];
    // "Luke Ruiz" is no one, although there is a Luke and a Ruiz.
    const runsOn = before && tokens.beside(token, -1) === before && token.gap.trim() === "";
    if (runsOn && !(match.whole && matches[at - 1]?.whole)) throw new Absent(`${before.text} ${token.text}`);
  }
  const several = matches.findIndex(({ whole, count }) => !whole && count > 1);
  if (several >= 0 && isPeople && !tokens.says(/^(named|called)$/))
    throw whichOf(members[several]?.text ?? "", matches[several]?.values.map(String) ?? []);
}

function addValue(draft: QueryDraft, token: Token): void {
  const { tokens, roles } = draft;
  const { match, naming: own } = columnOfValue(draft, token);
  const column = roles.named(match.column);
  const matchOf = (each: Token) =>
    each.matches.find(
      ({ column, whole }) => column === match.column && (whole || !each.matches.some((other) => other.whole)),
    );
  const isValue = (each: Token) => ["value", "quoted", "number"].includes(each.kind) && matchOf(each) !== undefined;
  const { members, joins } = tokens.seriesFrom(token, isValue);
  const matches = [match, ...members.slice(1).flatMap((each) => matchOf(each) ?? [])];
  checkNames(draft, column, members, matches);

  const after = tokens.beside(members.at(-1) as Token, 1);
  const naming = own ?? (after?.kind === "column" && after.candidates[0]?.column === column ? after : undefined);
  // "status is not open", "status equals open"
  const between = tokens.near(token, -1, "not", "compare");
  const link =
    naming && tokens.near(between, -1, "column") === naming && /^(|is)$/.test(between?.sense ?? "")
      ? between
      : undefined;
  const words = [naming, link, ...members, ...joins];
  const by = tokens.near(
    tokens.all.find((each) => words.includes(each)),
    -1,
    "by",
  );
  const used = by?.sense === "by" ? [by, ...words] : words;

  const isLists = holdsLists(draft, column);
  const isSpelt = !isLists && matches.every(({ whole, count }) => whole || count <= MOST_SPELT_OUT);
  const values = isSpelt ? matches.flatMap((each) => each.values) : members.map(({ text }) => text);
  const condition: Condition = {
    columns: [column.name],
    test: isSpelt ? "is" : "contains",
    values,
    ...(link?.kind === "not" && { not: true }),
  };
  const isAll = members.length > 1 && joins.every(({ sense }) => sense !== "or");
  const added = draft.where(condition, ...used);
  if (!isAll || added.not) return;
  if (isLists) draft.query.where.push(...added.values.splice(1).map((value) => ({ ...added, values: [value] })));
  else draft.compared.push(column);
}

/** "Ana Ruiz", "in the North or South", "not cancelled" */
export function addValueConditions(draft: QueryDraft): void {
  for (const token of draft.tokens.of("value", "quoted")) addValue(draft, token);
}
