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

/** Which documents a question names: by file name, title, company, product, abbreviation and period. */
export function route(question: string, documents: readonly Document[]): Route {
  const byFileName = routeByFileName(question, documents);
  if (byFileName) return byFileName;

  const tokens = questionWordsOf(question);
  const groups = new Map<string, { positions: number[]; documents: Document[] }>();
  for (const document of documents) {
    const positions = [...mentionsOf(document, tokens)].sort((a, b) => a - b);
    const group = groups.get(positions.join()) ?? { positions, documents: [] };
    group.documents.push(document);
    if (positions.length > 0) groups.set(positions.join(), group);
  }
  // "Acme Health Plus" names the Plus plan, and not every document of Acme.
  const fullest = [...groups.values()].filter(
    (group, _, all) =>
      !all.some((other) => other !== group && group.positions.every((at) => other.positions.includes(at))),
  );
  const asked = periodsOf(question);
  const subjects = fullest
    .sort((a, b) => (a.positions.at(-1) ?? 0) - (b.positions.at(-1) ?? 0))
    .map(({ positions, documents: named }) => ({
      name: [...new Set(positions.map((at) => tokens[at]?.word))].join(" "),
      documents: named,
      chosen: ofPeriod(named, asked),
    }));
  const named = new Set(fullest.flatMap(({ positions }) => positions));
  return {
    subjects,
    strict: false,
    rest: without(
      question,
      tokens.filter((_, at) => named.has(at)),
    ),
  };
}

function routeByFileName(question: string, documents: readonly Document[]): Route | undefined {
  const lower = question.toLowerCase();
  const mentions = documents.flatMap((document) =>
    [document.file, document.file.split("/").at(-1) ?? ""].flatMap((name) => {
      const start = lower.indexOf(name.toLowerCase());
      const end = start + name.length;
      const stands =
        start >= 0 && name.includes(".") && !/[\p{L}\p{N}_-]/u.test(`${lower[start - 1] ?? ""}${lower[end] ?? ""}`);
      return stands ? { document, name, start, end } : [];
    }),
  );
  const longest = mentions.filter(
    (one) =>
      !mentions.some(({ start, end }) => start <= one.start && end >= one.end && end - start > one.end - one.start),
  );
  if (longest.length === 0) return undefined;
  const spans = [...new Map(longest.map((mention) => [mention.start, mention])).values()].sort(
    (a, b) => a.start - b.start,
  );
  const subjects = spans.map(({ name, start }) => {
    const named = [...new Set(longest.filter((mention) => mention.start === start).map(({ document }) => document))];
    return { name: fold(name), documents: named, chosen: named };
  });
  return { subjects, strict: true, rest: without(question, spans) };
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

/** From its name and title, or else the first year on its first page. */
function periodsOfDocument({ file, title = "", opening = "" }: Document): Periods {
  const [byName, byTitle] = [periodsOf(file), periodsOf(title)];
  if (byName.years.length > 0) return byName;
  return byTitle.years.length > 0
    ? byTitle
    : {
        years: periodsOf(opening)
          .years.filter((year) => year >= EARLIEST_YEAR)
          .slice(0, 1),
        quarters: [],
      };
}

/** An earlier year on a first page is that of a law or a founding, and seldom the document's own. */
const EARLIEST_YEAR = 1990;
const LEAD_IN = /\s*\b(?:(?:according to|based on|as per|under|in|for|from|of|by|at) )?(?:the )?["“'‘]?$/i;

function without(question: string, spans: readonly Pick<QuestionWord, "start" | "end">[]): string {
  let rest = question;
  for (const { start, end } of spans.toReversed())
    rest =
      rest
        .slice(0, start)
        .replace(/[\s_"“'‘]+$/, " ")
        .replace(LEAD_IN, "") + rest.slice(end).replace(/^["”'’]/, "");
  return topicWordsOf(rest).length > 0 ? rest.replace(/\s+/g, " ").replace(/^[\s,:]+/, "") : question;
}
