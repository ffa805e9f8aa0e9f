import { isFunctionWord } from "../../../core/language.js";
import { isIdentifier } from "../../../core/table-columns.js";
import { currencyNamed } from "../../../core/values/currency.js";
import { isNumeric } from "../../query/check.js";
import { GRAMMAR, isSmall, yields } from "./grammar.js";
import { IN_ESSENCE, IN_FULL, keyAmong, type Mentions } from "./mentions.js";
import type { TokenKind, Token } from "./token.js";

export type Meaning = Partial<Token> & { kind: TokenKind };

interface Setting {
  mentions: Mentions;
  /** The number or date that the words are. */
  literal?: Meaning;
  /** The question up to them. */
  before: string;
}

const fullColumnOf = ({ candidates: [best] }: Token) => (best && best.score >= IN_FULL ? best.column : undefined);

export function meaningOfQuoted(token: Token, mentions: Mentions): Meaning {
  if (fullColumnOf(token)) return { kind: "column" };
  const isTable = token.matches.length === 0 && mentions.namesTable(token.terms);
  return isTable ? { kind: "table", namesRows: true } : { kind: "quoted" };
}

/** "Order" and "cost" are verbs in "what did Ana order" and "how much does it cost", whatever the table has. */
function isVerb(token: Token, before: string): boolean {
  const column = fullColumnOf(token);
  if (column && isNumeric(column)) return false;
  const followsSubject = /\b(did|does|do) (?!.*\b(an?|the|per|each|by|of|for|in|\w+est) $)\S/i.test(before);
  return /(ed|ing)$/.test(token.lower) || (followsSubject && !token.lower.endsWith("s"));
}

/** Whether a noun means the rows: the table's name says so, or a column numbers them by it, as "Order ID" does. */
function meansRows(token: Token, { roles }: Mentions, namesTable: boolean): boolean {
  const [column, key] = [fullColumnOf(token), keyAmong(token.candidates)];
  if (namesTable) return !column || (column.type === "text" && roles.isUnique(column));
  if (!key || column || token.terms.length > 1 || isIdentifier({ name: token.text })) return false;
  return roles.isUnique(key) && !roles.is("buyer", key) && !roles.is("item", key);
}

/** What some words mean, where they could mean several things. The first rule that fits decides. */
export function meaningOf(token: Token, { mentions, literal, before }: Setting): Meaning | undefined {
  const { candidates, matches, text, terms } = token;
  const [run, [best], column] = [terms.join(" "), candidates, fullColumnOf(token)];
  // A table with no orders in it must not take the noun for a verb, which needs no column.
  const isNounOnly =
    /^(order|purchase|bill|charge)s?$/.test(token.lower) && !isVerb(token, before) && !/\bwho $/i.test(before);
  const phrase = isNounOnly ? undefined : GRAMMAR.get(run);
  const isWhole = matches.some(({ whole }) => whole);
  const namesRows = !terms.every(isSmall) && mentions.namesTable(terms);

  // A sheet may have a column for each year or month, or name its months in cells.
  const isTaken = (column && /^\d{4}$|^\D/.test(text)) ?? (isWhole && literal?.kind === "when");
  if (literal && !isTaken) return { ...literal, namesRows };
  // In sales.csv, "sales" are the rows and "Sales" is a department.
  const isNoun = namesRows && (terms.length > 1 || mentions.isNounOfName(run));
  if (isWhole && !column && (!isNoun || /^\p{Lu}/u.test(text))) return { kind: "value" };
  // A car has a make, and a parcel a date on which it was received.
  const isDone = best !== undefined && best.score >= IN_ESSENCE && best.column.type === "date" && text.endsWith("ed");
  const isOwnName = (best?.score ?? 0) > IN_FULL && !isFunctionWord(token.lower);
  if (phrase?.kind === "filler" && (isDone || isOwnName)) return { kind: "column" };
  if (phrase && !yields(phrase) && !(column && terms.length > 1)) return phrase;
  if (phrase?.kind === "verb" && isVerb(token, before)) return phrase;
  if (phrase?.kind !== "rows" && meansRows(token, mentions, namesRows)) return { kind: "table", namesRows: true };
  if (column) return { kind: "column", namesRows };

  const key = keyAmong(candidates);
  const namesTexts = best !== undefined && best.score >= IN_ESSENCE && best.column.type === "text" && !key;
  if (mentions.fitsRows(run) && !namesTexts) return { kind: "table", sense: key ? "" : "guessed", namesRows: true };
  const namesFigure = best !== undefined && isNumeric(best.column) && !/^(sold|paid|spent)$/.test(run);
  if (phrase && !(phrase.kind === "verb" && namesFigure)) return phrase;
  if (best) return { kind: "column" };
  const currency = currencyNamed(text);
  if (currency) return { kind: "currency", sense: currency };
  return matches.length > 0 ? { kind: "value" } : undefined;
}
