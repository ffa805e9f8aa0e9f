import { isFunctionWord } from "../../../core/language.js";
import { isIdentifier } from "../../../core/table-columns.js";
import type { ValueMatch } from "../../../core/table-query.js";
import { currencyNamed } from "../../../core/values/currency.js";
import { monthOf } from "../../../core/values/months.js";
import { isNumeric } from "../../query/check.js";
import { FEW_VALUES, holdsNames } from "../../store/profile.js";
import { keysOf, means } from "../concepts.js";
import { flowOf, type Roles } from "../roles.js";
import { GRAMMAR, isSmall, yields } from "./grammar.js";
import { IN_ESSENCE, IN_FULL, keyAmong, type Mentions } from "./mentions.js";
import { isName, isParticiple, isPlural, type Token, type TokenKind } from "./token.js";

export type Meaning = Partial<Token> & { kind: TokenKind };

/** A noun follows these. */
const OPERATORS: TokenKind[] = ["by", "count", "aggregate", "ask"];

export const fullColumnOf = ({ candidates: [best] }: Token) =>
  best && best.score >= IN_FULL ? best.column : undefined;

/** A category in another form: "March" where a column has "Mar", or "close" where it has "Closed". */
export function otherFormsOf(text: string, roles: Roles): ValueMatch[] {
  const keys = keysOf(text).join();
  const isForm = (value: string) =>
    keysOf(value).join() === keys && (value.endsWith("d") || monthOf(value) > 0 || value.toLowerCase() === text);
  return roles.table.columns.flatMap((column) => {
    const values = roles.valuesOf(column).filter((value) => column.type === "text" && isForm(value));
    return values.length > 0
      ? { start: 0, end: 0, column: column.name, whole: true, values, count: values.length }
      : [];
  });
}

/** Everyday words stand in many cells. They mean one only if they are a category, or are written as it is: "Best Buy". */
export function isMeant({ column, whole, values }: ValueMatch, { text, terms, offset }: Token, mentions: Mentions) {
  const { roles } = mentions;
  const isKnown = (term: string) =>
    isSmall(term) || GRAMMAR.has(term) || mentions.candidates([term]).length > 0 || mentions.namesTable([term]);
  const isCapitalised = isName(text) && (offset > 0 || terms.length > 1) && text !== "I";
  const isAsWritten = isCapitalised && values.some((value) => String(value).includes(text));
  if (!whole) {
    const isInAddress = values.some((value) => /@|:\/\//.test(String(value))) && terms.length === 1;
    const edges = [terms[0] ?? "", terms.at(-1) ?? ""];
    const isIdle = (term: string) => (terms.length > 1 && isAsWritten ? isSmall(term) : isKnown(term));
    return !isInAddress && !edges.some(isIdle);
  }
  if (isAsWritten || !terms.every(isKnown)) return true;
  const phrase = GRAMMAR.get(terms.join(" "));
  const isCategory = roles.profileOf(roles.named(column)).distinct <= FEW_VALUES;
  return (
    isCategory &&
    !terms.every((term) => isFunctionWord(term)) &&
    (!phrase || phrase.kind === "filler" || yields(phrase))
  );
}

/** "Order" and "cost" are verbs in "what did Ana order" and "how much does it cost", whatever the table has. */
function isVerb(token: Token, earlier: readonly Token[]): boolean {
  const [column, last] = [fullColumnOf(token), earlier.at(-1)];
  if (column && isNumeric(column)) return false;
  const hasSubject =
    last && (last.kind === "filler" ? ["we", "it"].includes(last.lower) : !OPERATORS.includes(last.kind));
  const isAsked = hasSubject && earlier.some(({ sense }) => sense === "do") && !isPlural(token);
  return isParticiple(token) || (isAsked ?? false) || last?.sense === "who";
}

/** Whether a noun means the rows: the table's name says so, or a column numbers them by it, as "Order ID" does. */
function meansRows(token: Token, { roles }: Mentions, namesTable: boolean): boolean {
  const [column, key, [best]] = [fullColumnOf(token), keyAmong(token.candidates), token.candidates];
  const isFigure =
    best && best.score >= IN_ESSENCE && roles.figures.includes(best.column) && !means(token.terms, "deal");
  if (namesTable)
    return column ? holdsNames(column) && roles.isUnique(column) : !isFigure || roles.table.kind !== "sheet";
  if (!key || column || token.terms.length > 1 || isIdentifier({ name: token.text })) return false;
  return roles.isUnique(key) && !roles.is(key, "buyer", "item");
}

/**
 * What some words mean, where they could mean several things. The first rule that fits decides. `literal` is the
 * number or date that they are.
 */
export function meaningOf(
  token: Token,
  mentions: Mentions,
  earlier: readonly Token[],
  literal?: Meaning,
): Meaning | undefined {
  const { candidates, matches, text, terms } = token;
  const [run, [best], column] = [terms.join(" "), candidates, fullColumnOf(token)];
  const acts = isVerb(token, earlier);
  // A table with no orders in it must not take the noun for a verb, which needs no column.
  const phrase = (means(terms, "deal") || run === "bill" || run === "claim") && !acts ? undefined : GRAMMAR.get(run);
  const isWhole = matches.some(({ whole }) => whole);
  const namesRows = !terms.every(isSmall) && mentions.namesTable(terms);

  // A sheet may have a column for each year or month, or name its months in cells.
  const isTaken = column
    ? literal?.kind === "when" || text.length === "2024".length
    : isWhole && literal?.kind === "when";
  if (literal && !isTaken) return { ...literal, namesRows };
  // In sales.csv, "sales" are the rows and "Sales" is a department.
  const isNoun = namesRows && (terms.length > 1 || mentions.isNounOfName(run));
  // "Open" is a status before it is the column Opened, and "Tom's manager" a column before it is a job.
  const isColumn =
    (best?.score ?? 0) > IN_FULL || (best && means(terms, "manager") && !isPlural(token) && !isName(text));
  if (isWhole && !isColumn && (!isNoun || isName(text))) return { kind: "value" };
  // A car has a make, and a parcel a date on which it was received.
  const isDone = best !== undefined && best.score > IN_ESSENCE - 1 && isParticiple(token) && !isNumeric(best.column);
  const isOwnName = (best?.score ?? 0) > IN_FULL && !isFunctionWord(token.lower);
  if (phrase?.kind === "filler" && (isDone || isOwnName)) return { kind: "column" };
  // In issues.csv, "issues" is no idle verb.
  const isNamed = isPlural(token) || earlier.at(-1)?.sense === "each";
  if (phrase?.kind === "filler" && isNamed && !isFunctionWord(token.lower) && mentions.namesTable(terms))
    return { kind: "table", namesRows: true };
  if (phrase?.sense === "where" && earlier.length > 1) return { kind: "filler" };
  if (phrase && !yields(phrase) && !(column && terms.length > 1)) return phrase;
  if (phrase?.kind === "verb" && acts) return phrase;
  // What some rows are without is a column, and not the rows.
  const isLacked = best && earlier.findLast(({ kind }) => kind !== "filler")?.sense === "without" && !namesRows;
  if (phrase?.kind !== "rows" && !isLacked && meansRows(token, mentions, namesRows && phrase?.kind !== "period"))
    return { kind: "table", namesRows: true };
  if (column) return { kind: "column", namesRows };

  const key = keyAmong(candidates);
  const namesTexts = best !== undefined && best.score >= IN_ESSENCE && best.column.type === "text" && !key;
  if (mentions.fitsRows(terms) && !namesTexts) return { kind: "table", sense: key ? "" : "guessed", namesRows: true };
  const isAction = ["verb", "period", "rows", "every", "rule"].includes(phrase?.kind ?? "") && !flowOf(terms);
  if (phrase && (isAction || !best || !isNumeric(best.column))) return phrase;
  if (best) return { kind: "column" };
  const currency = currencyNamed(text);
  if (currency) return { kind: "currency", sense: currency };
  if (matches.length > 0) return { kind: "value" };
  // Where a status may say otherwise, not every row of Deliveries was delivered.
  const isRecorded = terms.length === 1 && isParticiple(token) && !mentions.roles.names("status");
  return isRecorded && mentions.isVerbOfName(run) ? { kind: "verb", sense: "record" } : undefined;
}
