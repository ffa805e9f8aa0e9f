import type { Phrase, Words } from "../../../core/i18n/words.js";
import type { ValueMatch } from "../../../core/table-query.js";
import type { Column } from "../../../core/table.js";
import { IN_ENGLISH, listed } from "../../render/wording.js";
import type { PhraseKind } from "./grammar.js";
import type { When } from "./times.js";
import type { ColumnCandidate } from "./mentions.js";

export type TokenKind =
  PhraseKind | "column" | "table" | "value" | "quoted" | "number" | "when" | "currency" | "unknown";

/** Some words of a question, and what they mean for one table. */
export interface Token {
  kind: TokenKind;
  /** Which sense of its kind: see `grammar.ts`. For a number or a currency, the unit. */
  sense: string;
  /** As it was written. */
  text: string;
  /** In lower case. */
  lower: string;
  terms: string[];
  /** What stands between it and the token before. */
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

type Blanks = Record<string, string>;

/** Ends the planning: the question cannot be turned into a query as it stands. The message is the English reason. */
export class Unclear extends Error {
  /** The reason in the asker's language. */
  readonly tell: (words: Words) => string;

  constructor(phrase: Phrase, blanks: Blanks | ((words: Words) => Blanks) = {}) {
    const tell = (words: Words) => words.plain(phrase, typeof blanks === "function" ? blanks(words) : blanks);
    super(tell(IN_ENGLISH));
    this.tell = tell;
  }
}

/** The question names something that no row has. */
export class Absent extends Error {}

export const notUnderstood = (...tokens: Token[]) =>
  new Unclear("planNotUnderstood", (words) => ({
    list: listed(
      words,
      tokens.map(({ text }) => words.plain("tableQuoted", { text })),
    ),
  }));

export const whichOf = (text: string, choices: readonly string[]) =>
  new Unclear("planWhich", (words) => ({ text, choices: listed(words, choices, "tableOr") }));

/** The likeliest column of those that fit. Two that are as likely are asked about. */
export function pick(
  token: Token | undefined,
  fits: (column: Column) => boolean = () => true,
): ColumnCandidate | undefined {
  const [best, ...others] = token?.candidates.filter(({ column }) => fits(column)) ?? [];
  const rivals = others.filter(({ score, column }) => score === best?.score && column !== best.column);
  if (token && best && rivals.length > 0)
    throw whichOf(
      token.text,
      [best, ...rivals].map(({ column }) => column.name),
    );
  return best;
}

/** A question's tokens, of which each step of planning uses up some. */
export class Tokens {
  constructor(readonly all: Token[]) {}

  /** The unused tokens of these kinds, as they are when each is reached. */
  *of(...kinds: TokenKind[]): Generator<Token> {
    for (const token of this.all) if (!token.used && kinds.includes(token.kind)) yield token;
  }

  first(...kinds: TokenKind[]): Token | undefined {
    return this.all.find((token) => !token.used && kinds.includes(token.kind));
  }

  before(token: Token): Token[] {
    return this.all.slice(0, this.all.indexOf(token));
  }

  /** A token and those like it that follow: "4 or 5", "North, South and West". */
  seriesFrom(first: Token, isLike: (token: Token) => unknown): { members: Token[]; joins: Token[] } {
    const series = { members: [first], joins: [] as Token[] };
    for (let last = first; ;) {
      const join = this.near(last, 1, "join");
      const next = this.near(join ?? last, 1, "value", "quoted", "number", "column");
      if (!next || !isLike(next)) return series;
      series.members.push((last = next));
      if (join) series.joins.push(join);
    }
  }

  says(words: RegExp): boolean {
    return this.all.some(({ lower }) => words.test(lower));
  }

  /** The token right beside another, even a filler. */
  beside(token: Token, step: 1 | -1): Token | undefined {
    return this.all[this.all.indexOf(token) + step];
  }

  /** The next token that is no filler, if it is unused and of one of these kinds. */
  near(token: Token | undefined, step: 1 | -1, ...kinds: TokenKind[]): Token | undefined {
    let other = token && this.beside(token, step);
    while (other?.kind === "filler") other = this.beside(other, step);
    return other && !other.used && kinds.includes(other.kind) ? other : undefined;
  }

  /** As `near`, and past the tokens that are used up. */
  next(token: Token | undefined, step: 1 | -1, ...kinds: TokenKind[]): Token | undefined {
    let other = token && this.beside(token, step);
    while (other && (other.kind === "filler" || other.used)) other = this.beside(other, step);
    return other && kinds.includes(other.kind) ? other : undefined;
  }

  /** The fillers right before a token, as one text. */
  leadOf(token: Token): string {
    const other = this.beside(token, -1);
    return other?.kind === "filler" ? `${this.leadOf(other)} ${other.text.toLowerCase()}`.trim() : "";
  }

  has(kind: TokenKind, ...senses: string[]): boolean {
    return this.all.some((token) => token.kind === kind && (senses.length === 0 || senses.includes(token.sense)));
  }

  use(...tokens: (Token | undefined)[]): void {
    for (const token of tokens) if (token) token.used = true;
  }
}
