import { contextOf } from "../../core/context.js";
import { CELL_GAP } from "../../core/answer-layout.js";
import { fold } from "../../core/language.js";
import type { Block } from "../../core/page.js";
import { hasLetter } from "../../search/characters.js";
import type { Retrieval } from "../../search/search.js";
import { exactTermsOf, isCode } from "../../search/terms.js";
import { stemOf, stemsOf, topicWordsOf, wordsOf } from "../../search/words.js";
import type { AnswerContext } from "../context.js";
import type { Excerpt } from "../excerpt.js";
import { isFragment } from "../follow-up.js";
import { isSame, type Deciding } from "../quoted-parts.js";
import { extentOf, type Extent } from "./extent.js";
import { positionOf, surroundingsOf } from "./lists.js";
import { namedRowOf } from "./named-row.js";
import { outlineOf, sectionUnder } from "./outline.js";
import { readClosely, type Reading } from "./read.js";
import { lacksWanted, wantedBy } from "./wanted.js";
import { confidenceOf, totalChanceOf, weigh, type Option } from "./weigh.js";

/** The characters of a reply that quotes a paragraph, and of one that quotes a list, a table or an outline. */
export const ROOM = { prose: 690, list: 2800 };
/** For someone who has asked for all of it. */
export const ROOM_FOR_ALL = { prose: 12_000, list: 12_000 };
export type Room = typeof ROOM;

/** For the marks of a cut, and the citation's number. */
const MARKS_CHARS = 12;
/** The reader's span is bold only above these log-odds, and otherwise its whole sentence. */
const SURE_SPAN = 2;
/** In log-odds, for the very code, row or list that a question names. The models know prose, and make little of these. */
const NAMED_BONUS = 2;

/** A passage that may answer, as it would be shown. */
export interface Quote extends Extent {
  /** Its heading and file. */
  title: string;
  deciding: Deciding[];
  /** The options that it shows, the deciding one first. */
  options: Option[];
  /** The chance that it holds the deciding words, of all that were read. */
  chance: number;
  confidence: number;
  /** The same passage in less room. */
  within: (room: Room) => Quote;
}

/** The passages that may answer, the likeliest first. */
export async function quotesFor(context: AnswerContext, retrieval: Retrieval, room = ROOM): Promise<Quote[]> {
  return quotesOf(context, retrieval, await readClosely(context.ports, retrieval), room);
}

export function quotesOf(context: AnswerContext, retrieval: Retrieval, readings: readonly Reading[], room = ROOM) {
  const passages = weigh(retrieval, readings);
  return Promise.all(
    passages.map(async (options) => {
      const [best] = options as [Option];
      const around = await surroundingsOf(context.ports.index, best.found);
      return quoteOf(
        retrieval,
        best,
        passages.flat(),
        positionOf(around, best.excerpt) < 0 ? [best.excerpt] : around,
        room,
      );
    }),
  );
}

function quoteOf(retrieval: Retrieval, best: Option, all: readonly Option[], around: Excerpt[], room: Room): Quote {
  const { query, absent } = retrieval;
  const position = positionOf(around, best.excerpt);
  const isNamed = namedRowOf(retrieval, best.found)?.block === best.excerpt.block;
  const isNamedList = !isNamed && namesList(query, best);
  const wantsAll =
    isNamedList || room === ROOM_FOR_ALL || (!isNamed && (wantedBy(query) === "several" || isOfWhole(retrieval, best)));
  const parent = wantsAll ? askedSectionOf(retrieval, around, position) : undefined;
  const title = titleOf(parent ?? best.excerpt);
  const left = (chars: number) => chars - title.length - MARKS_CHARS;
  const extent = parent
    ? { excerpts: outlineOf(sectionUnder(around, around.indexOf(parent)), left(room.list)).excerpts }
    : extentOf({
        around,
        position,
        shareOf: (excerpt) => (all.find((option) => isSame(option.excerpt, excerpt))?.chance ?? 0) / best.chance,
        room: { prose: left(room.prose), list: left(room.list) },
        wantsAll,
        standsOut: all.every(
          (option) => option === best || option.found !== best.found || option.covered < best.covered,
        ),
      });
  const shown = all.filter((option) => option !== best && extent.excerpts.some((one) => isSame(one, option.excerpt)));
  const options = [best, ...shown];
  // A sentence that two files share must not count against itself.
  const chance = totalChanceOf(all.filter((option) => options.some(({ said }) => said === option.said)));
  // In another language, a number or a time that is spelled out would be missed.
  const lacksFigure = best.found.english && lacksWanted(query, extent.excerpts.map(({ text }) => text).join("\n"));
  // A page about error E4013 says nothing about E4012, however alike they read.
  const cannotAnswer = absent.some(isCode) || lacksFigure;
  const holdsCode = exactTermsOf(query).some((term) => isCode(term) && fold(best.said).includes(fold(term)));
  const isList = wantsAll && extent.excerpts.some(({ block }) => block.kind !== "paragraph");
  return {
    ...extent,
    title,
    options,
    chance,
    deciding: isList ? [] : decidingOf(best, extent.excerpts),
    confidence: cannotAnswer
      ? -Infinity
      : confidenceOf(retrieval, options, chance) + (holdsCode || isNamed || isNamedList ? NAMED_BONUS : 0),
    within: (less) => quoteOf(retrieval, best, all, around, less),
  };
}

export function titleOf({ document, passage }: Excerpt): string {
  return [passage.headings.at(-1), document.file].filter(Boolean).join(" · ");
}

const isEntry = (block: Block) => block.kind === "item" || (block.kind === "row" && !block.header);

/** The question asks for several things or is a mere phrase, and has every word of the heading over a list or a table. */
function namesList(query: string, { found: { passage } }: Option): boolean {
  const wanted = wantedBy(query);
  const [asked, heading] = [stemsOf(query), topicWordsOf(passage.headings.at(-1) ?? "").filter(hasLetter)];
  return (
    (wanted === "several" || (!wanted && isFragment(query))) &&
    passage.blocks.filter(isEntry).length > 1 &&
    heading.length > 0 &&
    heading.every((word) => asked.has(stemOf(word)))
  );
}

/** No entry or row has more of the question than what stands above it, so a few keywords ask for all of them. */
function isOfWhole({ coverage, query }: Retrieval, { found: { document, passage } }: Option): boolean {
  const first = passage.blocks.findIndex(isEntry);
  if (first < 0 || !isFragment(query)) return false;
  const textsOf = (blocks: Block[]) => blocks.map(({ text }) => text);
  const above = [
    document.file,
    contextOf(document, passage),
    ...textsOf(passage.blocks.slice(Math.max(first - 2, 0), first)),
  ];
  const covered = coverage.of(above.join("\n"));
  return covered > 0.5 && coverage.of([...above, ...textsOf(passage.blocks.filter(isEntry))].join("\n")) === covered;
}

/** A heading above the excerpt that is all of the question, and whose entries are subsections. */
function askedSectionOf({ coverage }: Retrieval, around: readonly Excerpt[], position: number): Excerpt | undefined {
  const { document, passage } = around[position] as Excerpt;
  const name = `${document.file} ${document.title ?? ""}`;
  const heading = passage.headings.findLast(
    (text) => coverage.of(text) > 0 && coverage.missingFrom(`${name} ${text}`).length === 0,
  );
  const at = around.findLastIndex(
    ({ block, text }, at) => at <= position && block.kind === "heading" && text === heading,
  );
  const section = at < 0 ? [] : sectionUnder(around, at);
  const isListed = around.some(
    (one) => one.passage.section === around[at]?.passage.section && one.block.kind === "item",
  );
  return !isListed && section.filter(({ block }) => block.kind === "heading").length > 1 ? around[at] : undefined;
}

/** The reader's span, or the cell that holds it, or else the whole sentence if there are others beside it. */
function decidingOf({ excerpt, span }: Option, shown: readonly Excerpt[]): Deciding[] {
  const { text, block } = excerpt;
  const pointed = span && span.score >= SURE_SPAN && wordsOf(span.text).length > 0 ? span.text : undefined;
  const cells = block.kind === "row" ? text.split(CELL_GAP).filter((cell) => cell && pointed?.includes(cell)) : [];
  const words = pointed && text.includes(pointed) ? pointed : cells.at(-1);
  if (words) return [{ excerpt, start: text.indexOf(words), end: text.indexOf(words) + words.length }];
  const others = shown.filter(({ block }) => block.kind !== "row" || !block.header).length - 1;
  return others > 0 ? [{ excerpt, start: 0, end: text.length }] : [];
}
