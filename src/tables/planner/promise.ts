import type { TableOutline } from "../../core/table.js";
import { cellTermsOf } from "../query/terms.js";
import { mayHold } from "../store/bloom-filter.js";
import { aimOf, isAbout, strengthOf } from "./aim.js";
import { isSmall } from "./words/grammar.js";
import { mentionsIn } from "./words/mentions.js";
import { tag } from "./words/tag.js";
import { isName } from "./words/token.js";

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

/** How well a table fits a question, told from its outline alone, so that most questions load no rows. */
export function promiseOf(question: string, table: TableOutline) {
  const mentions = mentionsIn(table);
  const { roles } = mentions;
  const tokens = tag(question, mentions, []);
  // Words that surely mean nothing for the table, and those that a cell may have.
  let [unknown, held] = [0, 0];
  for (const token of tokens.of("unknown", "quoted")) {
    const terms = cellTermsOf(token.text);
    if (terms.every((term) => isHeld(table, term))) token.kind = "value";
    // Digits stand in the cells of any table.
    for (const term of terms.filter((each) => Number.isNaN(Number(each))))
      if (isHeld(table, term)) held++;
      else unknown++;
  }
  // "Best Buy" is no superlative where a cell has its words.
  for (const token of tokens.of("highest", "lowest", "aggregate", "verb"))
    if (token.offset > 0 && isName(token.text) && token.terms.every((term) => isHeld(table, term)))
      token.kind = "value";
  const aim = aimOf(tokens, roles);
  const isOwn = isAbout(tokens, roles) || (aim === "figure" && held >= unknown);
  return { unknown, strength: strengthOf(tokens, roles), aim, isAbout: isOwn };
}
