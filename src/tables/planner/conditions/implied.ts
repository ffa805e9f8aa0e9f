import type { Column } from "../../../core/table.js";
import { holdsNames } from "../../store/profile.js";
import type { QueryDraft } from "../draft.js";
import type { Figure } from "../roles.js";
import { notUnderstood, whichOf, type Token } from "../words/token.js";

const OLDEST = 120;
const PEOPLE = /people|person|staff|employee|worker|customer|client|member|patient|student|user|passenger|player/;

/** The number that a comparison ends with, also in "5 or more". */
const numberOf = ({ tokens }: QueryDraft, last: Token) => (last.kind === "bound" ? tokens.beside(last, -1) : last);

/** "more than 4 chairs", "5 or more items" */
export function countsItems(draft: QueryDraft, last: Token): boolean {
  const { tokens, roles } = draft;
  const [number, next] = [numberOf(draft, last), tokens.beside(last, 1)];
  const isItem =
    next?.kind === "value"
      ? next.matches.some(({ column }) => roles.is("item", roles.named(column)))
      : next?.kind === "column" && /^items?$/.test(next.lower) && roles.figure("quantity") !== undefined;
  return isItem && number?.kind === "number" && number.sense === "";
}

/** In "staff over 50" it is people who are compared, and in "staff who earn over 50" or "orders over 50" it is not. */
function comparesPeople({ tokens, roles }: QueryDraft, first: Token): boolean {
  const subject = tokens
    .before(first)
    .findLast(({ kind, sense, lower }) =>
      kind === "verb" ? sense !== "work" : kind === "table" || sense === "who" || PEOPLE.test(lower),
    );
  if (!subject || subject.kind === "verb") return false;
  return subject.kind !== "table" || PEOPLE.test(subject.lower) || roles.figure("pay") !== undefined;
}

/** The figure that the words of a comparison imply, where they name none: "older than 50", "over 20%". */
export function impliedBy(draft: QueryDraft, first: Token, last: Token): Figure | undefined {
  const { tokens, roles, implied } = draft;
  if (countsItems(draft, last)) return draft.needFigure(roles.figure("quantity"));
  const [age, number, next] = [roles.figure("age"), numberOf(draft, last), tokens.beside(last, 1)];
  if (/older|younger/.test(first.lower + last.lower)) return age;
  if (/cheaper|expensive/.test(first.lower)) return roles.figure("price") ?? roles.money;
  const percents = roles.figures.filter(({ unit }) => unit === "%");
  if (number?.sense === "%" && percents.length === 1) return { column: percents[0] as Column };
  if (number?.sense !== "") return implied;

  // "More than 2 products" is no amount of money.
  const counted = next?.kind === "column" && next.lower.endsWith("s") ? next.candidates[0]?.column : undefined;
  if (next && counted && holdsNames(counted)) throw notUnderstood(number, next);
  if (!age || (number.number ?? 0) > OLDEST || !comparesPeople(draft, first)) return implied;
  if (!implied || implied.column === age.column || Number(roles.profileOf(implied.column).range?.[0]) > OLDEST)
    return age;
  throw whichOf(number.text, [age.column.name, implied.column.name]);
}
