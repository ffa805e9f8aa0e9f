import type { Aggregate, Measure } from "../../../core/table-query.js";
import { measureOf, type QueryDraft } from "../draft.js";
import { IN_FULL } from "../words/mentions.js";
import { notUnderstood, type Token } from "../words/token.js";
import { countAfter } from "./counts.js";

/** "average number of units", where a column has that number. An average of counts is not offered. */
function ofNumber(draft: QueryDraft, word: Token, counting: Token): Measure {
  const named = draft.tokens.next(counting, 1, "column");
  const figure = draft.figureOf(named);
  if (!figure) throw notUnderstood(word, counting);
  draft.tokens.use(counting, named);
  return measureOf(word.sense as Aggregate, figure);
}

/** The token that names an aggregate's figure. In "total and average amount" it is `shared` with the next one. */
function namingOf(draft: QueryDraft, word: Token, noun: Token | undefined): { named?: Token; shared?: boolean } {
  const { tokens } = draft;
  const sibling = tokens.next(tokens.next(word, 1, "join"), 1, "aggregate", "highest", "lowest");
  const shared = tokens.next(sibling, 1, "column");
  const own = tokens.next(noun ?? tokens.next(word, 1, "aggregate") ?? word, 1, "column");
  const free = [...tokens.of("column")].filter((each) => !tokens.near(each, -1, "by", "aggregate"));
  const named = [own, noun, shared, tokens.next(word, -1, "column"), ...free].find((each) => draft.figureOf(each));
  return { named, shared: named === shared };
}

function aggregated(draft: QueryDraft, word: Token): Measure[] {
  const { tokens, roles } = draft;
  const aggregate = word.sense as Aggregate;
  const counting = tokens.next(word, 1, "count");
  if (counting) return aggregate === "sum" ? [] : [ofNumber(draft, word, counting)];
  // "how many in total"
  if (aggregate === "sum" && tokens.has("count") && !tokens.has("join") && !tokens.next(word, 1, "column")) return [];

  // In "average total" and "average order total", the last word is the figure.
  const noun = tokens.next(tokens.next(word, 1, "aggregate") ?? word, 1, "table", "rows");
  const inner =
    tokens.next(word, 1, "aggregate") ??
    (noun && tokens.beside(noun, 1)?.sense === "sum" ? tokens.beside(noun, 1) : undefined);
  const { named, shared } = namingOf(draft, word, noun);
  const itself = word.candidates.find(({ score }) => aggregate === "sum" && score >= IN_FULL);
  const said = draft.figureOf(named) ?? draft.figureOf(inner) ?? itself ?? draft.implied;
  // The "total price" of rows that have a quantity is what they came to.
  const isOfUnit = said?.column === roles.figure("price")?.column && roles.figure("quantity") !== undefined;
  const figure = aggregate === "sum" && isOfUnit && /^prices?$/.test(named?.lower ?? "") ? roles.money : said;
  tokens.use(shared ? undefined : named, inner?.sense === "sum" ? inner : undefined);
  // "Total orders" may be their number or their amount.
  if (!named && aggregate === "sum" && noun === tokens.beside(word, 1) && noun?.lower.endsWith("s"))
    return [draft.countOf(noun), ...(roles.money && noun.kind === "table" ? [measureOf("sum", roles.money)] : [])];

  // "total quantity and amount"
  const isFigure = (each: Token) => each.kind === "column" && tokens.near(each, -1, "join") && draft.figureOf(each);
  const { members = [], joins = [] } = named && !shared ? tokens.seriesFrom(named, isFigure) : {};
  const others = members.slice(1).flatMap((each) => draft.figureOf(each) ?? []);
  tokens.use(...members, ...joins);
  return [draft.needFigure(figure), ...others].map((each) => measureOf(aggregate, each));
}

function counted(draft: QueryDraft, word: Token): Measure {
  const noun = draft.tokens.next(word, -1, "table", "rows");
  const needsNoNoun = /^(head ?count|count|how often|how many times)$/.test(word.lower) || draft.query.where.length > 0;
  const measure = countAfter(draft, word) ?? (noun && draft.countOf(noun));
  if (!measure && !needsNoNoun) throw notUnderstood(word);
  return measure ?? { aggregate: "count" };
}

/** "how many orders", "average score", "total" */
export function addMeasures(draft: QueryDraft): void {
  const { tokens, query } = draft;
  for (const word of tokens.of("aggregate", "count")) {
    tokens.use(word);
    if (word.kind === "aggregate") query.measures.push(...aggregated(draft, word));
    // "How many customers have more than 5 orders" is the number of the groups that are kept.
    else if (!query.having) query.measures.push(counted(draft, word));
  }
}
