import type { Document } from "../core/document.js";
import { fold } from "../core/language.js";
import { mentionsOf, questionWordsOf, type QuestionWord } from "./mentions.js";
import { periodsOf, type Periods } from "./periods.js";
import { topicWordsOf } from "./words.js";

/** Documents that a question names with the same words, such as all the reports of one company. */
export interface Subject {
  /** Those words. */
  name: string;
  documents: Document[];
  /** The ones of the period that the question asks about, or all. */
  chosen: Document[];
}

export interface Route {
  subjects: Subject[];
  /** It gives whole file names, so no other file may answer. */
  strict: boolean;
  /** The question without the names. Most pages of a document do not repeat what it is called. */
  rest: string;
}

/** The documents that the same words of a question name, and the positions of those words. */
interface NamedGroup {
  positions: number[];
  documents: Document[];
}

/** A file's name, and where it stands in a question. */
interface FileMention {
  document: Document;
  name: string;
  start: number;
  end: number;
}

/** An earlier year on a first page is that of a law or a founding, and seldom the document's own. */
const EARLIEST_YEAR = 1990;
/** The words before a name that go with it: "according to the". */
const LEAD_IN = /(?:\b(?:according to|based on|as per|under|in|for|from|of|by|at) +)?(?:\bthe +)?[\s_"“'‘]*$/i;
const [OPENING_QUOTES, CLOSING_QUOTES] = [`"“'‘`, `"”'’`];

/** Which documents a question names: by file name, title, company, product, abbreviation and period. */
export function route(question: string, documents: readonly Document[]): Route {
  return routeByFileName(question, documents) ?? routeByWords(question, documents);
}

function routeByFileName(question: string, documents: readonly Document[]): Route | undefined {
  const spans = fileMentionsIn(question, documents);
  const subjects = spans.map(({ name, documents: named }) => ({ name: fold(name), documents: named, chosen: named }));
  return spans.length > 0 ? { subjects, strict: true, rest: without(question, spans) } : undefined;
}

/** Each whole file name in a question, in order, with the files that have it. Its span includes quotation marks. */
export function fileMentionsIn(question: string, documents: readonly Document[]) {
  const lower = question.toLowerCase();
  const mentions = outermost(documents.flatMap((document) => fileMentionsOf(document, lower)));
  const byStart = new Map(mentions.map((mention) => [mention.start, mention]));
  return [...byStart.values()]
    .sort((a, b) => a.start - b.start)
    .map(({ name, start, end }) => {
      const quoted = Number(
        OPENING_QUOTES.includes(lower[start - 1] ?? " ") && CLOSING_QUOTES.includes(lower[end] ?? " "),
      );
      const named = new Set(mentions.filter((mention) => mention.start === start).map(({ document }) => document));
      return { name, start: start - quoted, end: end + quoted, documents: [...named] };
    });
}

/** Where a question in lower case has a file's name, with or without its folders, as a word of its own. */
function fileMentionsOf(document: Document, lower: string): FileMention[] {
  return [document.file, document.file.split("/").at(-1) ?? ""].flatMap((name) => {
    const start = lower.indexOf(name.toLowerCase());
    if (start < 0 || !name.includes(".")) return [];
    const end = start + name.length;
    const isInsideWord = /[\p{L}\p{N}_-]/u.test(`${lower[start - 1] ?? ""}${lower[end] ?? ""}`);
    return isInsideWord ? [] : { document, name, start, end };
  });
}

/** Drops a mention inside a longer one: "2023/report.pdf" does not name every "report.pdf". */
function outermost(mentions: readonly FileMention[]): FileMention[] {
  const contains = (outer: FileMention, inner: FileMention) =>
    outer.start <= inner.start && outer.end >= inner.end && outer.name.length > inner.name.length;
  return mentions.filter((inner) => !mentions.some((outer) => contains(outer, inner)));
}

function routeByWords(question: string, documents: readonly Document[]): Route {
  const tokens = questionWordsOf(question);
  const groups = mostSpecific(groupByMention(documents, tokens));
  const asked = periodsOf(question);
  const subjects = groups
    .toSorted((a, b) => (a.positions.at(-1) ?? 0) - (b.positions.at(-1) ?? 0))
    .map(({ positions, documents: named }) => ({
      name: [...new Set(positions.map((at) => tokens[at]?.word))].join(" "),
      documents: named,
      chosen: ofPeriod(named, asked),
    }));
  const naming = new Set(groups.flatMap(({ positions }) => positions));
  const names = tokens.filter((_, at) => naming.has(at));
  return { subjects, strict: false, rest: without(question, names) };
}

function groupByMention(documents: readonly Document[], tokens: readonly QuestionWord[]): NamedGroup[] {
  const groups = new Map<string, NamedGroup>();
  for (const document of documents) {
    const positions = [...mentionsOf(document, tokens)].sort((a, b) => a - b);
    if (positions.length === 0) continue;
    const group = groups.get(positions.join()) ?? { positions, documents: [] };
    group.documents.push(document);
    groups.set(positions.join(), group);
  }
  return [...groups.values()];
}

/** Drops a group whose words are all another's: "Acme Health Plus" names the Plus plan, and not every document of Acme. */
function mostSpecific(groups: readonly NamedGroup[]): NamedGroup[] {
  return groups.filter(
    (group) => !groups.some((other) => other !== group && group.positions.every((at) => other.positions.includes(at))),
  );
}

/** A report covers the years before it too, so of the years asked about the latest that has a document wins. */
export function ofPeriod(documents: Document[], asked: Periods): Document[] {
  const dated = documents.map((document) => ({ document, ...periodsOfDocument(document) }));
  const year = Math.max(...asked.years.filter((each) => dated.some(({ years }) => years.includes(each))));
  const ofYear = dated.filter(({ years }) => years.includes(year));
  if (ofYear.length === 0) return documents;
  // The last quarter's report is also the year's.
  const wanted = asked.quarters.length > 0 ? asked.quarters : [4];
  const ofQuarter = ofYear.filter(({ quarters }) =>
    (quarters.length > 0 ? quarters : [4]).some((quarter) => wanted.includes(quarter)),
  );
  return (ofQuarter.length > 0 ? ofQuarter : ofYear).map(({ document }) => document);
}

/** From its name or its title, or else the first year on its first page. */
function periodsOfDocument({ file, title = "", opening = "" }: Document): Periods {
  const named = [periodsOf(file), periodsOf(title)].find(({ years }) => years.length > 0);
  if (named) return named;
  const years = periodsOf(opening).years.filter((year) => year >= EARLIEST_YEAR);
  return { years: years.slice(0, 1), quarters: [] };
}

/** The question without these spans, their lead-ins and their quotation marks, unless no topic would be left. */
function without(question: string, spans: readonly Pick<QuestionWord, "start" | "end">[]): string {
  let rest = question;
  for (const { start, end } of spans.toReversed()) {
    const after = rest.slice(CLOSING_QUOTES.includes(rest[end] ?? " ") ? end + 1 : end);
    rest = rest.slice(0, start).replace(LEAD_IN, "").trimEnd() + after;
  }
  return topicWordsOf(rest).length > 0 ? rest.replace(/^[\s,:]+/, "") : question;
}
