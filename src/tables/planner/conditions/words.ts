import { isIdentifier } from "../../../core/table-columns.js";
import type { QueryDraft } from "../draft.js";
import { type TokenKind, type Token } from "../words/token.js";

const SOUGHT: TokenKind[] = ["unknown", "value", "quoted", "table", "column"];

/** The phrases after "mention", and the words that join them. */
function soughtAfter({ tokens }: QueryDraft, word: Token): { phrases: Token[][]; joins: Token[] } {
  const found = { phrases: [] as Token[][], joins: [] as Token[] };
  for (let next = tokens.near(word, 1, ...SOUGHT); next;) {
    const rest = tokens.all.slice(tokens.all.indexOf(next));
    const end = rest.findIndex(({ kind, lead }, at) => !SOUGHT.includes(kind) || (at > 0 && lead.length > 0));
    const phrase = end < 0 ? rest : rest.slice(0, end);
    const join = tokens.near(phrase.at(-1), 1, "join");
    next = tokens.near(join, 1, "unknown", "quoted", "value");
    found.phrases.push(phrase);
    if (join && next) found.joins.push(join);
  }
  return found;
}

function addWords(draft: QueryDraft, word: Token): void {
  const { tokens, roles } = draft;
  const { phrases, joins } = soughtAfter(draft, word);
  // "What do reviews say about coffee" is for the text.
  if (phrases.length === 0 || (word.sense === "say" && !tokens.has("count"))) return;
  const not = tokens.near(word, -1, "not");
  const naming = tokens.near(not ?? word, -1, "column") ?? tokens.near(phrases.at(-1)?.at(-1), 1, "column");
  const own = draft.pick(naming, (column) => column.type === "text" && !isIdentifier(column))?.column;
  // In "which customers mention delays", Customer is what is asked for, and not where to look.
  const named = own && (roles.profileOf(own).prose ?? !tokens.near(naming, -1, "ask", "count")) ? own : undefined;
  const prose = word.sense === "include" ? [] : roles.table.columns.filter((column) => roles.profileOf(column).prose);
  const columns = (named ? [named] : prose).map(({ name }) => name);
  if (columns.length === 0) {
    // "Which orders include a desk?" names a value like any other.
    tokens.use(word);
    return;
  }
  const values = phrases.map((phrase) => phrase.map(({ text, gap }, at) => (at > 0 ? gap : "") + text).join(""));
  const used = [word, not, named && naming, ...phrases.flat(), ...joins];
  const isAll = joins.some(({ sense }) => sense === "and") && !not;
  for (const some of isAll ? values.map((value) => [value]) : [values])
    draft.where({ columns, test: "contains", values: some, ...(not && { not: true }) }, ...used);
}

/** "mention coffee", "whose summary contains 'stale'" */
export function addWordConditions(draft: QueryDraft): void {
  for (const word of draft.tokens.of("mention")) addWords(draft, word);
}
