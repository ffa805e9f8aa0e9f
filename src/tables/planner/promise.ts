import type { TableOutline } from "../../core/table.js";
import { cellTermsOf } from "../query/terms.js";
import { mayHold } from "../store/bloom-filter.js";
import { aimOf, type Aim } from "./aim.js";
import { isSmall } from "./words/grammar.js";
import { IN_ESSENCE, IN_FULL, mentionsIn } from "./words/mentions.js";
import type { Roles } from "./roles.js";
import { tag } from "./words/tag.js";
import type { Tokens } from "./words/token.js";

/** How much of a question names a table, its columns and its values. */
export function strengthOf(tokens: Tokens, roles: Roles): number {
  const weights = tokens.all.map(
    ({ kind, sense, lower, text, terms: { length: words }, candidates: [best], matches, namesRows }) => {
      if (kind === "verb" && sense === "earn") return roles.figure("pay") ? IN_ESSENCE : 0;
      if (kind === "verb") return Number(roles.names(sense === "sell" ? "seller" : "buyer") !== undefined) / 2;
      if (kind === "table") return sense === "guessed" ? (best?.score ?? 1) : IN_FULL + words;
      if (kind === "column") return (best?.score ?? 0) + words - 1 + Number(namesRows ?? false);
      if ((kind !== "value" && kind !== "quoted") || matches.length === 0) return 0;
      // "Sales" is a department, but "sales" more likely a figure of another table.
      if (text === lower && /^(sale|expense|order|revenue)s?$/.test(lower)) return 0.5;
      return words + (matches.some(({ whole }) => whole) ? IN_ESSENCE : 1);
    },
  );
  return weights.reduce((sum, weight) => sum + weight, 0);
}

const isHeld = ({ profile }: TableOutline, term: string) => profile.words.some((filter) => mayHold(filter, term));

/** The tables that have most of a question's words, in their order. It spares a large library most of `promiseOf`. */
export function likeliest(question: string, tables: readonly TableOutline[], most: number): TableOutline[] {
  if (tables.length <= most) return [...tables];
  const terms = cellTermsOf(question).filter((term) => !isSmall(term));
  const known = new Map(
    tables.map((table) => {
      const mentions = mentionsIn(table);
      const has = (term: string) =>
        mentions.namesTable([term]) || mentions.candidates([term]).length > 0 || isHeld(table, term);
      return [table, terms.filter(has).length];
    }),
  );
  const best = new Set(tables.toSorted((a, b) => (known.get(b) ?? 0) - (known.get(a) ?? 0)).slice(0, most));
  return tables.filter((table) => best.has(table));
}

export interface Promised {
  /** How many words surely mean nothing for the table. */
  unknown: number;
  named: number;
  aim: Aim;
  /** The question names something in the table, or asks for a figure, so a chat model may find a query for it. */
  touches: boolean;
}

/** How well a table fits a question, told from its outline alone, so that most questions load no rows. */
export function promiseOf(question: string, table: TableOutline): Promised {
  const mentions = mentionsIn(table);
  const { roles } = mentions;
  const tokens = tag(question, mentions, []);

  let unknown = 0;
  for (const token of tokens.of("unknown", "quoted")) {
    const missing = cellTermsOf(token.text).filter((term) => !isHeld(table, term)).length;
    const match = { start: 0, end: 0, column: "", whole: true, values: [], count: 1 };
    if (missing < cellTermsOf(token.text).length) token.matches = [match];
    if (missing === 0) token.kind = "value";
    unknown += missing;
  }
  const [named, aim] = [strengthOf(tokens, roles), aimOf(tokens, roles)];
  const asksForFigure =
    tokens.first("count", "aggregate", "highest", "lowest") !== undefined || tokens.has("ask", "much");
  return { unknown, named, aim, touches: named >= IN_ESSENCE || aim !== "none" || asksForFigure };
}
