import type { Test } from "../../../core/table-query.js";
import { isIdentifier } from "../../../core/table-columns.js";
import type { QueryDraft } from "../draft.js";
import { Absent, notUnderstood, Unclear, type Token } from "../words/token.js";
import { comparedIn } from "./compared.js";
import { keepCurrency } from "./currency.js";
import { countsItems } from "./implied.js";

const isRanking = (token?: Token) => token?.kind === "highest" || token?.kind === "lowest";

/** "top 5", "the 3 largest", "which 5 customers spent most" */
export function isLimit({ tokens }: QueryDraft, token: Token): boolean {
  const [before, after] = [tokens.beside(token, -1), tokens.beside(token, 1)];
  if (token.sense !== "" && isRanking(before)) throw notUnderstood(before as Token, token);
  const opens = tokens.before(token).every(({ kind }) => kind === "ask" || kind === "filler");
  const counts = after?.kind === "table" || after?.kind === "rows" || after?.candidates[0]?.column.type === "text";
  const isWhole = token.sense === "" && Number.isInteger(token.number);
  return isWhole && (isRanking(before) || isRanking(after) || (opens && counts));
}

/** With `then`, each of two numbers has a test of its own. */
function compare(draft: QueryDraft, test: Test, numbers: Token[], words: (Token | undefined)[], then?: Test): void {
  const { tokens, roles, query } = draft;
  const all = tokens.all.filter((token) => numbers.includes(token) || words.includes(token));
  const { figure, measure, used } = comparedIn(draft, all[0] as Token, all.at(-1) as Token);
  const unit = numbers.map(({ sense }) => sense).find(Boolean);
  if (unit && unit !== "%") keepCurrency(draft, figure?.column, unit);
  if (unit === "%" && (!figure || figure.column.type === "money")) throw notUnderstood(...numbers);
  // A column may hold 0.2 for 20%.
  const isFraction =
    unit === "%" && figure && !figure.column.unit && Number(roles.profileOf(figure.column).range?.[1]) <= 1;
  const values = numbers.map(({ number = 0 }) => (isFraction ? number / 100 : number));
  if (test === "between") values.sort((a, b) => a - b);
  if (measure) {
    if (then) throw new Unclear("planUseBetween");
    if (query.having) throw notUnderstood(...numbers);
    query.measures.push(measure);
    query.having = { test, values };
    tokens.use(...all, ...used);
    return;
  }
  const { column, times } = draft.needFigure(figure);
  const not = tokens.near(all[0], -1, "not");
  if (not && then) throw notUnderstood(not);
  const subject = { columns: [column.name], times: times?.name };
  const later = then && { ...subject, test: then, values: values.splice(1) };
  draft.where({ ...subject, test, values, ...(not && { not: true }) }, ...all, ...used, not);
  if (later) query.where.push(later);
}

/** "score of 5", "4 or 5 stars", "order 1042" */
function equate(draft: QueryDraft, token: Token): void {
  const { tokens } = draft;
  const { members: numbers, joins } = tokens.seriesFrom(token, ({ kind }) => kind === "number");
  const before = tokens.near(token, -1, "column", "table", "count", "not");
  const measures = (each?: Token) => {
    const figure = each?.kind === "column" && !each.used ? draft.figureOf(each) : undefined;
    return figure !== undefined && !isIdentifier(figure.column);
  };
  // In "the total of invoice 42", the number is the invoice's.
  const isMeasured = measures(before) && !before?.lower.includes(" of ");
  if (isMeasured || measures(tokens.beside(numbers.at(-1) as Token, 1)) || token.sense !== "") {
    const isRange =
      numbers.length === 2 && (tokens.leadOf(numbers[1] as Token) === "to" || /[-–]/.test(numbers[1]?.gap ?? ""));
    compare(draft, isRange ? "between" : "is", numbers, joins);
  } else if (token.matches.some(({ whole }) => whole || before)) {
    token.kind = "value";
  } else if (before && before.kind !== "not" && tokens.leadOf(token) === "") {
    throw new Absent(`${before.text.split(" ").at(-1) ?? ""} ${token.text}`);
  }
}

/** "over 3 and under 7 units": two ends of one range, whose figure may stand after both. */
function addRange(draft: QueryDraft, word: Token, token: Token): boolean {
  const { tokens } = draft;
  const join = tokens.near(token, 1, "join");
  const other = tokens.near(join, 1, "compare");
  const end = tokens.near(other, 1, "number");
  if (join?.sense !== "and" || !other || end?.sense !== token.sense) return false;
  const rises = (end.number ?? 0) > (token.number ?? 0);
  if (!word.sense.startsWith(rises ? ">" : "<") || !other.sense.startsWith(rises ? "<" : ">")) return false;
  // "quantity over 3 and under 7 days"
  if (draft.figureOf(tokens.near(word, -1, "column")) && draft.figureOf(tokens.beside(end, 1))) return false;
  compare(draft, word.sense as Test, [token, end], [word, join, other], other.sense as Test);
  return true;
}

function addComparison(draft: QueryDraft, word: Token, token: Token): void {
  const { tokens, roles, query } = draft;
  const join = tokens.near(token, 1, "join");
  const second = tokens.near(join ?? token, 1, "number");
  const earlier = tokens.near(word, -1, "join") && query.where.at(-1);
  // "over 100 and under 500" is about one figure.
  const column = earlier && /[<>]/.test(earlier.test) ? roles.named(earlier.columns[0] ?? "") : undefined;
  const fits = token.sense === "%" ? column?.unit === "%" : token.sense === "" || column?.type === "money";
  const goesOn = earlier && column && column.type !== "date" && fits && !countsItems(draft, token);
  if (word.sense === "between") {
    if (!second) throw notUnderstood(word);
    compare(draft, "between", [token, second], [word, join]);
  } else if (goesOn && !draft.figureOf(tokens.near(token, 1, "column"))) {
    if (token.sense !== "" && token.sense !== "%") keepCurrency(draft, column, token.sense);
    draft.where({ ...earlier, not: false, test: word.sense as Test, values: [token.number ?? 0] }, word, token);
  } else if (!addRange(draft, word, token)) compare(draft, word.sense as Test, [token], [word]);
}

/** "over 500", "between 3 and 5 stars", "4 or more", "negative amounts", "out of stock" */
export function addNumberConditions(draft: QueryDraft): void {
  const { tokens, roles } = draft;
  for (const token of tokens.of("number")) {
    const word = tokens.near(token, -1, "compare");
    const bound = tokens.near(tokens.near(token, 1, "column") ?? token, 1, "bound");
    if (word) addComparison(draft, word, token);
    else if (bound) {
      tokens.use(bound);
      compare(draft, bound.sense as Test, [token], tokens.beside(token, 1) === bound ? [bound] : []);
    } else if (!isLimit(draft, token)) equate(draft, token);
  }
  for (const word of tokens.of("stock", "sign")) {
    const named =
      word.kind === "sign" ? (tokens.near(word, 1, "column") ?? tokens.near(word, -1, "column")) : undefined;
    const figure = word.kind === "sign" ? draft.figureOf(named) : roles.figure("quantity");
    if (!figure) throw notUnderstood(word);
    draft.where({ columns: [figure.column.name], test: word.sense as Test, values: [0] }, word, named);
  }
}
