import type { Group, Measure } from "../../../core/table-query.js";
import { INVOICE_ID } from "../../query/sql.js";
import { isLimit } from "../conditions/numbers.js";
import { measureOf, type QueryDraft } from "../draft.js";
import type { Figure } from "../roles.js";
import { notUnderstood, Unclear, type Token } from "../words/token.js";
import { countAfter } from "./counts.js";
import { subjectOf } from "./groups.js";
import { impliedKey, namedKey } from "./keys.js";

/** "top customers", with no number */
const USUAL_TOP = 10;

/** What a superlative says. */
interface Ranking {
  word: Token;
  /** The figure that it names, or else implies. */
  key?: Figure;
  isNamed: boolean;
  /** "most orders" */
  counted?: Measure;
  descending: boolean;
}

function figureIn({ roles }: QueryDraft, { column, times }: Partial<Measure> = {}): Figure | undefined {
  if (column === undefined) return undefined;
  return { column: roles.named(column), times: times === undefined ? undefined : roles.named(times) };
}

/** "highest salary", "minimum and maximum price": figures, where nothing is to be ranked. */
function addExtremes(draft: QueryDraft, words: Token[], first: Figure): void {
  const { tokens, query } = draft;
  for (const word of words) {
    const named = word === words[0] ? undefined : tokens.next(word, 1, "column");
    const figure = draft.figureOf(named);
    tokens.use(word, figure && named);
    query.measures.push(measureOf(word.kind === "highest" ? "maximum" : "minimum", figure ?? first));
  }
}

function rankRows(draft: QueryDraft, { word, key, isNamed, descending }: Ranking, subject?: Group): void {
  const { tokens, query } = draft;
  // In "the order with the highest total", nothing is added up.
  const [measure] = query.measures.splice(0);
  if (measure?.aggregate === "count" || measure?.aggregate === "distinct") throw notUnderstood(word);
  const isOfRanked =
    measure !== undefined && tokens.before(word).some(({ kind }) => kind === "aggregate" || kind === "count");
  if (isOfRanked && query.limit !== 1) throw new Unclear("planFigureOfRanking");
  if (word.lower === "first" && tokens.has("rows", "")) return;
  // "The total of the latest order" is ranked by its date.
  const isOfTime = word.sense === "date" || word.sense === "age";
  const { column, times } = draft.needFigure(
    isNamed || isOfTime || (isOfRanked && key) ? key : (figureIn(draft, measure) ?? key),
  );
  query.sort = { column: column.name, times: times?.name, descending };
  if (subject) query.select.push(subject.column);
  if (measure?.column !== undefined && measure.column !== column.name)
    query.select.push(...[measure.times ?? [], measure.column].flat());
}

function measureFor(draft: QueryDraft, { word, key, counted, descending }: Ranking): Measure {
  const { roles, tokens } = draft;
  if (counted) return counted;
  if (word.sense === "common" || (!key && word.sense === "" && roles.figures.length === 0))
    return { aggregate: "count" };
  const figure = draft.needFigure(key);
  const isOfOneRow = word.sense === "price" || word.sense === "limit" || tokens.says(/^single$/);
  const isPooled = !isOfOneRow && (roles.addsUp(figure) || roles.isAveraged(figure));
  return measureOf(isPooled ? draft.usualFor(figure) : descending ? "maximum" : "minimum", figure);
}

function rank(draft: QueryDraft, ranking: Ranking, subject: Group | undefined, ofRows: boolean): void {
  const { tokens, roles, query } = draft;
  const { word, key, counted, isNamed, descending } = ranking;
  const [within, ...more] = query.groups.splice(0);
  if (more.length > 0 || within?.period) throw notUnderstood(word);
  // An order may have several rows.
  const noun = tokens.first("table");
  const keyed = noun && draft.countOf(noun).column;
  const isMeasured = query.measures.length > 0 || counted !== undefined;
  const ranked = subject ?? (isMeasured ? (within ?? (keyed ? { column: keyed } : undefined)) : undefined);
  const per = within === ranked ? undefined : within;
  query.per = per?.column;

  const isSummed = query.limit !== 1 && key !== undefined && key.column === roles.money?.column && roles.addsUp(key);
  const isCounted = counted !== undefined || word.sense === "common";
  // "The highest average order" is no single order.
  const isAveraged = query.measures.some(({ aggregate }) => aggregate === "average" || aggregate === "median");
  const hasOneRow =
    ranked &&
    !ranked.period &&
    ((ofRows && !isAveraged) || (!isSummed && roles.namesOneRow(roles.named(ranked.column))));
  if (!isCounted && (!ranked || hasOneRow)) {
    rankRows(draft, ranking, ranked);
    return;
  }
  // "The total of the last 3 quarters" is not that of the three best.
  if (!ranked || (word.sense === "date" && query.measures.length > 0)) throw notUnderstood(word);
  query.groups.push(...(per ? [per] : []), ranked);
  query.sort = { descending };
  // Rows with no owner are not the owner with the most.
  const isInvoice = roles.table.kind !== "sheet" && ranked.column === INVOICE_ID;
  if (!isInvoice && roles.profileOf(roles.named(ranked.column)).filled < roles.table.rowCount)
    query.where.push({ columns: [ranked.column], test: "empty", values: [], not: true });
  if (query.measures.length === 0 || isNamed) query.measures.unshift(measureFor(draft, ranking));
}

/** "top 5 vendors by spend", "who placed the most orders", "the cheapest hotel", "the highest salary" */
export function addRanking(draft: QueryDraft): void {
  const { tokens, query } = draft;
  const words = [...tokens.of("highest", "lowest")];
  // "the top 3 most expensive"
  if (words[0]?.lower === "top" && words.length === 2) tokens.use(words.shift());
  const [word] = words;
  if (!word) return;
  const number = [...tokens.of("number")].find((each) => isLimit(draft, each));
  tokens.use(number);
  const counted = word.sense === "most" && query.measures.length === 0 ? countAfter(draft, word) : undefined;
  // "the largest order", but not "the largest order value" or "the highest sales"
  const noun = tokens.next(word, 1, "table", "rows");
  const ofRows =
    noun !== undefined && !tokens.near(noun, 1, "column") && !(noun.lower.endsWith("s") && draft.figureOf(noun));
  const named = counted || word.sense === "common" ? undefined : namedKey(draft, word);
  const subject = subjectOf(draft, word.sense === "common");

  // "which hotel has the highest rating", "the highest rated hotel"
  const later = tokens.next(word, 1, "table");
  const asksForRows =
    ofRows ||
    tokens.before(word).some(({ namesRows, used }) => namesRows && !used) ||
    (later && tokens.leadOf(later) === "" && tokens.beside(word, 1)?.kind === "column");
  const isTotal = query.groups.length === 0 && query.measures.length === 1 && query.measures[0]?.aggregate === "sum";
  if (!subject && !number && !asksForRows && !counted && (named ?? isTotal)) {
    addExtremes(draft, words, named ?? (figureIn(draft, query.measures.pop()) as Figure));
    return;
  }

  tokens.use(word, tokens.first("by"));
  const { figure, turned = false } = named ? { figure: named } : impliedKey(draft, word, !subject);
  const isPlural = word.lower === "top" && tokens.beside(word, 1)?.lower.endsWith("s");
  query.limit = number?.number ?? (isPlural ? USUAL_TOP : 1);
  const descending = (word.kind === "highest") !== turned;
  rank(draft, { word, key: figure, isNamed: named !== undefined, counted, descending }, subject, ofRows);
}
