import type { Column } from "../../../core/table.js";
import type { QueryDraft } from "../draft.js";
import type { Figure } from "../roles.js";
import { pick, Unclear, type Token } from "../words/token.js";

const dated = (column?: Column) => column && { column };

/** In "the salary of the youngest employee" and "the quantity of the largest order", the column is only asked for. */
function isOnlyAskedFor({ tokens, implied }: QueryDraft, word: Token, token: Token): boolean {
  if (word.kind === "sort" || tokens.beside(word, 1) === token) return false;
  if (["age", "pay", "price", "sold"].includes(word.sense)) return true;
  const noun = tokens.next(word, 1, "table", "rows");
  const isOwned = tokens.next(word, -1, "column") === token || (noun && /['’]s$/.test(noun.text));
  const isOther = implied !== undefined && implied.column !== token.candidates[0]?.column;
  return word.sense === "" && isOther && noun !== undefined && Boolean(isOwned);
}

/** The column that the question ranks or sorts by: "by spend", "highest salary", "best rated". */
export function namedKey(draft: QueryDraft, word: Token): Figure | undefined {
  const { tokens } = draft;
  const by = tokens.next(tokens.first("by") ?? (word.kind === "sort" ? word : undefined), 1, "column", "table");
  const keyOf = (token: Token) =>
    draft.figureOf(token) ??
    (token.kind === "column" ? pick(token, ({ type }) => token === by || type === "date") : undefined);
  const suits = ({ candidates: [best] }: Token) =>
    word.sense === "limit" || (best?.column.type === "date") === (word.sense === "date");
  const others = [...tokens.of("column", "table")].filter(
    (each) =>
      (each.kind === "column" || /^(sales|expenses)$/.test(each.lower)) &&
      suits(each) &&
      !isOnlyAskedFor(draft, word, each),
  );
  const later = others.filter((each) => tokens.before(each).includes(word));
  const token = [by, ...later, ...others].find((each) => each && keyOf(each));
  tokens.use(token);
  return token && keyOf(token);
}

/** The figure that a superlative implies, and whether it turns the order round, as "oldest" does for an age. */
export function impliedKey(
  draft: QueryDraft,
  { sense }: Token,
  ofRows: boolean,
): { figure?: Figure; turned?: boolean } {
  const { roles, tokens } = draft;
  // The most expensive order has the highest total, and the most expensive item the highest price.
  const isOfDeals = ofRows && roles.date !== undefined && !tokens.says(/item|product/);
  if (sense === "price") return { figure: (isOfDeals ? undefined : roles.figure("price")) ?? roles.money };
  if (sense === "pay") return { figure: roles.figure("pay") ?? roles.money };
  if (sense === "date") return { figure: dated(roles.date ?? roles.find("year")) };
  if (sense === "sold" || (sense === "most" && tokens.has("verb", "buy", "sell")))
    return { figure: roles.figure("quantity") ?? roles.money };
  if (sense !== "age") return { figure: draft.implied };

  const [age, birth] = [roles.figure("age"), roles.find("birth", roles.dates)];
  if (age) return { figure: age, turned: true };
  if (!birth && (roles.figure("pay") ?? tokens.has("ask", "who"))) throw new Unclear("planNoAges");
  return { figure: dated(birth ?? roles.find("year") ?? roles.date) };
}
