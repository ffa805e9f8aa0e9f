import { bufferOf, wideEncodingOf } from "./decode.js";

/** Enough for a mail's first header lines and a table's first rows. */
const SAMPLE_BYTES = 16 * 1024;
const WEB_PAGE = /^(?:<\?xml[^>]*>\s*)?(?:<!--(?:(?!-->)[^])*-->\s*)*<(?:!doctype html|html|head|body)[\s>]/i;
const FIELD = /^([\w-]+:|From \S+ |[ \t]+\S)/;
/**
 * Header fields that only a mail program writes. "From" and "Subject" are not enough, since a typed memo has them too.
 */
const MAIL_FIELD = /^(received|message-id|mime-version|return-path|content-type):/im;
/** Fewer may be prose with a few tabs in it. */
const MIN_TABLE_ROWS = 3;
const MIN_TABLE_COLUMNS = 3;

/** The opening of a text file, well enough decoded to tell its kind. */
export function openingOf(content: Uint8Array): string {
  const sample = bufferOf(content).subarray(0, SAMPLE_BYTES);
  const wide = wideEncodingOf(sample);
  const text = wide ? sample.filter((byte) => byte !== 0) : sample;
  return Buffer.from(text)
    .toString("latin1")
    .replace(/^(\xEF\xBB\xBF|\xFF\xFE|\xFE\xFF)?\s*/, "")
    .replace(/\r\n?/g, "\n");
}

export const isCompoundFile = (content: Uint8Array): boolean => bufferOf(content).toString("hex", 0, 4) === "d0cf11e0";

export const isRtf = (opening: string): boolean => opening.startsWith("{\\rtf");

export const isTranscript = (opening: string): boolean => opening.startsWith("WEBVTT") && opening.includes("-->");

export const isWebPage = (opening: string): boolean => WEB_PAGE.test(opening);

export function isMail(opening: string): boolean {
  const [head = ""] = opening.split("\n\n");
  const lines = head.split("\n");
  return (
    lines.slice(0, -1).every((line) => FIELD.test(line)) &&
    FIELD.test(head) &&
    MAIL_FIELD.test(head) &&
    /^(from|received):/im.test(head)
  );
}

export const isJson = (opening: string): boolean => /^(\[\s*)*\{\s*"[^"\n]*"\s*:/.test(opening);

/** What Excel saves as "Unicode Text": the same number of tabs in every line. */
export function isTabbed(opening: string): boolean {
  const widths = opening
    .split("\n")
    .slice(0, -1)
    .filter((line) => line !== "")
    .map((line) => line.split("\t").length);
  return widths.length >= MIN_TABLE_ROWS && widths.every((width) => width === widths[0] && width >= MIN_TABLE_COLUMNS);
}
