import type { Block } from "../../../core/page.js";
import { clean, oneLine } from "../clean.js";
import { namesOwner } from "./tables/masthead.js";

/** What programs and templates put in a file's properties when nobody gave it a title. */
const PLACEHOLDER =
  /^(untitled|about:|unbenannt|sans titre|(microsoft )?(word|powerpoint|excel)\b|(document|presentation|slide|layout|title|print|book) ?\d*$)|\.\w{2,4}$|[\\_]|:\/\/|^[\dA-F-]{16,}$/i;
/** Headings such as "Introduction", which open many files but are not their title. */
const SECTION =
  /^(\d+\.? |[ivx]+\. )?((table of )?contents|abstract|introduction|summary|overview|preface|foreword|confidential|draft|inhalt(sverzeichnis)?|einleitung|sommaire|índice|содержание|введение|目录)\W*$|^page \d+/i;
/** A title stands among a page's first blocks. */
const OPENING_BLOCKS = 24;
/** A page with no more blocks than this, all of them headings, is a cover with a title and a subtitle. */
const COVER_BLOCKS = 3;

/** A longer paragraph is running text, so the headings around it head sections and are no cover's lines. */
const MAX_COVER_LINE_CHARS = 200;
/** How many of a cover's equally large lines make the title: usually one says whose file it is, and one what kind. */
const COVER_LINES = 2;

const capitalisedIn = (text: string) =>
  new Set(text.match(/[\p{Lu}\p{N}][\p{L}\p{N}-]+/gu)?.map((word) => word.toLowerCase()));

function coverOf(opening: Block[]): Block[] {
  const prose = opening.findIndex(({ text }) => text.length > MAX_COVER_LINE_CHARS || /\p{Ll}{4}[.?!]$/u.test(text));
  return opening.slice(0, prose < 0 ? undefined : prose);
}

/** The firm and the name of the form, such as "Form 10-K" or "Report 2024", where a cover has both. */
function formLines(cover: Block[]): string[] {
  const lines = cover.filter(({ kind }) => kind !== "row").map(({ text }) => text);
  const owner = lines.find(namesOwner);
  const form = lines.find((text) => text !== owner && /^(\p{L}{3,} ){1,2}[\w-]*\d[\w-]*$/u.test(text));
  return owner && form ? [owner, form] : [];
}

/**
 * Chooses among a cover's equally large lines those whose words the other pages mention most. Empty if there is no such
 * choice to make.
 */
function largestLines(cover: Block[], pages: string[]): string[] {
  const tied = cover.filter((block) => block.kind === "heading" && block.level === 1);
  if (tied.length < COVER_LINES || pages.length === 0) return [];
  const named = pages.map(capitalisedIn);
  const mentions = (text: string) => {
    const counts = [...capitalisedIn(text)].map((word) => named.filter((page) => page.has(word)).length);
    return counts.reduce((sum, count) => sum + count, 0) / Math.max(1, counts.length);
  };
  return tied
    .map(({ text }) => text)
    .sort((a, b) => mentions(b) - mentions(a))
    .slice(0, COVER_LINES);
}

/** The top heading at the start of the first page, or else the title in the file's properties. `others` are the texts of some other pages. */
export function titleOf(firstPage: Block[], stated: string, others: string[] = []): string | undefined {
  const given = oneLine(clean(stated));
  const sensible = /\p{L}{2}/u.test(given) && !PLACEHOLDER.test(given) && !SECTION.test(given) ? given : undefined;
  const opening = firstPage.slice(0, OPENING_BLOCKS).filter(({ text }) => !SECTION.test(text));
  const headings = opening.filter((block) => block.kind === "heading");
  const [top] = headings.toSorted((a, b) => a.level - b.level);
  if (!top) return sensible;
  if (headings.length > 1 && headings.length === firstPage.length && headings.length <= COVER_BLOCKS) {
    return headings.map(({ text }) => text).join(" – ");
  }
  const cover = coverOf(opening);
  const lines = [headings.length > COVER_BLOCKS ? formLines(cover) : [], largestLines(cover, others)].find(
    ({ length }) => length > 0,
  );
  if (lines) return lines.join(" – ");
  // The title in the properties is often left over from a template. It wins only if it contains the top heading, or if
  // that heading is not of level 1.
  const isWhole = sensible?.toLowerCase().includes(top.text.toLowerCase());
  if (sensible && (isWhole || top.level > 1)) return sensible;
  // A heading that comes after one such as "Introduction" starts a later section, so it is not the title.
  const isLater = firstPage
    .slice(0, firstPage.indexOf(top))
    .some(({ kind, text }) => kind === "heading" && SECTION.test(text));
  if (isLater && !cover.includes(top)) return sensible;
  return top.level === 1 || opening[0]?.kind === "heading" ? top.text : undefined;
}
