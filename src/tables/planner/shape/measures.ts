import type { Aggregate, Measure } from "../../../core/table-query.js";
import { means } from "../concepts.js";
import { measureOf, type QueryDraft } from "../draft.js";
import { notUnderstood } from "../unclear.js";
import { IN_FULL } from "../words/mentions.js";
import { isPlural, type Token } from "../words/token.js";

/** The noun after "how many". Of "customer orders" and "order lines" it is the second word. */
function nounAfter({ tokens }: QueryDraft, word: Token): Token | undefined {
  const noun = tokens.next(word, 1, "table", "rows", "column");
  const next = tokens.after(noun);
  if (!noun || !next || next.used) return noun;
  const leadsOn =
    next.kind === "column" ? noun.kind === "table" && !isPlural(noun) : next.kind === "rows" || next.kind === "table";
  if (leadsOn) tokens.use(noun);
  return leadsOn ? next : noun;
}

/** What "how many" or "most" counts: rows, different values, or what a column of figures has counted already. */
export function countAfter(draft: QueryDraft, word: Token): Measure | undefined {
  const { tokens, roles, origins } = draft;
  const distinct = tokens.next(word, 1, "distinct");
  const [noun, quantity] = [nounAfter(draft, distinct ?? word), roles.figure("quantity")];
  // "How many chairs did customers buy" counts no customers.
  const [things] = [...origins].find(([, token]) => tokens.after(word) === token) ?? [];
  if (things && (!noun || noun.lead.length > 0)) {
    if (quantity && things.columns[0] === roles.item?.name && word.sense !== "rows") return measureOf("sum", quantity);
    // Of a row that is called "Vacation days", the number is in one of its cells.
    if (draft.rowKey && word.sense !== "rows") throw notUnderstood(tokens, word);
    return { aggregate: "count" };
  }
  if (!noun) return undefined;
  tokens.use(distinct, noun);

  const figure = noun.kind === "column" && !distinct ? draft.figureOf(noun) : undefined;
  if (figure && roles.figures.includes(figure.column)) {
    const usual = roles.usual(figure);
    if (means(noun.terms, "deal") && (figure.column.type === "money" || noun.namesRows)) return { aggregate: "count" };
    // A column that is called Stage numbers the stages, and one that is called Goals counts the goals.
    const isNumbering = isPlural(noun) && usual !== "sum" && noun.terms.at(-1) === roles.termsOf(figure.column).at(-1);
    if (isNumbering && !draft.rowKey) return { aggregate: "distinct", column: figure.column.name };
    if (usual === "average" && !draft.rowKey) throw notUnderstood(tokens, word);
    return measureOf("sum", figure);
  }
  const column = noun.kind === "column" ? draft.pick(noun)?.column : distinct && noun.candidates[0]?.column;
  if (distinct && column) return { aggregate: "distinct", column: column.name };
  const isItems = column ? column === roles.item : roles.table.kind === "items" && noun.terms.join() === "item";
  if (quantity && isItems && tokens.has("verb", "buy", "sell")) return measureOf("sum", quantity);
  // One row has one value, which may itself be the number that is asked for.
  if (column && draft.rowKey) throw notUnderstood(tokens, word);
  // In "how many premium plans", the plan is given, so its rows are counted.
  return column && draft.isGiven(column) ? { aggregate: "count" } : draft.countOf(noun);
}

function aggregated(draft: QueryDraft, word: Token): Measure[] {
  const { tokens, roles } = draft;
  const aggregate = word.sense as Aggregate;
  const counting = tokens.next(word, 1, "count");
  // "how many in total", "the total number of"
  if (aggregate === "sum" && tokens.has("count") && (counting ?? !tokens.has("join"))) return [];
  if (counting) {
    tokens.use(counting);
    const measure = countAfter(draft, counting);
    if (measure?.aggregate === "sum") return [{ ...measure, aggregate }];
    if (!measure || aggregate !== "average" || draft.query.groups.length !== 1) throw notUnderstood(tokens, word);
    draft.derived = { kind: "mean" };
    return [measure];
  }

  // In "average total" and "average order total", the last word is the figure.
  const noun = tokens.next(tokens.next(word, 1, "aggregate") ?? word, 1, "table", "rows");
  const inner = [tokens.next(word, 1, "aggregate"), tokens.after(noun)].find((each) => each?.sense === "sum");
  // In "total and average amount", both have the same one.
  const shared = tokens.next(
    tokens.next(tokens.next(word, 1, "join"), 1, "aggregate", "highest", "lowest"),
    1,
    "column",
  );
  const free = [...tokens.of("column")].filter((each) => !tokens.near(each, -1, "by", "aggregate"));
  const own = tokens.next(noun ?? inner ?? word, 1, "column");
  const named = [own, noun, shared, tokens.next(word, -1, "column"), ...free].find((each) => draft.figureOf(each));
  const itself = word.candidates.find(({ score }) => aggregate === "sum" && score >= IN_FULL);
  // The "total price" of rows that have a quantity is what they came to.
  const isOfUnit = aggregate === "sum" && named?.terms.join() === "price" && roles.figure("quantity") !== undefined;
  const figure = isOfUnit ? draft.money : (draft.figureOf(named) ?? draft.figureOf(inner) ?? itself ?? draft.implied);
  tokens.use(named === shared ? undefined : named, inner);
  // "Total orders" may be their number or their amount.
  if (!named && aggregate === "sum" && noun && noun === tokens.after(word) && isPlural(noun))
    return [draft.countOf(noun), ...(draft.money && noun.kind === "table" ? [measureOf("sum", draft.money)] : [])];

  // "total quantity and amount"
  const isFigure = (each: Token) => each.kind === "column" && tokens.near(each, -1, "join") && draft.figureOf(each);
  const { members = [], joins = [] } = named && named !== shared ? tokens.seriesFrom(named, isFigure) : {};
  const others = members.slice(1).flatMap((each) => draft.figureOf(each) ?? []);
  tokens.use(...members, ...joins);
  return [draft.needFigure(figure), ...others].map((each) => measureOf(aggregate, each));
}

/** "how many orders", "average score", "total" */
export function addMeasures(draft: QueryDraft): void {
  const { tokens, query } = draft;
  for (const word of tokens.of("aggregate", "count")) {
    tokens.use(word);
    if (word.kind === "aggregate") query.measures.push(...aggregated(draft, word));
    // "How many customers have more than 5 orders" is the number of the groups that are kept.
    else if (!query.having) {
      const noun = tokens.next(word, -1, "table", "rows");
      const measure = countAfter(draft, word) ?? (noun && draft.countOf(noun));
      const needsNoun = word.sense !== "rows" && (query.where.length === 0 || draft.rowKey);
      if (!measure && needsNoun) throw notUnderstood(tokens, word);
      query.measures.push(measure ?? { aggregate: "count" });
    }
  }
}
