/** Colour codes, controls, soft hyphens, zero-width spaces, byte-order marks, direction marks and halves of surrogate pairs. */
const INVISIBLE =
  // eslint-disable-next-line no-control-regex
  /\x1B\[[\d;]*m|[^\P{Cc}\t\n]|[\u00AD\u200B\u200E\u200F\u202A-\u202E\u2060\uFEFF\uFFFE\uFFFF\p{Surrogate}]/gu;
/** Ligatures and Arabic letter shapes, which a search for the plain letters would miss. */
const PRESENTATION_FORM = /[\uFB00-\uFDFF\uFE70-\uFEFC]/g;
/**
 * Normalising sorts a letter's accents, in quadratic time. Unicode's remedy (the stream-safe format of UAX #15) is a
 * grapheme joiner, U+034F, after every 30 of them. No language has so many on one letter.
 */
const LONG_MARK_RUN = /[^\P{M}\u034F]{30}(?=[^\P{M}\u034F])/gu;

/** Text with nothing invisible in it but tabs and line feeds, and one spelling for each accented letter. */
export function clean(text: string): string {
  return text
    .replace(INVISIBLE, "")
    .replace(PRESENTATION_FORM, (form) => form.normalize("NFKC"))
    .replace(LONG_MARK_RUN, "$&\u034F")
    .normalize("NFC");
}

export const oneLine = (text: string): string => text.replace(/\s{2,}|[^\S ]/g, " ").trim();

const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3000-\u303F\u30FC\uFF00-\uFF60]/u;

/** What stands for the line end between two lines: a space, or nothing in Chinese and Japanese. */
export function glueBetween(before: string, after: string): string {
  return UNSPACED.test(before.slice(-1)) && UNSPACED.test(after.charAt(0)) ? "" : " ";
}

/** Wrapped lines as one. */
export function unwrap(lines: string[]): string {
  const parts = lines.map(oneLine).filter((line) => line !== "");
  return parts.map((line, at) => (at === 0 ? line : glueBetween(parts[at - 1] ?? "", line) + line)).join("");
}

/** Text from a file's mark-up or cells as one clean line. */
export const tidy = (text: string): string => oneLine(clean(text.replace(/[\r\v\f\x85]/g, " ")));

/** Data without the code fence that it had in the chat that it was copied from. Its lines keep their numbers. */
export function unfenced(text: string): string {
  const opening = /^\s*```\w*[ \t]*(?=\n)/.exec(text.slice(0, 100))?.[0];
  const closing = /\n```\s*$/.exec(text.slice(-100))?.[0];
  return opening && closing ? opening.replace(/[^\n]/g, "") + text.slice(opening.length, -closing.length) : text;
}

/** Raised digits stay raised, or 10⁶ would read as 106. */
export const raised = (text: string): string =>
  /^-?\d+$/.test(text) ? text.replace(/./g, (sign) => "⁰¹²³⁴⁵⁶⁷⁸⁹"[Number(sign)] ?? "⁻") : text;

/** Text with a line through it no longer holds, and must not run into what takes its place. */
export const struck = (text: string): string => (text.trim() ? ` [struck out: ${text.trim()}] ` : text);
