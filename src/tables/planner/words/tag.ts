import type { ValueMatch } from "../../../core/table-query.js";
import { isNumeric } from "../../query/check.js";
import { wordSpansIn, type WordSpan } from "../../query/terms.js";
import { means } from "../concepts.js";
import { fullColumnOf, isMeant, meaningOf, otherFormsOf, type Meaning } from "./meaning.js";
import { IN_ESSENCE, type Mentions } from "./mentions.js";
import { numberAt } from "./numbers.js";
import { whenAt } from "./times.js";
import { Tokens, type Token } from "./token.js";

/** The longest phrase of the grammar. Only a cell, a name or a date is longer. */
const PHRASE_WORDS = 5;
const QUOTED = /(?<![\p{L}\p{N}])["“„'‘«](.+?)["”“'’»](?![\p{L}\p{N}])/gu;

/** In "math score" and "order size", the second word adds nothing. */
function onlyFollows(before: Token | undefined, { terms, kind, candidates: [own] }: Token): boolean {
  const [named] = before?.kind === "column" ? before.candidates : [];
  const isOfFigure = named ? isNumeric(named.column) : before?.kind === "table" && kind === "unknown";
  return isOfFigure && means(terms, "measure") && !(own && isNumeric(own.column) && own.score >= IN_ESSENCE);
}

class Tagger {
  private readonly words: WordSpan[];
  private readonly quotes: RegExpExecArray[];
  private readonly tokens: Token[] = [];

  constructor(
    private readonly question: string,
    private readonly mentions: Mentions,
    private readonly matches: readonly ValueMatch[],
  ) {
    this.words = wordSpansIn(question);
    this.quotes = Array.from(question.matchAll(QUOTED));
  }

  tag(): Token[] {
    for (let start = 0; start < this.words.length;) {
      const token = this.longestAt(start);
      const before = this.tokens.at(-1);
      const denied = this.deniedBy(token);
      if (onlyFollows(before, token)) this.tokens.push({ ...token, kind: "filler" });
      else if (denied) this.tokens.push({ ...token, kind: "not", candidates: [] }, { ...token, ...denied, lead: [] });
      else if (token.kind === "unknown" && before?.kind === "unknown") before.text += token.gap + token.text;
      else this.tokens.push(token);
      start += token.terms.length;
    }
    return this.tokens;
  }

  /** What "unassigned" or "owed" is the opposite of: a category or a column. */
  private deniedBy({ kind, lower }: Token): Meaning | undefined {
    const word = kind === "owed" ? "paid" : kind === "unknown" && lower.startsWith("un") ? lower.slice(2) : "";
    if (word.length < "paid".length) return undefined;
    const matches = otherFormsOf(word, this.mentions.roles);
    const candidates = this.mentions.candidates([word]).filter(({ column }) => !isNumeric(column));
    if (matches.length > 0) return { kind: "value", matches, sense: kind };
    return candidates.length > 0 ? { kind: "column", candidates, lower: word, sense: kind } : undefined;
  }

  private longestAt(start: number): Token {
    const offset = (this.words[start] as WordSpan).start;
    const quote = this.quotes.find(({ index, 0: text }) => index < offset && offset < index + text.length);
    if (quote) {
      const token = this.tokenOf(start, this.wordAfter(quote.index + quote[0].length));
      const namesRows = token.matches.length === 0 && this.mentions.namesTable(token.terms);
      const isValue = token.matches.some(({ whole }) => whole);
      return { ...token, namesRows, kind: fullColumnOf(token) && !isValue ? "column" : namesRows ? "table" : "quoted" };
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
      if (!own) token.matches = token.matches.filter((match) => isMeant(match, token, this.mentions));
      const meaning = meaningOf(token, this.mentions, this.tokens, own);
      // "And under" ends "30 and under", but starts the second half of "over 100 and under 500".
      const next = this.words[end];
      if (meaning?.kind === "bound" && token.terms[0] === "and" && next && numberAt(this.question, next.start))
        continue;
      if (meaning ?? end === start + 1) return { ...token, ...meaning };
    }
  }

  private wordAfter(offset: number): number {
    return this.words.findLastIndex(({ start }) => start < offset) + 1;
  }

  private literalAt(offset: number): { meaning: Meaning; end: number } | undefined {
    const { roles } = this.mentions;
    const [year, later] = roles.date ? roles.yearsOf(roles.date) : [];
    const when = (roles.date ?? roles.year) && whenAt(this.question, offset, new Date(), later ? undefined : year);
    if (when) return { meaning: { kind: "when", when: when.when }, end: when.end };
    const number = numberAt(this.question, offset);
    return number && { meaning: { kind: "number", number: number.value, sense: number.unit ?? "" }, end: number.end };
  }

  private tokenOf(start: number, end: number): Token {
    const words = this.words.slice(start, end);
    const [terms, offset] = [words.map(({ term }) => term), words[0]?.start ?? 0];
    const text = this.question.slice(offset, words.at(-1)?.end);
    const matches = this.matches.filter((match) => match.start === start && match.end === end);
    if (words.length === 1 && !matches.some(({ whole }) => whole))
      matches.unshift(...otherFormsOf(text, this.mentions.roles));
    // "Who approves" does not ask which rows are approved.
    const candidates = this.mentions
      .candidates(terms)
      .filter(({ column }) => !(text.endsWith("s") && column.name.endsWith("ed")));
    const gap = this.question.slice(this.words[start - 1]?.end, offset);
    const lead = this.tokens.slice(this.tokens.findLastIndex(({ kind }) => kind !== "filler") + 1);
    return {
      kind: "unknown",
      sense: "",
      text,
      offset,
      lower: text.toLowerCase(),
      terms,
      lead,
      gap,
      candidates,
      matches,
    };
  }
}

/** Finds what each run of a question's words means for one table. The longest run that means something wins. */
export const tag = (question: string, mentions: Mentions, matches: readonly ValueMatch[]): Tokens =>
  new Tokens(question, new Tagger(question, mentions, matches).tag());
