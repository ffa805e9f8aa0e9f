import type { QueryDraft } from "./draft.js";
import { Absent, notUnderstood, Unclear, type TokenKind, type Token, type Tokens } from "./words/token.js";

/** These need nothing done about them once the rest is understood. */
const HARMLESS: TokenKind[] = ["filler", "ask", "table", "rows"];

/** "Zed Nobody" or "INV-9", with any part of it that some other row has. */
function nameAt({ tokens }: QueryDraft, token: Token): string | undefined {
  const isPart = (each?: Token) => each?.kind === "value" && /^\p{Lu}|\d/u.test(each.text);
  const [before, after] = [tokens.beside(token, -1), tokens.beside(token, 1)];
  const isName = before !== undefined && token.text.split(" ").every((word) => /^\p{Lu}|\d/u.test(word));
  const isDoer = /\bdid$/.test(tokens.leadOf(token)) && after?.kind === "verb";
  if (!isName && !isDoer) return undefined;
  const goesOn = isPart(after) || (after?.kind === "number" && /^\p{Lu}+$/u.test(token.text));
  const start = before && isPart(before) ? before.text + token.gap : "";
  return start + token.text + (after && goesOn ? after.gap + after.text : "");
}

/** A follow-up has the last question's nouns and names in brackets at its end, but not its "before" or its "most". */
function checkFollowUp({ tokens }: QueryDraft): void {
  const borrowed = tokens.all.slice(tokens.all.findLastIndex(({ gap }) => gap.includes("(")) >>> 0);
  if (!tokens.says(/^(he|she|him|his|her|they|them|their|those|these|it)$/) || borrowed.length === 0) return;
  const isPlain = borrowed.every(({ kind }) =>
    ["value", "table", "column", "verb", "filler", "aggregate"].includes(kind),
  );
  if (!isPlain || !borrowed.some(({ kind }) => kind === "value")) throw new Unclear("planAskInFull");
}

/** Before planning: every word must mean something. */
export function checkWords(draft: QueryDraft): void {
  const { tokens, roles } = draft;
  const unknown = [...tokens.of("unknown")];
  const [date] = /\b\d\d?\/\d\d?\b/.exec(unknown[0]?.text ?? "") ?? [];
  if (date && roles.date) throw new Unclear("planTwoDates", { text: date });
  const names = unknown.map((token) => nameAt(draft, token));
  if (names[0] && names.every(Boolean)) throw new Absent(names[0]);
  if (unknown.length > 0) throw notUnderstood(...unknown);
  checkFollowUp(draft);

  // All invoices are the asker's, but only some of a sheet's orders.
  const hasPeople = roles.table.kind === "sheet" && roles.names("buyer", "person") !== undefined;
  for (const word of tokens.of("pronoun")) {
    const isOfFile = word.lower === "my" && tokens.near(word, 1, "rows") !== undefined;
    const isClear =
      word.sense === "self"
        ? !hasPeople || isOfFile
        : tokens.has("value") ||
          (word.sense === "many" && tokens.before(word).some(({ kind }) => kind === "table" || kind === "column"));
    if (!isClear) throw new Unclear("planWhom", { text: word.text });
    word.kind = "filler";
  }
}

/** Questions that one query would get wrong, although it could hold all their words. */
function checkSense({ tokens, query, origins, compared }: QueryDraft): void {
  const starts = [...origins.values()].map((token) => tokens.all.indexOf(token));
  const second = tokens.all.findIndex(
    (token) =>
      token.kind === "join" &&
      ["count", "ask", "aggregate"].includes(
        tokens.all.slice(tokens.all.indexOf(token) + 1).find(({ kind }) => kind !== "filler")?.kind ?? "",
      ),
  );
  const equals = query.where.filter(({ test, not }) => test === "is" && !not).map(({ columns }) => columns[0]);
  const isTwice = equals.some((name, at) => equals.indexOf(name) !== at && !/currency/i.test(name ?? ""));
  if (isTwice || (second >= 0 && starts.some((at) => at < second) && starts.some((at) => at > second)))
    throw new Unclear("planOneAtATime");

  // "remote versus not remote"
  const opposed = query.where.find(({ columns: [name], test, not }) => test === "is" && not && equals.includes(name));
  if (opposed) throw new Unclear("planSideBySide", { column: opposed.columns[0] ?? "" });

  const isOfGroups =
    query.measures.length === 0 ? query.groups.length > 0 : query.measures[0]?.aggregate === "distinct";
  if (!isOfGroups) return;
  // "Customers who did not buy a desk" are not those of the rows that are no desk.
  const denies = (token: Token) =>
    token.kind === "not" &&
    (token.sense === "without" ||
      token.lower === "never" ||
      /\b(ha(ve|s|d)|d(o|oes|id))$/.test(tokens.leadOf(token)) ||
      tokens.beside(token, 1)?.kind === "verb");
  const denied = query.where.find(({ not, test }) => not && test !== "empty");
  if (denied && tokens.all.some(denies)) throw new Unclear("planNoSuchRow", { text: origins.get(denied)?.text ?? "" });
  if (compared.length > 0) throw new Unclear("planBoth");
}

/** Figures that a query would give, but that are not what was asked for. */
function checkFigures({ tokens, roles, query }: QueryDraft): void {
  const period = query.groups.find((group) => group.period)?.period;
  for (const { aggregate, column: name } of query.measures) {
    if (name === undefined) continue;
    const column = roles.named(name);
    if (aggregate === "sum" && column.unit === "%" && /discount|rate|margin|tax|vat/.test(roles.wordsOf(column)))
      throw new Unclear("planPercentages", { column: name });
    // "Average monthly revenue" is the average of the months' sums, and not of each month's rows.
    const isOfSums =
      tokens.all.some((token) => token.kind === "every" && tokens.beside(token, -1)?.kind === "aggregate") ||
      (tokens.says(/^(per|each)$/) && tokens.says(/^(revenue|sales|turnover|spend|spent|spending)$/));
    if (period && (aggregate === "average" || aggregate === "median") && isOfSums && roles.addsUp({ column }))
      throw new Unclear(aggregate === "median" ? "planMedianOfSums" : "planAverageOfSums", { column: name, period });
  }
}

/** "How much was paid" is a sum, but in "paid invoices" and "how many were paid" it is a condition. */
function isState(tokens: Tokens, token: Token): boolean {
  if (!/^(paid|billed|invoiced|charged)$/.test(token.lower)) return false;
  const next = tokens.beside(token, 1);
  const saysHowMuch = tokens.has("ask", "much") || ["compare", "highest", "lowest", "by"].includes(next?.kind ?? "");
  return next?.kind === "table" || (/\b(is|are|was|were|been)$/.test(tokens.leadOf(token)) && !saysHowMuch);
}

/** Where rows are paid or not, "what did we pay" is not about all of them, and "still to pay" never is. */
function checkPayment({ tokens, roles, query }: QueryDraft): void {
  const verb = tokens.all.find(({ kind, lower, used }) => kind === "verb" && !used && /^(pay|paid)$/.test(lower));
  if (!verb) return;
  const telling = roles.table.columns.filter(
    (column) =>
      (!roles.figures.includes(column) &&
        /\bpaid\b|^payment (date|status)/.test(roles.wordsOf(column)) &&
        roles.profileOf(column).filled < roles.table.rowCount) ||
      (/\bpaid\b/.test(roles.wordsOf(column)) && roles.flagsOf(column) !== undefined) ||
      roles.profileOf(column).samples.some((value) => /^(paid|unpaid|overdue)$/i.test(String(value))),
  );
  if (query.where.some(({ columns }) => telling.some(({ name }) => name === columns[0]))) return;
  if (telling[0]) throw new Unclear("planWhichPaid", { column: telling[0].name });
  if (tokens.says(/^(still|yet)$/)) throw new Unclear("planNothingPaid");
}

/** After planning: whatever is left must be harmless, or a condition would be dropped. */
export function checkRest(draft: QueryDraft): void {
  const { tokens, query } = draft;
  const isHarmless = (token: Token) => {
    if (token.kind === "join") return token.sense !== "or";
    return token.kind === "verb" ? !isState(tokens, token) : HARMLESS.includes(token.kind);
  };
  const rest = tokens.all.filter((token) => !token.used && !isHarmless(token));
  if (rest[0]?.sense === "or") throw new Unclear("planOr");
  if (rest.length > 0) throw notUnderstood(...rest);
  checkPayment(draft);
  checkSense(draft);
  checkFigures(draft);
  const isPlainShare =
    query.where.length === 1 && query.groups.length === 0 && query.measures[0]?.aggregate === "count";
  if (tokens.has("count", "share") && !isPlainShare) throw new Unclear("planShare");
}
