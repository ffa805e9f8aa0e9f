import { contextOf, withContext, wordsOfName } from "../../core/context.js";
import type { AnswerSpan } from "../../core/ports/models.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import { periodsOf } from "../../search/periods.js";
import type { Found } from "../../search/found.js";
import type { Retrieval } from "../../search/search.js";
import { phraseShareOf, stemOf, stemsOf, topicWordsOf, wordsOf } from "../../search/words.js";
import { excerptsOf, type Excerpt } from "../excerpt.js";
import { surroundingsOf } from "./procedure.js";

/** Words of a question about a figure that its row need not have. */
const IDLE =
  /^(\d{4}|fiscal|financial|year|end|ended|total|amount|value|usd|millions?|billions?|company|consolidated|report(ed)?|balance|sheet|statement)$/;

const ASKS_AMOUNT = /\bhow (much|many)\b/i;
/** Outside the statements, the question must have this share of a label's words, and so many of them. */
const LABEL = { share: 0.6, words: 2 };
/** With this share of the question a row is as likely to answer as not. */
const ROW = { even: 0.7, slope: 25 };

const isFigures = ({ block, text }: Excerpt) => block.kind === "row" && !block.header && /\|.*\d/.test(text);
const labelOf = ({ text }: Excerpt) => text.split("|")[0] ?? "";

/**
 * The row of figures that a question asks for by its name, and where it stands. Prose around a table gives many figures
 * under nearly the same name, for a segment or a project, and the models prefer prose.
 */
export async function namedRowOf(
  index: PassageIndex,
  { found, coverage, query }: Retrieval,
  among: "statements" | "other tables",
): Promise<{ around: Excerpt[]; position: number } | undefined> {
  const { years } = periodsOf(query);
  const asked = stemsOf(query);
  const fitOf = (label: string) => coverage.of(label) + Number(phraseShareOf(query, label) > 0);
  const isNamed = ({ document, statement }: Found, row: Excerpt) => {
    const label = labelOf(row);
    const name = `${wordsOfName(document.file)} ${document.title ?? ""}`;
    if (!isFigures(row) || coverage.of(label) === 0) return false;
    if (!coverage.missingFrom(`${name}\n${label}`).every((term) => IDLE.test(term))) return false;
    const words = topicWordsOf(label.replace(/\(.*?\)/g, "")).map(stemOf);
    const shared = words.filter((word) => asked.has(word)).length;
    return statement || (shared >= LABEL.words && shared >= LABEL.share * words.length);
  };
  const isOther = (each: Found) =>
    (years.length > 0 || ASKS_AMOUNT.test(query)) &&
    !each.statement &&
    each.document === found[0]?.document &&
    excerptsOf(each).some((row) => isNamed(each, row));

  for (const table of found.filter((each) => (among === "statements" ? each.statement : isOther(each)))) {
    const { passage } = table;
    const around = await surroundingsOf(index, table);
    const onPage = around.filter((excerpt) =>
      passage.page === undefined ? excerpt.passage.section === passage.section : excerpt.passage.page === passage.page,
    );
    const near = table.statement ? onPage : onPage.filter((excerpt) => excerpt.passage.ordinal === passage.ordinal);
    const printed = near.map(({ text }) => text).join("\n");
    if (!years.every((year) => printed.includes(String(year)))) continue;
    const [best] = near
      .filter((row) => isNamed(table, row))
      .map((excerpt) => ({ excerpt, label: labelOf(excerpt) }))
      .sort((a, b) => fitOf(b.label) - fitOf(a.label) || lengthOf(a.label) - lengthOf(b.label));
    if (best) return { around, position: around.indexOf(best.excerpt) };
  }
  return undefined;
}

/** The reader knows prose only. A row gets log-odds on its scale by the share of the question that it and its header hold. */
export function rowReaderOf({ query, coverage }: Retrieval, found: Found): (row: string) => AnswerSpan {
  const { document, passage } = found;
  const headers = excerptsOf(found).filter(({ block }) => block.kind === "row" && block.header);
  const above = [contextOf(document, passage), ...headers.map(({ text }) => text)].join("\n");
  const whole = withContext(document, passage);
  const hasYears = periodsOf(query).years.every((year) => whole.includes(String(year)));
  return (text) => {
    // A row of one cell heads those below it.
    const mayAnswer = hasYears && /\|\s*[^\s|]/.test(text);
    return { text, score: ROW.slope * ((mayAnswer ? coverage.of(`${above}\n${text}`) : 0) - ROW.even) };
  };
}

/** Of "Service revenues" and "Total revenues", the second is what "revenues" means. */
const lengthOf = (label: string) => wordsOf(label).filter((word) => word !== "total").length;
