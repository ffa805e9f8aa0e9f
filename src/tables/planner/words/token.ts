import type { ValueMatch } from "../../../core/table-query.js";
import type { PhraseKind } from "./grammar.js";
import type { ColumnCandidate } from "./mentions.js";
import type { When } from "./times.js";

export type TokenKind =
  PhraseKind | "column" | "table" | "value" | "quoted" | "number" | "when" | "currency" | "unknown";

/** Some words of a question, and what they mean for one table. */
export interface Token {
  kind: TokenKind;
  /** Which sense of its kind: see `grammar.ts`. For a number or a currency, the unit. */
  sense: string;
  text: string;
  /** Where `text` starts in the question. */
  offset: number;
  lower: string;
  terms: string[];
  /** The fillers before it, which are no tokens of their own. */
  lead: Token[];
  /** The spaces and marks right before it. */
  gap: string;
  /** The columns that it may name, whatever its kind, the likeliest first. */
  candidates: ColumnCandidate[];
  /** The cells that it may name, whatever its kind. */
  matches: ValueMatch[];
  number?: number;
  when?: When;
  /** It names the table's rows. A column may do so too, as "Sales" does in sales.csv. */
  namesRows?: boolean;
  /** The query has taken it into account. */
  used?: boolean;
}

export const isPlural = ({ lower, terms }: Token): boolean =>
  lower === "people" || lower === "staff" || (lower.endsWith("s") && !terms.at(-1)?.endsWith("s") && !isOwner(lower));
export const isOwner = (text: string): boolean => /['’]s$/.test(text);
export const isName = (text: string): boolean => /^\p{Lu}|\d/u.test(text);
export const isParticiple = ({ lower }: Token): boolean => lower.endsWith("ed") || lower === "paid";

/** Whether the last filler before a token, articles aside, is one of these words or senses. "" stands for none. */
export function follows({ lead }: Token, ...words: string[]): boolean {
  const last = lead.findLast(({ sense }) => sense !== "article");
  return words.some((word) => (last ? word !== "" && [last.lower, last.sense].includes(word) : word === ""));
}

/** A question's tokens, of which each step of planning uses up some. */
export class Tokens {
  readonly all: Token[];

  /** `words` are the tokens and the fillers. */
  constructor(
    readonly question: string,
    readonly words: Token[],
  ) {
    this.all = words.filter(({ kind }) => kind !== "filler");
  }

  /** The unused tokens of these kinds, as they are when each is reached. */
  *of(...kinds: TokenKind[]): Generator<Token> {
    for (const token of this.all) if (!token.used && kinds.includes(token.kind)) yield token;
  }

  first(...kinds: TokenKind[]): Token | undefined {
    return this.all.find((token) => !token.used && kinds.includes(token.kind));
  }

  /** The first of a kind, used or not. */
  find(kind: TokenKind, ...senses: string[]): Token | undefined {
    return this.all.find((token) => token.kind === kind && (senses.length === 0 || senses.includes(token.sense)));
  }

  has(kind: TokenKind, ...senses: string[]): boolean {
    return this.find(kind, ...senses) !== undefined;
  }

  says(...words: string[]): boolean {
    return this.words.some(({ lower }) => words.includes(lower));
  }

  before(token: Token): Token[] {
    return this.all.slice(0, this.all.indexOf(token));
  }

  /** The token beside another, if it is unused and of one of these kinds. */
  near(token: Token | undefined, step: 1 | -1, ...kinds: TokenKind[]): Token | undefined {
    const other = token && this.all[this.all.indexOf(token) + step];
    return other && !other.used && kinds.includes(other.kind) ? other : undefined;
  }

  /** As `near`, and past the tokens that are used up. */
  next(token: Token | undefined, step: 1 | -1, ...kinds: TokenKind[]): Token | undefined {
    const other = token && this.all[this.all.indexOf(token) + step];
    return other?.used ? this.next(other, step, ...kinds) : this.near(token, step, ...kinds);
  }

  /** The token that follows another with not even a filler or a comma between, used or not. */
  after(token: Token | undefined): Token | undefined {
    const other = token && this.all[this.all.indexOf(token) + 1];
    return other?.lead.length === 0 && !other.gap.includes(",") ? other : undefined;
  }

  /** A token and those like it that follow: "4 or 5", "North, South and West". */
  seriesFrom(first: Token, isLike: (token: Token) => unknown): { members: Token[]; joins: Token[] } {
    const join = this.near(first, 1, "join");
    const next = this.all[this.all.indexOf(join ?? first) + 1];
    if (!next || next.used || !isLike(next)) return { members: [first], joins: [] };
    const { members, joins } = this.seriesFrom(next, isLike);
    return { members: [first, ...members], joins: join ? [join, ...joins] : joins };
  }

  use(...tokens: (Token | undefined)[]): void {
    for (const token of tokens) if (token) token.used = true;
  }

  /** The question with other words in the place of some tokens. */
  reworded(tokens: readonly Token[], words: string): string {
    return tokens
      .toSorted((a, b) => b.offset - a.offset)
      .reduce((all, { offset, text }) => all.slice(0, offset) + words + all.slice(offset + text.length), this.question);
  }
}
