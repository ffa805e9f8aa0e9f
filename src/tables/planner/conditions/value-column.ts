import type { ValueMatch } from "../../../core/table-query.js";
import type { QueryDraft } from "../draft.js";
import { Absent, Unclear, whichOf, type Token } from "../words/token.js";

/** The word before a value, and the columns that it points to. */
const BY_LEAD: [RegExp, RegExp][] = [
  [/\b(from|at|with)( the)?$/, /vendor|supplier|seller|merchant|origin|from|source|depart/],
  [/\bto( the)?$/, /customer|client|destination|^to\b|ship|arriv|recipient/],
  [/\bin( the)?$/, /city|country|region|state|department|location|category/],
];
const LINKS = /^(|is|are|was|of|as|named|called|to|in|the)$/;
/** A column that names another person for the one of its row. */
const SUPERIOR = /manager|supervisor|boss|mentor|reports to/;

/** How likely it is that a value was meant as one of this column's. */
function likelihood({ tokens, roles }: QueryDraft, token: Token, { column: name, whole }: ValueMatch): number {
  const column = roles.named(name);
  const [words, lead] = [roles.wordsOf(column), tokens.leadOf(token)];
  if (SUPERIOR.test(words) && lead === "for" && tokens.near(token, -1, "verb")?.sense === "work") return Infinity;
  const isPointedTo = BY_LEAD.some(([before, named]) => before.test(lead) && named.test(words));
  const isDoer =
    !/\b(from|to|at)( the)?$/.test(lead) &&
    ((tokens.has("verb", "buy", "spend") && roles.is("buyer", column)) ||
      (tokens.has("verb", "sell") && roles.is("seller", column)));
  const isMain =
    /^(full )?name$/.test(words) || (["buyer", "seller", "item"] as const).some((role) => roles.names(role) === column);
  const isAside = /address|mail|recipient|manager|supervisor/.test(words) || column.generated !== undefined;
  return (isAside ? Number(whole) - 2 : 5 * Number(whole)) + 2 * Number(isPointedTo || isDoer) + Number(isMain);
}

/** In "Tom's manager" and "the manager of Tom", Tom is in any column but that one. */
function askedOf({ tokens, roles }: QueryDraft, token: Token): string | undefined {
  const isOwner = /['’]s$/.test(token.text);
  const named = isOwner
    ? tokens.near(token, 1, "column")
    : tokens.leadOf(token) === "of"
      ? tokens.near(token, -1, "column")
      : undefined;
  const column = named?.candidates[0]?.column;
  return column && SUPERIOR.test(roles.wordsOf(column)) ? column.name : undefined;
}

/** The column that a value is in, and the token beside it that says so: "the North region", "status is open". */
export function columnOfValue(draft: QueryDraft, token: Token): { match: ValueMatch; naming?: Token } {
  const { tokens } = draft;
  const asked = askedOf(draft, token);
  const matches = token.matches.filter(({ column }) => column !== asked);
  if (asked && matches.length === 0) throw new Unclear("planOnlyUnder", { text: token.text, column: asked });
  const before = tokens.near(tokens.near(token, -1, "not", "compare") ?? token, -1, "column", "table");
  for (const naming of [LINKS.test(tokens.leadOf(token)) ? before : undefined, tokens.beside(token, 1)]) {
    if (!naming || naming.used || (naming.kind !== "column" && naming.kind !== "table")) continue;
    const [match] = naming.candidates.flatMap(({ column }) => matches.filter((each) => each.column === column.name));
    if (match && naming.kind === "column") return { match, naming };
    // "Luxury hotels" are a category, although one hotel has the word in its name.
    if (match && (match.whole || !matches.some(({ whole }) => whole))) return { match };
  }
  const scores = matches.map((match) => likelihood(draft, token, match));
  const [match, ...rivals] = matches.filter((_, at) => scores[at] === Math.max(...scores));
  if (!match) throw new Absent(token.text);
  const choices = [match, ...rivals].map(({ column }) => `the ${column}`);
  if (rivals.length > 0) throw whichOf(token.text, choices);
  return { match };
}
