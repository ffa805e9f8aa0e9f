import type { Embedder } from "../../../core/ports/models.js";
import type { TableOutline } from "../../../core/table.js";
import { mayHold } from "../../store/bloom-filter.js";
import { cellTermsOf, wordSpansIn, type WordSpan } from "../terms.js";
import { isMeant, mentionIn, sentenceOf, withStandIn, type Examples } from "./wording.js";

/** A request for the rows that are nearest in meaning to some words. */
export interface NearestAsked {
  table: TableOutline;
  query: string;
  count?: number;
}

/** Each example is a request up to the words that rows are compared with. */
const ALIKE = [
  ...["rows like", "rows similar to", "rows nearest to", "rows closest to", "rows resembling", "find rows like"],
  ...["show me rows similar to", "which rows are like", "which rows sound like", "which rows are most similar to"],
  ...["are there any rows like", "can you find me rows that are close in meaning to", "rows along the lines of"],
  ...["i'm looking for rows like", "what else in the rows is like", "find something like"],
];
const ON_A_SUBJECT = [
  ...["rows about", "find rows about", "which rows talk about", "any rows complaining about", "rows related to"],
  ...["search the rows for", "rows on the subject of", "rows that have to do with"],
];
const OTHER = [
  ...["which rows like", "who likes", "what are the rows like", "how many rows are like", "i would like"],
  ...["rows sent to", "which rows belong to", "rows assigned to", "rows equal to", "rows from one to"],
  ...["compare rows to", "total of", "list of", "the number of", "rows of", "how do i add rows to", "what happens to"],
  ...["how many rows are similar to", "how many rows are about", "what are the rows about", "tell me about"],
  ...["rows for", "list the rows for", "the total rows for", "show me rows with", "which rows come with"],
  ...["what do the rows say about", "summarise the rows about"],
];
const LIKENESS: Examples = { meant: ALIKE, other: [...OTHER, ...ON_A_SUBJECT] };
/** Where rows hold sentences, their subject can be asked for as well. */
const LIKENESS_OR_SUBJECT: Examples = { meant: [...ALIKE, ...ON_A_SUBJECT], other: OTHER };

/** The words to compare with follow one of these. */
const LINKS = new Set(["like", "to", "about", "of", "for", "with", "resembling", "resemble", "resembles"]);
const ROWS = ["rows", "records", "entries"];
/** These mean rows only where a table is named too. */
const ANY_ROWS = [...ROWS, "items", "lines", "something", "anything"];
const MOST_LEADING_WORDS = 14;
const MAX_QUERY_CHARS = 600;
const PLAIN = new Set(
  [...LIKENESS_OR_SUBJECT.meant, "a top first that do we have give list get some our all please"].flatMap(cellTermsOf),
);

function namesOf({ name, kind, columns, profile }: TableOutline): string[] {
  const prose = columns.filter((_, at) => profile.columns[at]?.prose).map((column) => column.name);
  return [name, ...(kind === "items" ? ["line items", "invoice lines"] : []), ...(kind === "sheet" ? prose : [])];
}

/** The one table that a mention fits: a whole goes before its parts, and the asker's own before a namesake. */
function oneOf(named: readonly TableOutline[], all: readonly TableOutline[]): TableOutline | undefined {
  // What an invoice is about stands in its items.
  const [first, ...others] = named.map(
    (table) => (table.kind === "invoices" ? all.find(({ kind }) => kind === "items") : undefined) ?? table,
  );
  const isWithin = ({ id, name }: TableOutline) => name === first?.name || first?.parts?.some((part) => part.id === id);
  return others.every((other) => isWithin(other) || first?.copies?.length) ? first : undefined;
}

/** A column or a value of the table is a condition, which nearness alone would drop. */
function isCondition({ term }: WordSpan, { columns, profile }: TableOutline): boolean {
  if (term === "" || PLAIN.has(term)) return false;
  const isValue = Number.isFinite(Number(term)) || profile.words.some((filter) => mayHold(filter, term));
  return isValue || columns.some(({ name }) => cellTermsOf(name).includes(term));
}

/** The tables that a question names last, as in "anything like 'desserts' in the reviews", and where that starts. */
function namedLast(words: readonly WordSpan[], tables: readonly TableOutline[]) {
  const at = words.findLastIndex(({ term }) => ["in", "among", "from"].includes(term));
  const tail = words.slice(at + (["the", "my", "our"].includes(words[at + 1]?.term ?? "") ? 2 : 1));
  const mention = at > 0 ? mentionIn(tail, tables, namesOf) : undefined;
  return mention && mention.end - mention.start === tail.length ? { at, named: mention.named } : undefined;
}

/** The table that the words before a link are about, those words as the examples have them, and how many rows they ask for. */
function leadOf(words: readonly WordSpan[], tables: readonly TableOutline[], last?: readonly TableOutline[]) {
  const own = mentionIn(words.slice(0, -1), tables, namesOf);
  const any = mentionIn(words, (own ?? last) ? ANY_ROWS : ROWS, (noun) => [noun]);
  const [mention, table] = [own ?? any, oneOf(own?.named ?? last ?? tables, tables)];
  if (!mention || !table) return undefined;
  // "Rows in the reviews" is one mention.
  const start = own && any && any.end < own.start && any.end + 2 >= own.start ? any.start : mention.start;
  const counted = words.slice(0, start).find(({ text }) => text.length <= 2 && Number(text) > 0);
  const lead = withStandIn(words, { ...mention, start }, "rows").filter((word) => word !== counted);
  if (lead.some((word) => isCondition(word, table))) return undefined;
  return { table, sentence: sentenceOf(lead), count: counted && Number(counted.text), isNamed: own !== undefined };
}

/** Reads "reviews like 'desserts'" however it is worded. Nothing for any other question. */
export async function nearestAsked(
  embedder: Embedder,
  question: string,
  tables: readonly TableOutline[],
): Promise<NearestAsked | undefined> {
  const words = wordSpansIn(question);
  const isLink = (at: number) => LINKS.has(words[at]?.text.toLowerCase() ?? "");
  const links = [...words.slice(0, -1).slice(0, MOST_LEADING_WORDS).keys()].filter(
    (at) => isLink(at) && !isLink(at + 1),
  );
  const last = links.length > 0 ? namedLast(words, tables) : undefined;
  for (const at of links) {
    const lead = leadOf(words.slice(0, at + 1), tables, last?.named);
    if (!lead) continue;
    const { table, sentence, count, isNamed } = lead;
    const end = !isNamed && last && last.at > at + 1 ? last.at : words.length;
    // A subject that is one of the table's own values is better served by all the rows that have it.
    const isValue = words.slice(at + 1, end).every((word) => isCondition(word, table) || PLAIN.has(word.term));
    const hasSubjects = !isValue && table.profile.columns.some(({ prose }) => prose);
    if (!(await isMeant(embedder, sentence, hasSubjects ? LIKENESS_OR_SUBJECT : LIKENESS))) continue;
    const written = question.slice(words[at]?.end, words[end]?.start).slice(0, MAX_QUERY_CHARS);
    return { table, count, query: written.replace(/^[\s:"'“‘„«]+|[\s?.!"'”’“»]+$/g, "") };
  }
  return undefined;
}
