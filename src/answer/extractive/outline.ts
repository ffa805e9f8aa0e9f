import type { Document } from "../../core/document.js";
import { wordsOf } from "../../search/words.js";
import type { AnswerContext } from "../context.js";
import type { Excerpt } from "../excerpt.js";
import { bodyOf, MOST_READ } from "../passages.js";
import { charsOf, startOf } from "./extent.js";

/** Headings under which a file sums itself up. */
const OWN_SUMMARY = new Set(
  "summary,executive summary,management summary,abstract,tl dr,tldr,key points,key takeaways,at a glance,zusammenfassung,resumen,resume,аннотация,ملخص,摘要".split(
    ",",
  ),
);
/** A summary that stands deeper or later than this is a section's, and a shorter one only says what the file is. */
const OWN = { depth: 2, leastChars: 200 };
/** An outline goes a level deeper while it has fewer sections than `few`, and leaves each `leastChars`. */
const SECTIONS = { few: 6, leastChars: 130, mostChars: 600 };
/** A first sentence shorter than this is a run-in title. */
const TITLE_CHARS = 60;
/** For the number of a section's citation. */
const MARKER_CHARS = 6;

export interface Outline {
  excerpts: Excerpt[];
  /** How many sections have their lead shown, and how many there are. */
  shown: number;
  total: number;
}

/** Writes a file's own summary, or else its outline. Returns false if it has no text. */
export async function writeSummary(context: AnswerContext, document: Document, room: number): Promise<boolean> {
  const { ports, draft, notices, words } = context;
  const { file, passages } = document;
  const body = await bodyOf(ports.index, document);
  const own = ownSummaryOf(body);
  const { excerpts, shown, total } = own ? { excerpts: startOf(own, room), shown: 0, total: 0 } : outlineOf(body, room);
  if (excerpts.length === 0) return false;
  const lead = own ? "ownSummary" : excerpts.length === body.length ? "wholeFile" : "outlineOf";
  draft.add(words.plain(lead, { file }), [], "paragraph");
  draft.quote(excerpts);
  if (shown < total) notices.add(words.plain("someSections", { count: shown, total, file }));
  if (!own && passages > MOST_READ)
    notices.add(words.plain("coversPart", { percent: Math.round((100 * MOST_READ) / passages), file }));
  return true;
}

function ownSummaryOf(body: readonly Excerpt[]): Excerpt[] | undefined {
  const titles = body.filter(
    ({ block, text }) =>
      block.kind === "heading" &&
      OWN_SUMMARY.has(
        wordsOf(text)
          .filter((word) => Number.isNaN(Number(word)))
          .join(" "),
      ),
  );
  const [title] = titles;
  if (!title || titles.length > 1 || title.passage.headings.length > OWN.depth) return undefined;
  const section = sectionUnder(body, body.indexOf(title));
  return charsOf(section) >= OWN.leastChars ? section : undefined;
}

/** What stands under the heading at a position, its subsections included. */
export function sectionUnder(excerpts: readonly Excerpt[], position: number): Excerpt[] {
  const level = levelOf(excerpts[position] as Excerpt);
  const end = excerpts.findIndex((excerpt, at) => at > position && levelOf(excerpt) <= level);
  return excerpts.slice(position + 1, end < 0 ? undefined : end);
}

/** Headings outrank the entries of a list, those paragraphs, and those rows. */
function levelOf({ block, opens }: Excerpt): number {
  if (!opens || block.continues) return Infinity;
  if (block.kind === "heading") return block.level;
  return block.kind === "item" && block.depth === 0 && parseInt(block.marker) >= 0
    ? 10
    : block.kind === "row"
      ? 30
      : 20;
}

/** All of a short text. Of a longer one, the sections of its outer levels, each with its first sentences. */
export function outlineOf(body: readonly Excerpt[], room: number): Outline {
  if (charsOf(body) <= SECTIONS.mostChars) return { excerpts: [...body], shown: 1, total: 1 };
  const most = Math.floor(room / SECTIONS.leastChars);
  const levels = [...new Set(body.map(levelOf))].filter(Number.isFinite).sort((a, b) => a - b);
  const startsUpTo = (level: number) =>
    body.flatMap((excerpt, at) => (at === 0 || levelOf(excerpt) <= level ? at : []));
  const [outermost = [0], ...deeper] = levels.map(startsUpTo);
  let starts = outermost;
  for (const next of deeper)
    if (starts.length < 3 || (starts.length < SECTIONS.few && next.length <= most)) starts = next;

  const all = starts
    .map((start, at) => body.slice(start, starts[at + 1]))
    .filter((section) => section.some(({ block }) => block.kind !== "heading"));
  // Too many sections are sampled evenly, so that the end of the file is in view too.
  let sections = all;
  for (let count = Math.min(all.length, most); count > 0; count--) {
    sections = Array.from({ length: count }, (_, at) => all[Math.floor((at * all.length) / count)] ?? []);
    if (sizeOf(sections.map((section) => leadOf(section, 0))) <= room) break;
  }
  let share = SECTIONS.mostChars;
  while (share > 0 && sizeOf(sections.map((section) => leadOf(section, share))) > room) share -= TITLE_CHARS;
  return { excerpts: sections.flatMap((section) => leadOf(section, share)), shown: sections.length, total: all.length };
}

const sizeOf = (leads: Excerpt[][]) => charsOf(leads.flat()) + MARKER_CHARS * leads.length;

/** A section's heading and first sentence, and as many more as fit. */
function leadOf(section: readonly Excerpt[], room: number): Excerpt[] {
  const first = section.findIndex(({ block }) => block.kind !== "heading");
  const isTitle = (section[first]?.text.length ?? 0) < TITLE_CHARS || section[first]?.block.kind === "row";
  const needed = section.slice(0, first + (isTitle ? 2 : 1));
  const lead = startOf(section, Math.max(room, charsOf(needed)));
  return lead.slice(0, lead.findLastIndex(({ block }) => block.kind !== "heading") + 1);
}
