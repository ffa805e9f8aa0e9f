import type { Document } from "../../core/document.js";
import { periodsOf, withPlainYears } from "../../search/periods.js";
import { ofPeriod, route } from "../../search/route.js";
import { topicWordsOf } from "../../search/words.js";
import { borrow, isFollowUp } from "../follow-up.js";

/** One of the things that a question compares, as a search of its own. */
export interface Side {
  query: string;
  /** The files to keep to, where the sides are files. */
  documents?: Document[];
  /** The files that the whole question names, and this part of it may not. */
  likely?: Document[];
}

const COMPARES =
  /\b(compar(e[sd]?|ing|ison)|contrast|differ(s|ent|ences?)?|versus|vs\.?|both|each|which (one )?(is|has|was|had|costs?|gives?|offers?))\b|\b(\w+er|more|less)\b.* (than|or) /i;
const CUES =
  /\b(how (do|does|did) |what(?:['’]s| is| are) the )?(compar(e[sd]?|ing|ison)|contrast|differ(s|ent|ences?)?)\b( (in|of|between|with|to|from))?|\b(versus|vs\.?|both|between)(?= |$)/gi;
const PAIRS = [
  /^(?<head>.*?)\bbetween (?<one>.+?) and (?<other>.+)$/i,
  /^(?:please )?(?:compare|contrast) (?<one>.+?) (?:with|to|against|and|versus|vs\.?) (?<other>.+)$/i,
  /^how (?:do|does|did|is|are) (?<one>.+?) (?:compare (?:to|with)|differ from|different from) (?<other>.+)$/i,
  /^how (?:do|did) (?<one>.+?) and (?<other>.+?) (?:compare|differ)(?<tail> .*)?$/i,
  /^(?<one>.+?) (?:versus|vs\.?|compared (?:to|with)) (?<other>.+)$/i,
  /^(?<head>which .+?)[,:] (?<one>.+?) or (?<other>.+)$/i,
  /^(?:is|are|does|do) (?<one>.+?) (?<tail>(?:\w+er|(?:more|less)(?: \w+)?)) than (?<other>.+)$/i,
  /^(?<head>.*?)\bdiffer\w* (?:in )?(?<one>.+? for .+?) and (?<other>.+)$/i,
];
const PREPOSITION = / (?:of|for|in|under|at|on|during) /g;
const MOST_SIDES = 4;
/** What stands in brackets is context, such as a message that was quoted, and no question of its own. */
const NEXT_QUESTION =
  /(?:(?<=\?)\s+(?![\s(])(?:and\s+)?(?=.*\?)|,\s+and\s+(?=(?:what|how|which|who|when|where|why|is|are|do|does|can)\s))(?![^(]*\))/i;

/** The sides of a comparison or the parts of a double question, or none for another question. */
export function sidesOf(question: string, documents: readonly Document[]): Side[] {
  const parts = partsOf(question, documents);
  if (parts.length > 1 || !COMPARES.test(question)) return parts;
  const { subjects, rest } = route(question, documents);
  const { years, quarters } = periodsOf(question);
  const byYear =
    subjects.length === 1
      ? years.map((year) => ofPeriod(subjects[0]?.documents ?? [], { years: [year], quarters }))
      : [];
  const groups = subjects.length > 1 ? subjects.map(({ chosen }) => chosen) : byYear;
  const topic = tidy(
    rest
      .replace(CUES, " ")
      .replace(/^\s*which (one )?(is|has|was|had)\b/i, "")
      .replace(/(\s+(and|or|with|to|than|the))+(?=\s*([,?.]|$| (on|in|for) ))/gi, ""),
  );
  const apart =
    groups.length > 1 && groups.length <= MOST_SIDES && new Set(groups.flat()).size === groups.flat().length;
  if (apart && rest !== question)
    return groups.map((group, index) => {
      const query = topicWordsOf(topic).length > 0 ? topic : question;
      const year = groups === byYear ? years[index] : undefined;
      return { query: year ? withYear(query, year) : query, documents: group };
    });

  const plain = question.trim().replace(/[?.!]+$/, "");
  const { head = "", one, other, tail = "" } = PAIRS.map((form) => form.exec(plain)).find(Boolean)?.groups ?? {};
  if (!one || !other) return [];
  // In "the leave of full-time and part-time staff in Spain", both sides share "the leave of" and "in Spain".
  const cut = Array.from(one.matchAll(PREPOSITION)).at(-1);
  const lead = cut && !other.includes(cut[0]) ? one.slice(0, cut.index + cut[0].length) : "";
  const joint = /^(the|an?) /i.test(other)
    ? undefined
    : Array.from(other.matchAll(PREPOSITION)).find(([word]) => !one.includes(word));
  const rear = other.slice(joint?.index ?? other.length);
  const shared = head.replace(CUES, " ").replace(/^which (one )?(is |has )?/i, "");
  return [`${shared} ${one}${rear} ${tail}`, `${shared} ${lead}${other} ${tail}`].map((query) => ({
    query: tidy(query),
  }));
}

/** "What does it cost, and who pays?" asks two things. The second borrows its subject if it has none. */
function partsOf(question: string, documents: readonly Document[]): Side[] {
  const [first = "", ...others] = question.split(NEXT_QUESTION);
  if (others.length === 0 || others.length >= MOST_SIDES || topicWordsOf(first).length === 0) return [];
  const likely = route(question, documents).subjects.flatMap(({ chosen }) => chosen);
  const leans = (part: string) => isFollowUp(part) || topicWordsOf(part).length < 2;
  return [first, ...others.map((part) => (leans(part) ? borrow(part, first) : part))].map((query) => ({
    query,
    likely,
  }));
}

/** "Sales in 2022 and 2023" for one of those years. */
const withYear = (topic: string, year: number) =>
  withPlainYears(topic).replace(/\b\d{4}(?:[\s,-]+(?:(?:and|to|with|or|in)\s+)*\d{4})+/, String(year));

const tidy = (text: string) => text.replace(/\s+/g, " ").replace(/^[\s,:]+|[\s,:]+(?=[?.]?$)/g, "");
