import type { Measure } from "../../../core/table-query.js";
import { measureOf, type QueryDraft } from "../draft.js";
import { pick, type Token } from "../words/token.js";

/** "How many chairs": a value names what is counted, and rows may say how many they hold. */
function countOfThings({ roles, origins, tokens }: QueryDraft, word: Token): Measure | undefined {
  const [condition] = [...origins].find(([, token]) => tokens.beside(word, 1) === token) ?? [];
  // "Who spent more, Ana or Mei?" counts no Anas.
  if (!condition || tokens.beside(word, 1)?.gap.includes(",")) return undefined;
  const quantity = roles.figure("quantity");
  const isItem = roles.is("item", roles.named(condition.columns[0] ?? ""));
  return quantity && isItem ? measureOf("sum", quantity) : { aggregate: "count" };
}

/** The noun after "how many". Of "customer orders" and "order lines" it is the second word. */
function nounAfter({ tokens }: QueryDraft, word: Token): Token | undefined {
  const noun = tokens.next(word, 1, "table", "rows", "column");
  const next = noun && tokens.beside(noun, 1);
  if (!noun || !next || next.used) return noun;
  const leadsOn =
    next.kind === "column"
      ? noun.kind === "table" && !noun.lower.endsWith("s")
      : next.kind === "rows" || next.kind === "table";
  if (leadsOn) tokens.use(noun);
  return leadsOn ? next : noun;
}

/** What "how many" or "most" counts: rows, different values, or a quantity. */
export function countAfter(draft: QueryDraft, word: Token): Measure | undefined {
  const { tokens, roles } = draft;
  const distinct = tokens.next(word, 1, "distinct");
  const [things, noun] = [countOfThings(draft, word), nounAfter(draft, distinct ?? word)];
  // "How many chairs did customers buy" counts no customers.
  if (!noun || (things && tokens.leadOf(noun) !== "")) return things;
  tokens.use(distinct, noun);

  const figure = noun.kind === "column" && !noun.namesRows && !distinct ? draft.figureOf(noun) : undefined;
  if (figure && roles.figures.includes(figure.column))
    return /^(sale|expense)s?$/.test(noun.lower) ? { aggregate: "count" } : measureOf("sum", figure);
  const column = noun.kind === "column" ? pick(noun)?.column : distinct && noun.candidates[0]?.column;
  if (distinct && column) return { aggregate: "distinct", column: column.name };
  const quantity = roles.figure("quantity");
  const isItems = column ? roles.is("item", column) : roles.table.kind === "items" && /^items?$/.test(noun.lower);
  return quantity && isItems && tokens.has("verb", "buy", "sell") ? measureOf("sum", quantity) : draft.countOf(noun);
}
