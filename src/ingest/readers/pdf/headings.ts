import { endsSentence, isTitleLike } from "../wording.js";
import { textOfParagraph, type Paragraph } from "./paragraphs.js";
import { namesOwner } from "./tables/masthead.js";
import { LARGER, MUCH_LARGER, roundSize, type Typography } from "./typography.js";

const MAX_LINES = 3;
const MAX_CHARS = 200;
/** Bold text longer than this is emphasis. */
const MAX_BOLD_CHARS = 130;

/** In type sizes, from baseline to baseline. A title in body type needs this space above it. */
const SPACE_ABOVE = 1.6;
/**
 * A title in the body's type must be followed by this much text. That rules out a name under a letter, or a line of an
 * address.
 */
const MIN_TEXT_CHARS = 70;
/** A caption names a picture and not the text after it. */
const CAPTION = /^(Fig(ure|ura|\.)|Abb(ildung|\.)) ?\d/i;

/** The level of the heading that `paragraphs[at]` is, if it is one. Larger type ranks first, then bold, then plain. */
export function headingLevel(paragraphs: Paragraph[], at: number, typography: Typography): number | undefined {
  const [before, paragraph, after] = [paragraphs[at - 1], paragraphs[at], paragraphs[at + 1]];
  if (!paragraph || paragraph.cells.length > 1 || paragraph.lines.length > MAX_LINES) return undefined;
  const { bodySize, shrunkSize = bodySize, bodyIsBold, headingSizes } = typography;
  const { first, lines } = paragraph;
  const text = textOfParagraph(paragraph);
  if (text.length > MAX_CHARS || !/\p{L}{2}/u.test(text) || first.entry?.marker === "•") return undefined;
  if (CAPTION.test(text)) return undefined;
  // A company's name just under a title is part of that title, and starts no section.
  const isUnderTitle =
    before?.first.bold && before.first.size > first.size && first.y - before.last.y < first.size * SPACE_ABOVE;
  if (isUnderTitle && namesOwner(text)) return undefined;
  const size = roundSize(first.size);
  const isSentence = /[.,;。]["”’)]?$/.test(text) && !isTitleLike(text.slice(0, -1));
  if (size >= bodySize * LARGER) {
    const isText = (isSentence || /^\p{Ll}\S* /u.test(text)) && size < bodySize * MUCH_LARGER;
    // Several neighbouring lines in the same slightly larger type are an address or a summary, not headings.
    const isAmongPeers =
      !first.bold &&
      size < bodySize * MUCH_LARGER &&
      [before, after].some(
        (other) => other && !other.first.bold && !other.first.entry && roundSize(other.first.size) === size,
      );
    return isText || isAmongPeers ? undefined : headingSizes.filter((larger) => larger > size).length + 1;
  }
  if (size * LARGER * LARGER < shrunkSize || isSentence || /^[\p{Ll}(]/u.test(text)) return undefined;
  if (lines.every(({ bold }) => bold) && !bodyIsBold) {
    // A numbered line in bold is a list's entry, unless plain text follows at its own margin.
    const headsText =
      after &&
      !after.first.entry &&
      !after.first.bold &&
      after.lines.some(({ left }) => left < first.left + first.size / 2);
    const isEntry = first.entry && (text.endsWith(":") || !headsText);
    const isLabel = text.endsWith(":") && !isTitleLike(text.slice(0, -1));
    // A label inside a table, such as "Current assets", groups rows and opens no section.
    const isInTable = before && after && before.cells.length > 1 && after.cells.length > 1;
    return isEntry || isLabel || isInTable || text.length > MAX_BOLD_CHARS ? undefined : headingSizes.length + 1;
  }
  if (lines.length > 1 || !after || after.cells.length > 1) return undefined;
  // "B. Leases" over text at its own margin is no list's entry.
  const isLettered = /^[A-Z]\.$/.test(first.entry?.marker ?? "") && !after.first.entry && endsSentence(after.last.text);
  const words = isLettered && after.first.left < first.left + first.size / 2 ? first.entry?.text : undefined;
  if ((first.entry && !words) || !isTitleLike(words ?? text)) return undefined;
  const standsApart =
    !before ||
    before.last.size > first.size * LARGER ||
    before.last.bold ||
    first.y < before.last.y ||
    first.y - before.last.y > first.size * SPACE_ABOVE;
  const introduced = before !== undefined && before.last.text.endsWith(":");
  const following = textOfParagraph(after);
  const headsText =
    following.length >= MIN_TEXT_CHARS ||
    after.first.entry !== undefined ||
    (endsSentence(following) && following.length > text.length);
  return standsApart && headsText && !introduced ? headingSizes.length + 2 : undefined;
}
