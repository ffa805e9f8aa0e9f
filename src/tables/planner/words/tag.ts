import type { ValueMatch } from "../../../core/table-query.js";
import { isNumeric } from "../../query/check.js";
import { wordSpansIn, type WordSpan } from "../../query/terms.js";
import type { Roles } from "../roles.js";
import { meaningOf, meaningOfQuoted, type Meaning } from "./meaning.js";
import { IN_ESSENCE, type Mentions } from "./mentions.js";
import { isMeant, otherFormsOf } from "./meant-values.js";
import { numberAt } from "./numbers.js";
import { whenAt } from "./times.js";
import { Tokens, type Token } from "./token.js";

/** The longest phrase of the grammar. Only a cell, a name or a date is longer. */
const PHRASE_WORDS = 5;
const QUOTED = /(?<![\p{L}\p{N}])["“„'‘«](.+?)["”“'’»](?![\p{L}\p{N}])/gu;

/** In "math score", where Math is a column of figures, the second word adds nothing. */
function onlyFollows(before: Token | undefined, { lower, candidates: [own] }: Token): boolean {
  const [named] = before?.kind === "column" ? before.candidates : [];
  if (!named || !isNumeric(named.column) || (own && isNumeric(own.column) && own.score >= IN_ESSENCE)) return false;
  return /^(score|mark|grade|point|result|figure|value|amount|level|rate)s?$/.test(lower);
}

class Tagger {
  private readonly words: WordSpan[];
  private readonly quotes: RegExpExecArray[];
  private readonly roles: Roles;

  constructor(
    private readonly question: string,
    private readonly mentions: Mentions,
    private readonly matches: readonly ValueMatch[],
  ) {
    this.words = wordSpansIn(question);
    this.quotes = Array.from(question.matchAll(QUOTED));
    this.roles = mentions.roles;
  }

  tokens(): Token[] {
    const tokens: Token[] = [];
    for (let start = 0; start < this.words.length;) {
      const { token, end } = this.longestAt(start);
      const before = tokens.at(-1);
      // "unassigned", where a column is "Assigned To"
      const denied = /^un.{3,}ed$/.test(token.lower) ? this.mentions.candidates([token.lower.slice(2)]) : [];
      if (onlyFollows(before, token)) tokens.push({ ...token, kind: "filler" });
      else if (token.kind !== "unknown") tokens.push(token);
      else if (denied.length > 0)
        tokens.push({ ...token, kind: "not" }, { ...token, kind: "column", candidates: denied });
      else if (before?.kind === "unknown") before.text += token.gap + token.text;
      else tokens.push(token);
      start = end;
    }
    return tokens;
  }

  private longestAt(start: number): { token: Token; end: number } {
    const offset = (this.words[start] as WordSpan).start;
    const quote = this.quotes.find(({ index, 0: text }) => index < offset && offset < index + text.length);
    if (quote) {
      const end = this.wordAfter(quote.index + quote[0].length);
      const token = this.tokenOf(start, end);
      return { token: { ...token, ...meaningOfQuoted(token, this.mentions) }, end };
    }
    const literal = this.literalAt(offset);
    const ends = [
      start + Math.max(PHRASE_WORDS, this.mentions.reach(this.words.slice(start).map(({ term }) => term))),
      literal ? this.wordAfter(literal.end) : 0,
      ...this.matches.flatMap((match) => (match.start === start ? match.end : [])),
    ];
    for (let end = Math.min(this.words.length, Math.max(...ends)); ; end--) {
      const token = this.tokenOf(start, end);
      const own = literal && this.wordAfter(literal.end) === end ? literal.meaning : undefined;
      if (!own) token.matches = token.matches.filter((match) => isMeant(match, token.text, this.mentions));
      const meaning = meaningOf(token, {
        mentions: this.mentions,
        literal: own,
        before: this.question.slice(0, offset),
      });
      // "And under" ends "30 and under", but starts the second half of "over 100 and under 500".
      const next = this.words[end];
      const isTwoSided = meaning?.kind === "bound" && / (over|under|above|below)$/.test(token.lower);
      if (isTwoSided && next && numberAt(this.question, next.start)) continue;
      if (meaning ?? end === start + 1) return { token: { ...token, ...meaning }, end };
    }
  }

  private wordAfter(offset: number): number {
    return this.words.findLastIndex(({ start }) => start < offset) + 1;
  }

  private literalAt(offset: number): { meaning: Meaning; end: number } | undefined {
    const { date } = this.roles;
    const when = date && whenAt(this.question, offset, new Date(), this.roles.onlyYearOf(date));
    if (when) return { meaning: { kind: "when", when: when.when }, end: when.end };
    const number = numberAt(this.question, offset);
    return number && { meaning: { kind: "number", number: number.value, sense: number.unit ?? "" }, end: number.end };
  }

  private tokenOf(start: number, end: number): Token {
    const words = this.words.slice(start, end);
    const terms = words.map(({ term }) => term);
    const text = this.question.slice(words[0]?.start, words.at(-1)?.end);
    const matches = this.matches.filter((match) => match.start === start && match.end === end);
    if (words.length === 1 && !matches.some(({ whole }) => whole))
      matches.push(...otherFormsOf(terms.join(), start, this.roles));
    // "Who approves" does not ask which rows are approved.
    const candidates = this.mentions
      .candidates(terms)
      .filter(({ column }) => !(text.endsWith("s") && this.roles.wordsOf(column).endsWith("ed")));
    const gap = this.question.slice(this.words[start - 1]?.end, words[0]?.start);
    return { kind: "unknown", sense: "", text, lower: text.toLowerCase(), terms, gap, candidates, matches };
  }
}

/** Finds what each run of a question's words means for one table. The longest run that means something wins. */
export const tag = (question: string, mentions: Mentions, matches: readonly ValueMatch[]): Tokens =>
  new Tokens(new Tagger(question, mentions, matches).tokens());
