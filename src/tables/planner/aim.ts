import { flowOf, type Roles } from "./roles.js";
import { IN_ESSENCE, IN_FULL } from "./words/mentions.js";
import { follows, isName, isPlural, type Token, type TokenKind, type Tokens } from "./words/token.js";

/**
 * What a question wants of a table.
 * - `figure`: a count, a sum or groups, which only all the rows can tell.
 * - `rows`: a ranking or a list, which needs them all too, but may go by what their text says.
 * - `cell`: something about a thing that it names, which one quoted row may tell as well.
 * - `none`: a rule or a reason.
 */
export type Aim = "figure" | "rows" | "cell" | "none";

const FIGURING: TokenKind[] = ["count", "aggregate", "share", "difference", "every"];
const ORDERING: TokenKind[] = ["highest", "lowest", "distinct", "sort", "statistic", "compare", "not", "stock"];

export function aimOf(tokens: Tokens, roles: Roles): Aim {
  const has = (kinds: TokenKind[]) => tokens.all.some(({ kind }) => kinds.includes(kind));
  if (tokens.has("rule") && !tokens.has("count")) return "none";
  const isOfOne = tokens.all.some(({ kind, matches }) =>
    matches.some(({ column, count }) => kind === "value" && count === 1 && roles.isUnique(roles.named(column))),
  );
  const isSum = tokens.has("verb", "spend", "earn", "bill");
  const isGrouped = tokens.all.some((token) => token.kind === "by" && tokens.near(token, 1, "column", "period"));
  const isOfAll = isGrouped || has(["difference", "share"]) || tokens.has("join", "versus");
  const isFigured = (has(FIGURING) || tokens.has("ask", "much")) && !isOfOne;
  if (isOfAll || ((isSum || isFigured) && roles.table.rowCount !== 1)) return "figure";
  const asked = tokens.after(tokens.find("ask", "what", "which"));
  return has(ORDERING) || tokens.has("ask", "list") || (asked && isPlural(asked) && !isOfOne) ? "rows" : "cell";
}

/** How surely a token means something in the table, from 0 to 1. Nothing for a word of the grammar. */
function linkOf({ kind, sense, text, terms, candidates: [best], matches }: Token): number | undefined {
  if (kind === "table") return sense === "guessed" ? 0.8 : 1;
  if (kind === "column") return (best?.score ?? 0) >= IN_FULL ? 1 : (best?.score ?? 0) >= IN_ESSENCE ? 0.95 : 0.8;
  if (kind === "value" || (kind === "quoted" && matches.length > 0))
    return matches.some(({ whole }) => whole) ? 1 : isName(text) || terms.length > 1 ? 0.95 : 0.8;
  return undefined;
}

/** How much of a question names a table, its columns and its values. It decides between tables. */
export function strengthOf(tokens: Tokens, roles: Roles): number {
  const weights = tokens.all.map((token) => {
    const { kind, sense, terms, text, lower, namesRows = false } = token;
    if (kind === "verb" && sense === "earn" && roles.figure("pay")) return 1;
    if (kind === "verb") return roles.names(sense === "sell" ? "agent" : "buyer") ? 0.125 : 0;
    // "Sales" is a department, but "sales" more likely a figure of another table.
    if (kind === "value" && text === lower && flowOf(terms)) return 0.1;
    const link = linkOf(token) ?? 0;
    return link && link ** 3 + (terms.length - 1 + Number(namesRows && sense !== "guessed")) / 4;
  });
  return weights.reduce((sum, weight) => sum + weight, 0);
}

/** The question is more about the table than about anything else: it counts something there, or mostly has its words. */
export function isAbout(tokens: Tokens, roles: Roles): boolean {
  const isOwn = (token?: Token) => ["table", "column", "rows"].includes(token?.kind ?? "");
  const strange = [...tokens.of("unknown", "rule")].flatMap(({ text }) => text.split(" "));
  const isSpent = (token: Token) => token.kind === "verb" && token.sense !== "work" && roles.money("outgoing");
  const known = tokens.all.filter((token) => linkOf(token) ?? (isSpent(token) || isOwn(token)));
  const counts = tokens.all.some((token) => [...FIGURING, "by"].includes(token.kind) && isOwn(tokens.after(token)));
  return counts || strange.length === 0 || known.length > strange.filter((word) => !isName(word)).length;
}

/** How likely it is that a complete plan is what was meant. Each loose link lowers it, and so does the lack of any word for a query. */
export function confidenceOf(tokens: Tokens, aim: Aim): number {
  const links = tokens.all.flatMap((token) => linkOf(token) ?? []);
  // "The maximum amount for meals" may be the dearest meal, or what the policy allows.
  const isLimit = tokens.has("value") && !tokens.has("table") && tokens.all.some(({ sense }) => sense === "limit");
  const hasVerb = ["verb", "when", "number", "rows"].some((kind) => tokens.has(kind as TokenKind));
  // "Who is Luke Diaz?" names a cell, but nothing that the table knows of it.
  const isBare = tokens.all.every((each) => each.kind === "ask" || (each.kind === "value" && !follows(each, "in")));
  if (aim === "cell" && isBare && (links.length === 0 || tokens.has("ask", "who", "what", "which"))) return 0;
  const asked = hasVerb ? 1 : links.length === 0 ? 0.6 : aim === "cell" ? 0.75 : 1;
  return links.reduce((all, link) => all * link, isLimit ? 0.5 : asked);
}
