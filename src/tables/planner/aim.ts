import type { Roles } from "./roles.js";
import type { TokenKind, Token, Tokens } from "./words/token.js";

/**
 * What a question wants of a table.
 * - `all`: something that only all its rows can tell: a count, a sum, a ranking.
 * - `rows`: the rows that meet a condition.
 * - `cell`: something about a thing that it names, which text may tell as well.
 * - `none`: it only shares words with it.
 */
export type Aim = "all" | "rows" | "cell" | "none";

const CONDITIONS: TokenKind[] = ["value", "quoted", "number", "when", "mention", "not", "sign"];
const FIGURING: TokenKind[] = ["count", "aggregate", "statistic"];
const ORDERING: TokenKind[] = ["highest", "lowest", "distinct", "sort", "every"];

const isPlural = (token?: Token) => token !== undefined && /[^s'’]s$|^people$|^staff$/i.test(token.text);
const isName = ({ text }: Token) => /^\p{Lu}|\d/u.test(text);

/** What is known of a question before it is planned. */
class Signs {
  /** Every word means something for the table, or is a name. */
  readonly isKnown: boolean;
  readonly hasValue: boolean;
  /** Its verb is about something that the table records, as "buy" is about products. */
  readonly hasDeed: boolean;
  readonly isNamed: boolean;

  constructor(
    private readonly tokens: Tokens,
    private readonly roles: Roles,
  ) {
    this.isKnown = !this.some(["unknown"], (token) => !isName(token));
    this.hasValue = this.some(["value", "quoted", "unknown"], ({ matches }) => matches.length > 0);
    this.hasDeed = Boolean(
      (tokens.has("verb", "buy", "sell") && roles.names("item")) ||
      (tokens.has("verb", "spend", "cost", "sell") && roles.money) ||
      ((tokens.has("verb", "earn", "spend") || tokens.has("highest", "pay") || tokens.has("lowest", "pay")) &&
        roles.figure("pay")) ||
      (tokens.has("ask", "age") && roles.figure("age")) ||
      (tokens.has("verb", "work") && this.hasValue),
    );
    this.isNamed = this.some(["table", "column"]) || tokens.has("rows", "") || this.hasDeed;
  }

  get needsAll(): boolean {
    const { tokens, roles, isKnown, isNamed, hasValue, hasDeed } = this;
    const isGrouped = this.some(["by"], (word) => tokens.near(word, 1, "column", "period"));
    const hasOperator = this.some([...FIGURING, ...ORDERING]);
    if (this.some(FIGURING, (word) => this.objectOf(word)) || (hasOperator && isGrouped)) return true;
    if (tokens.has("count") && hasValue && tokens.has("verb", "buy", "sell") && hasDeed) return true;
    if (tokens.has("ask", "much") && tokens.has("aggregate") && roles.money && roles.table.rowCount > 1) return true;
    const isOwed = this.some(["value"], ({ lower }) => /^((un)?paid|overdue|outstanding|pending|open)$/.test(lower));
    if (tokens.has("ask", "much") && isOwed && isKnown && roles.money) return true;
    if (isKnown && this.some(["column"], ({ lower }) => /^total | total$/.test(lower))) return true;
    if (
      tokens.has("ask", "much") &&
      (hasDeed || this.some(["column"], ({ candidates }) => candidates[0]?.column === roles.money?.column))
    )
      return isKnown || hasValue;
    // "the best hotel for skiing" is a matter for the text of its descriptions.
    if (!isKnown)
      return (
        !roles.table.profile.columns.some(({ prose }) => prose) && this.some(ORDERING, (word) => this.objectOf(word))
      );
    if (!hasOperator) return isGrouped && (this.some(["period"]) ? isNamed : this.count(["column", "table"]) > 1);
    const isOfMoney =
      tokens.has("aggregate") &&
      roles.money !== undefined &&
      (!this.some(["unknown"]) || roles.names("buyer", "seller") !== undefined);
    return (
      isNamed ||
      hasValue ||
      this.some(["when"]) ||
      isOfMoney ||
      tokens.has("count", "people") ||
      (tokens.has("ask", "who") && !this.some(["unknown"]) && roles.names("buyer", "seller", "person") !== undefined)
    );
  }

  get needsRows(): boolean {
    const { tokens, isKnown } = this;
    const lists = (word: Token) => {
      const object = this.objectOf(word) ?? (isKnown ? tokens.near(word, 1, "value") : undefined);
      return word.sense === "list" ? object?.kind !== "value" && object : isPlural(object);
    };
    if (this.some(["ask"], (word) => ["list", "what", "who"].includes(word.sense) && lists(word))) return true;
    const isPlace = (token: Token) => /^(is|are) (based |located )?(in|from)( the)?$/.test(tokens.leadOf(token));
    const hasPeople = this.roles.table.kind === "sheet" && this.roles.names("person", "buyer") !== undefined;
    if (isKnown && hasPeople && tokens.has("ask", "who") && this.some(["value", "table"], isPlace)) return true;
    if (isKnown && tokens.has("ask", "list") && this.some(["value"], isPlural)) return true;
    return (
      isKnown &&
      this.some(["table", "rows", "column"], isPlural) &&
      (this.some(CONDITIONS) || this.count(["column", "table"]) > 1)
    );
  }

  get needsCell(): boolean {
    const { roles, hasDeed } = this;
    const isOfOne = roles.table.rowCount === 1 && roles.table.kind === "invoices" && this.some(["column"]);
    const isFlagged =
      this.some(["column"], ({ candidates: [best] }) => best && roles.flagsOf(best.column)) &&
      (this.some(["table"]) || this.tokens.has("ask", "who"));
    const [first, second, third] = this.tokens.all.map(({ lower }) => lower);
    if (first === "what" && second === "is" && /^an?$/.test(third ?? "")) return false;
    const isOfDeeds = hasDeed && this.tokens.has("ask", "what", "who");
    return (
      this.isNamed && (this.some(CONDITIONS) || this.some(["unknown"], isName) || isOfDeeds || isOfOne || isFlagged)
    );
  }

  /** The table or column that a word is followed by, past any values and adjectives: "how many late orders". */
  private objectOf(word: Token): Token | undefined {
    const following = this.tokens.all.slice(this.tokens.all.indexOf(word) + 1);
    for (const [at, token] of following.entries()) {
      if (token.kind === "table" || token.kind === "column" || (token.kind === "rows" && token.sense === ""))
        return token;
      // In "how many days do employees get", it is days that are counted.
      const isNoun =
        (token.kind === "unknown" || token.kind === "period") &&
        (following[at + 1]?.kind === "filler" || isPlural(token));
      if (isNoun || token.kind === "verb" || token.kind === "ask") return undefined;
    }
    return undefined;
  }

  private count(kinds: TokenKind[], holds: (token: Token) => unknown = () => true): number {
    return this.tokens.all.filter((token) => kinds.includes(token.kind) && holds(token)).length;
  }

  private some(kinds: TokenKind[], holds?: (token: Token) => unknown): boolean {
    return this.count(kinds, holds) > 0;
  }
}

export function aimOf(tokens: Tokens, roles: Roles): Aim {
  const signs = new Signs(tokens, roles);
  return signs.needsAll ? "all" : signs.needsRows ? "rows" : signs.needsCell ? "cell" : "none";
}
