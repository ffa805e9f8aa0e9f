import type { Group, Measure } from "../../../core/table-query.js";
import { INVOICE_ID } from "../../query/sql.js";
import type { Concept } from "../concepts.js";
import { isLimit } from "../conditions/numbers.js";
import { measureOf, type QueryDraft } from "../draft.js";
import { flowOf, type Figure } from "../roles.js";
import { notUnderstood, Unclear, whichOf } from "../unclear.js";
import { follows, isOwner, isPlural, type Token } from "../words/token.js";
import { subjectOf } from "./groups.js";
import { countAfter } from "./measures.js";

/** "top customers", with no number */
const USUAL_TOP = 10;

/** The figure that the question ranks or sorts by: "by spend", "highest salary", "best rated". */
function namedKey(draft: QueryDraft, word: Token): Figure | undefined {
  const { tokens } = draft;
  const by = tokens.next(tokens.first("by") ?? (word.kind === "sort" ? word : undefined), 1, "column", "table");
  const isDated = ["date", "age", "limit"].includes(word.sense);
  const keyOf = (token: Token) =>
    (word.sense === "date" && token !== by ? undefined : draft.figureOf(token)) ??
    draft.pick(token, ({ type }) => token.kind === "column" && (token === by || (isDated && type === "date")));
  // In "the salary of the youngest employee" and "the quantity of the largest order", the column is only asked for.
  const noun = tokens.next(word, 1, "table", "rows");
  const isAskedFor = (token: Token) =>
    ["age", "pay", "price", "quantity"].includes(word.sense) ||
    (noun && draft.implied && (tokens.next(word, -1, "column") === token || isOwner(noun.text)));
  const others = [...tokens.of("column", "table")]
    .filter((each) => each.kind === "column" || (isPlural(each) && flowOf(each.terms) === "income"))
    .filter((each) => word.kind === "sort" || tokens.after(word) === each || !isAskedFor(each));
  const later = others.filter(({ offset }) => offset > word.offset);
  const token = [by, ...later, ...others].find((each) => each && keyOf(each));
  tokens.use(token);
  return token && keyOf(token);
}

/** The figure that a superlative implies. */
function impliedKey(draft: QueryDraft, word: Token, subject?: Group): Figure | undefined {
  const { sense } = word;
  const { roles, tokens, money, implied } = draft;
  const time = roles.date?.type === "date" ? roles.date : roles.year;
  // The most expensive order has the highest total, and the most expensive item the highest price.
  const isOfThings = subject ? subject.column === roles.item?.name : !roles.date || tokens.says("item", "items");
  if (sense === "price") return (isOfThings ? roles.figure("price") : undefined) ?? money;
  // In a dated list of people, "the longest" may be their service as well as their hours.
  if (sense === "duration" && time && roles.name && roles.isUnique(roles.name) && tokens.has("ask", "who"))
    throw notUnderstood(tokens, word);
  if (sense === "pay" || sense === "duration") return roles.figure(sense);
  if (sense === "date") return time && !tokens.says("listed") && !tokens.has("rows") ? { column: time } : undefined;
  const isOfUnits = sense === "most" && (tokens.has("verb", "buy", "sell") ? isOfThings : !tokens.has("verb"));
  if (sense === "quantity" || isOfUnits) return roles.figure("quantity") ?? implied;
  if (sense !== "age") return (sense === "best" && !(money && subject) ? roles.figure("score") : undefined) ?? implied;
  const isOfPeople = roles.figure("pay") ?? tokens.has("ask", "who");
  const column = roles.figure("age")?.column ?? roles.all("birth")[0] ?? (isOfPeople ? undefined : time);
  if (!column) throw new Unclear("planNoAges");
  return { column };
}

/** The youngest has the lowest age, the highest rank is the lowest number, and the best time the shortest. */
function isDescending({ roles }: QueryDraft, { kind, sense, lower }: Token, key?: Figure): boolean {
  // "Top" passes no judgement on hours or minutes, only on a race's times.
  const isRace = key && roles.termsOf(key.column).includes("time") && !roles.date;
  const isJudged = sense === "best" && (lower === "best" || lower === "worst" || isRace);
  const turning: Concept[] = sense === "age" ? ["age"] : isJudged ? ["rank", "duration"] : ["rank"];
  return (kind === "highest") !== (key !== undefined && sense !== "limit" && roles.is(key.column, ...turning));
}

/** What groups are ranked by. A department is as big as its number of rows, unless those have amounts that add up. */
function measureFor(draft: QueryDraft, word: Token, key: Figure | undefined, isNamed: boolean): Measure {
  const { roles, tokens } = draft;
  const usual = key && roles.usual(key);
  const isVague = !isNamed && !tokens.has("verb") && (word.sense === "size" || word.sense === "most");
  const isAdded = usual === "sum" && (draft.money ?? roles.figure("quantity"));
  if (word.sense === "common" || (isVague && !isAdded)) return { aggregate: "count" };
  const figure = draft.needFigure(key);
  const ways = ["total", "average"].map((way) => `${way} ${figure.column.name}`);
  if (word.sense === "duration") throw whichOf(tokens, word, ways, (way) => `${word.kind} ${way}`);
  const isOfOne = usual !== "sum" && roles.is(figure.column, "pay", "age", "rank", "price");
  // The biggest customer has the most in all. Of other groups, the figure's name does not tell.
  const isOverall = word.sense === "size" || word.sense === "best";
  const isParty = roles.is(roles.named(draft.query.groups.at(-1)?.column ?? ""), "buyer", "seller", "agent");
  const pooled = usual ?? (word.sense === "most" || (isOverall && isParty) ? "sum" : undefined);
  const naming = tokens.all.find(({ candidates }) => candidates[0]?.column === figure.column);
  if (!pooled && isOverall && naming && !tokens.says("single")) throw whichOf(tokens, naming, ways);
  const extreme = isDescending(draft, word, key) ? "maximum" : "minimum";
  return measureOf(!pooled || isOfOne || word.sense === "limit" || tokens.says("single") ? extreme : pooled, figure);
}

/** Of one row, a figure that the question would have worked out is only shown. */
function rankRows(draft: QueryDraft, word: Token, own: Figure | undefined, subject?: Group): void {
  const { tokens, query } = draft;
  const [measure] = query.measures.splice(0);
  if (measure?.aggregate === "count" || measure?.aggregate === "distinct") throw notUnderstood(tokens, word);
  const isOfRanked = measure && tokens.before(word).some(({ kind }) => kind === "aggregate" || kind === "count");
  if (isOfRanked && query.limit !== 1) throw new Unclear("planFigureOfRanking");
  // With no date, first and last are the table's own.
  const isInOrder = word.sense === "date" && !own && word.lead.length > 0 && ["first", "last"].includes(word.lower);
  const key = isInOrder ? undefined : draft.needFigure(own);
  query.sort = { column: key?.column.name, times: key?.times?.name, descending: isDescending(draft, word, key) };
  const shown = measure?.column === key?.column.name ? [] : [measure?.times, measure?.column];
  query.select.push(...[subject?.column, ...shown].filter((name) => name !== undefined));
}

/** "top 5 vendors by spend", "who placed the most orders", "the cheapest hotel", "the highest salary" */
export function addRanking(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  const words = [...tokens.of("highest", "lowest")];
  // "the top 3 most expensive"
  if (words[0]?.lower === "top" && words.length === 2) tokens.use(words.shift());
  const [word] = words;
  if (!word) return;
  const number = [...tokens.of("number")].find((each) => isLimit(draft, each));
  tokens.use(number);
  const [noun, [measure]] = [tokens.next(word, 1, "table", "rows", "column"), query.measures];
  const isFigure = draft.figureOf(noun) && (noun?.kind === "column" || flowOf(noun?.terms ?? []) === "income");
  const isCounting = word.sense === "most" && !measure && !isFigure && (!noun || follows(noun, ""));
  const counted = isCounting ? countAfter(draft, word) : undefined;
  // "the largest order", but not "the largest order value" or "the highest sales"
  const isOfRows = noun && noun.kind !== "column" && !tokens.near(noun, 1, "column") && !(isFigure && isPlural(noun));
  const named = counted || word.sense === "common" ? undefined : namedKey(draft, word);
  const subject = subjectOf(draft, word.sense === "common");
  const measured = measure?.column === undefined ? undefined : { column: roles.named(measure.column) };

  // "highest salary", "minimum and maximum price": figures, where nothing is to be ranked.
  const namesRows = tokens.before(word).some((each) => each.namesRows && !each.used) || tokens.after(noun)?.namesRows;
  const wantsRows = isOfRows || namesRows || tokens.has("ask", "which", "when") || tokens.first("column");
  if (named && !subject && !number && (!wantsRows || words.length > 1)) {
    for (const each of words) {
      const own = [tokens.next(each, 1, "column")].find((token) => draft.figureOf(token));
      const figure = draft.figureOf(own) ?? named;
      query.measures.push(measureOf(isDescending(draft, each, figure) ? "maximum" : "minimum", figure));
      tokens.use(each, own);
    }
    return;
  }

  tokens.use(word, tokens.first("by"));
  // "The order with the highest total" is ranked by that, and "the total of the latest order" is not.
  const isMeasured = tokens.after(word)?.kind === "aggregate" || tokens.after(word)?.kind === "count";
  const key = named ?? (isMeasured && !measure?.times ? measured : undefined) ?? impliedKey(draft, word, subject);
  query.limit = number?.number ?? (word.lower === "top" && noun && isPlural(noun) ? USUAL_TOP : 1);
  const [within, ...more] = query.groups.splice(0);
  // An order may have several rows.
  const keyed = [...tokens.of("table")].flatMap((each) => draft.countOf(each).column ?? [])[0];
  const ranked = subject ?? ((measure ?? counted) && (within ?? (keyed === undefined ? undefined : { column: keyed })));
  const per = within === ranked ? undefined : within;
  query.per = per?.column;
  const column = ranked && roles.named(ranked.column);
  const isUnique =
    column && !ranked.period && (roles.isUnique(column) || (column === roles.name && !!roles.figure("pay")));
  const isCounted = counted !== undefined || word.sense === "common";
  // Among values that are all different, none is the commonest.
  if (more.length > 0 || per?.period || (isCounted && (!ranked || isUnique))) throw notUnderstood(tokens, word);
  // "The highest average order" is no single order.
  const isSingle = isOfRows ? measure?.aggregate !== "average" : word.sense === "date" || word.sense === "age";
  if (!ranked || !column || (!isCounted && !ranked.period && (isSingle || isUnique))) {
    rankRows(draft, word, key, ranked);
    return;
  }
  // "The total of the last 3 quarters" is not that of the three best.
  if (word.sense === "date") throw notUnderstood(tokens, word);
  query.groups.push(...(per ? [per] : []), ranked);
  query.sort = { descending: isDescending(draft, word, isCounted ? undefined : key) };
  // Rows with no owner are not the owner with the most.
  if (column.name !== INVOICE_ID && !roles.isFilled(column))
    query.where.push({ columns: [column.name], test: "empty", values: [], not: true });
  if (!measure || named) query.measures.unshift(counted ?? measureFor(draft, word, key, named !== undefined));
}

/** "sorted by date", "newest first", "rank the vendors by spend" */
export function addSorting(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  const words = [...tokens.of("sort")];
  const [word] = words;
  tokens.use(...words);
  if (!word || query.sort) return;
  const direction = words.find(({ sense }) => sense === "up" || sense === "down");
  const key = namedKey(draft, word);
  const subject = word.sense === "rank" || query.measures.length > 0 ? subjectOf(draft) : undefined;
  tokens.use(tokens.first("by"));
  if (subject && !roles.isUnique(roles.named(subject.column))) query.groups.push(subject);

  const byMeasure = query.groups.length > 0 && !query.groups.some(({ column }) => column === key?.column.name);
  const descending = direction ? direction.sense === "down" : word.sense === "rank" || byMeasure;
  const time = ["oldest", "newest", "latest", "earliest"].includes(direction?.terms[0] ?? "") && roles.date;
  const figure =
    byMeasure && query.measures.length > 0 ? key : draft.needFigure(key ?? (time ? { column: time } : draft.implied));
  if (byMeasure && figure && query.measures[0]?.column !== figure.column.name)
    query.measures.unshift(measureOf(roles.usual(figure) ?? "sum", figure));
  query.sort = byMeasure ? { descending } : { column: figure?.column.name, times: figure?.times?.name, descending };
}
