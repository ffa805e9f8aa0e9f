import { isFunctionWord } from "../../../core/language.js";
import type { ValueMatch } from "../../../core/table-query.js";
import { monthOf } from "../../../core/values/months.js";
import { FEW_VALUES } from "../../store/profile.js";
import { cellTermsOf } from "../../query/terms.js";
import type { Roles } from "../roles.js";
import { GRAMMAR, isSmall, yields } from "./grammar.js";
import type { Mentions } from "./mentions.js";
import { comparisonKeyOf, keysOf } from "./synonyms.js";

/** A category in another form: "March" where a column has "Mar", or "close" where it has "Closed". */
export function otherFormsOf(term: string, start: number, roles: Roles): ValueMatch[] {
  if (GRAMMAR.has(term)) return [];
  return roles.table.columns.flatMap((column) => {
    const { samples, distinct } = roles.profileOf(column);
    if (column.type !== "text" || distinct > FEW_VALUES) return [];
    const isMonths = monthOf(term) > 0 && samples.every((value) => monthOf(String(value)) > 0);
    const values = samples
      .filter((value) => isMonths || /^\w+ed$/.test(String(value)))
      .filter((value) => keysOf(String(value))[0] === comparisonKeyOf(term));
    const match = { start, end: start + 1, column: column.name, whole: true, values, count: values.length };
    return values.length > 0 ? match : [];
  });
}

/** Everyday words stand in many cells. They mean one only if they are a category, or are written as it is: "Best Buy". */
export function isMeant({ column, whole, values, start }: ValueMatch, text: string, mentions: Mentions): boolean {
  const { roles } = mentions;
  const terms = cellTermsOf(text);
  const isKnown = (term: string) =>
    isSmall(term) || GRAMMAR.has(term) || mentions.candidates([term]).length > 0 || mentions.namesTable([term]);
  const isName = /^\p{Lu}/u.test(text) && (start > 0 || terms.length > 1) && text !== "I";
  const isAsWritten = isName && values.some((value) => String(value).includes(text));
  if (!whole) {
    const isInAddress = values.some((value) => /@|:\/\//.test(String(value))) && !/[@.]/.test(text);
    const edges = [terms[0] ?? "", terms.at(-1) ?? ""];
    return !isInAddress && !edges.some(isAsWritten && terms.length > 1 ? isSmall : isKnown);
  }
  if (isAsWritten || !terms.every(isKnown)) return true;
  const phrase = GRAMMAR.get(terms.join(" "));
  const isCategory = roles.profileOf(roles.named(column)).distinct <= FEW_VALUES;
  return (
    isCategory &&
    !terms.every((term) => isFunctionWord(term)) &&
    (!phrase || phrase.kind === "filler" || yields(phrase))
  );
}
