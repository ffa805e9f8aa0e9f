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

/** Each is a request up to the words that rows are compared with. */
const LIKE: Examples = {
  meant: [
    ...["rows like", "rows similar to", "rows nearest to", "rows closest to", "rows resembling", "find rows like"],
    ...["show me rows similar to", "which rows are like", "which rows sound like", "which rows are most similar to"],
    ...["are there any rows like", "can you find me rows that are close in meaning to", "rows along the lines of"],
    ...["i'm looking for rows like", "what else in the rows is like", "find something like"],
  ],
  other: [
    ...["which rows like", "who likes", "what are the rows like", "how many rows are like", "i would like"],
    ...[
      "rows sent to",
      "which rows belong to",
      "rows assigned to",
      "rows equal to",
      "rows from one to",
      "compare rows to",
    ],
    ...[
      "total of",
      "list of",
      "the number of",
      "rows of",
      "how do i add rows to",
      "what happens to",
      "how many rows are similar to",
    ],
  ],
};
/** Where rows hold sentences, their subject can be asked for as well. */
const ABOUT: Examples = {
  meant: [
    ...LIKE.meant,
    ...["rows about", "find rows about", "which rows talk about", "any rows complaining about", "rows related to"],
    ...["search the rows for", "rows on the subject of", "rows that have to do with"],
  ],
  other: [
    ...LIKE.other,
    "how many rows are about",
    "what are the rows about",
    "tell me about",
    "rows for",
    "the total rows for",
    "what do the rows say about",
    "summarise the rows about",
  ],
};

/** The words to compare with follow one of these. */
const LINKS = new Set(["like", "to", "about", "of", "for", "with", "resembling", "resemble", "resembles"]);
const ANY_ROWS = ["rows", "records", "entries", "items", "lines", "something", "anything"];
const MOST_LEADING_WORDS = 14;
const MAX_QUERY_CHARS = 600;
const PLAIN = new Set(
  [...ABOUT.meant, "top first that do we have give list get some our all please"].flatMap(cellTermsOf),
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

/** Reads "reviews like 'desserts'" however it is worded. Nothing for any other question. */
export async function nearestAsked(
  embedder: Embedder,
  question: string,
  tables: readonly TableOutline[],
): Promise<NearestAsked | undefined> {
  const all = wordSpansIn(question);
  // The table may be named last: "anything like 'desserts' in the reviews".
  const lastIn = all.findLastIndex(({ term }) => ["in", "among", "from"].includes(term));
  const tail =
    lastIn > 0 ? all.slice(lastIn + 1).filter(({ term }, at) => at > 0 || !["the", "my", "our"].includes(term)) : [];
  const closing = mentionIn(tail, tables, namesOf);
  const namedLast = closing && closing.end - closing.start === tail.length ? closing.named : undefined;

  for (const [at, link] of all.slice(0, MOST_LEADING_WORDS).entries()) {
    if (!LINKS.has(link.text.toLowerCase()) || at === all.length - 1 || LINKS.has(all[at + 1]?.term ?? "")) continue;
    let lead = all.slice(0, at + 1);
    const [own, any] = [mentionIn(lead.slice(0, -1), tables, namesOf), mentionIn(lead, ANY_ROWS, (noun) => [noun])];
    const mention = own ?? any;
    const table = oneOf(own?.named ?? namedLast ?? tables, tables);
    if (!mention || !table) continue;
    const isBoth = own && any && any.end < own.start && any.end + 2 >= own.start;
    lead = withStandIn(lead, isBoth ? { ...own, start: any.start } : mention, "rows");
    const counted = lead
      .slice(
        0,
        lead.findIndex(({ term }) => term === ""),
      )
      .find(({ text }) => text.length <= 2 && Number(text) > 0);
    lead = lead.filter((word) => word !== counted);
    if (lead.some((word) => isCondition(word, table))) continue;
    if (!(await isMeant(embedder, sentenceOf(lead), table.profile.columns.some(({ prose }) => prose) ? ABOUT : LIKE)))
      continue;
    const end = !own && namedLast && lastIn > at + 1 ? all[lastIn]?.start : undefined;
    const query = question
      .slice(link.end, end)
      .slice(0, MAX_QUERY_CHARS)
      .replace(/^[\s:"'“‘„«]+|[\s?.!"'”’“»]+$/g, "");
    return { table, query, count: counted && Number(counted.text) };
  }
  return undefined;
}
