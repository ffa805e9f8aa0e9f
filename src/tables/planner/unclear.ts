import type { Phrase, Words } from "../../core/i18n/words.js";
import { IN_ENGLISH, listed } from "../render/wording.js";
import type { Token, Tokens } from "./words/token.js";

type Blanks = Record<string, string>;

/** The readings of these are worded well enough to be shown. Those of the others are only hints for the planner. */
const WELL_WORDED: Phrase[] = ["planWhich", "planWhichYear", "planInOrUpTo", "planOneCurrency"];

/** Ends the planning: the question cannot be turned into a query as it stands. The message is the English reason. */
export class Unclear extends Error {
  /** The reason in the asker's language. */
  readonly tell: (words: Words) => string;

  readonly isWorded: boolean;

  /** `readings` are the questions that may have been meant. */
  constructor(
    phrase: Phrase,
    blanks: Blanks | ((words: Words) => Blanks) = {},
    readonly readings: string[] = [],
  ) {
    const tell = (words: Words) => words.plain(phrase, typeof blanks === "function" ? blanks(words) : blanks);
    super(tell(IN_ENGLISH));
    this.tell = tell;
    this.isWorded = WELL_WORDED.includes(phrase);
  }
}

/** The question names something that no row has. */
export class Absent extends Error {}

/** Its reading is the question without those words. */
export function notUnderstood(tokens: Tokens, ...strange: Token[]): Unclear {
  const quoted = (words: Words) => strange.map(({ text }) => words.plain("tableQuoted", { text }));

  return new Unclear("planNotUnderstood", (words) => ({ list: listed(words, quoted(words)) }), [
    tokens.reworded(strange, ""),
  ]);
}

/** `worded` gives what stands in the token's place in each reading. */
export function whichOf(tokens: Tokens, token: Token, choices: readonly string[], worded = (choice: string) => choice) {
  const questions = choices.map((choice) => tokens.reworded([token], worded(choice)));
  const blanks = (words: Words) => ({ text: token.text, choices: listed(words, choices, "tableOr") });
  return new Unclear("planWhich", blanks, questions);
}
