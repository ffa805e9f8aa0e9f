import { startsMidSentence } from "../wording.js";
import type { PageSheet } from "./sheet.js";
import { textOfRow, type SpanRow } from "./spans.js";

/**
 * A file's font sizes and line spacing. They are settled before the first page, so that heading levels are the same
 * throughout.
 */
export interface Typography {
  bodySize: number;
  /**
   * The body's font size on a page that was shrunk to fit. It is kept apart so that lines in the file's usual size do
   * not become headings there.
   */
  shrunkSize?: number;
  bodyIsBold: boolean;
  bodyIsMono: boolean;
  /** From baseline to baseline within a paragraph, in type sizes. */
  leading: number;
  /** Of type larger than the body's, the largest first. */
  headingSizes: number[];
}

/** Type this much larger than the body's stands out: 12 points over 11 does. */
export const LARGER = 1.08;
/** Type this much larger is a heading however it is worded. */
export const MUCH_LARGER = 1.4;
/** A line this long is running text and not a label or a table's cell. */
const PROSE_CHARS = 30;
const USUAL_LEADING = 1.25;
/** Lines that are further apart than double spacing are separate paragraphs. */
const MAX_LEADING = 2.6;

/**
 * A page has its own body size if it has this much running text in one size, and less than `MAX_USUAL_SHARE` as much in
 * the file's usual size.
 */
const MIN_OWN_PROSE_CHARS = 400;
const MAX_USUAL_SHARE = 0.1;

export const roundSize = (size: number): number => Math.round(size * 2) / 2;

/** The value with the most weight. */
function commonest<Value>(weighted: [Value, number][]): Value | undefined {
  const totals = new Map<Value, number>();
  for (const [value, weight] of weighted) totals.set(value, (totals.get(value) ?? 0) + weight);
  return [...totals].sort((a, b) => b[1] - a[1])[0]?.[0];
}

/** The leading of lines that wrap in mid-sentence, where there are at least `needed` of them. */
export function leadingOf(lines: { text: string; y: number; size: number }[], needed: number): number | undefined {
  const leadings = lines
    .flatMap((line, at) => {
      const above = lines[at - 1];
      return above && above.text.length >= PROSE_CHARS && startsMidSentence(line.text)
        ? [(line.y - above.y) / line.size]
        : [];
    })
    .filter((leading) => leading > 0.9 && leading < MAX_LEADING)
    .sort((a, b) => a - b);
  return leadings.length >= needed ? leadings[Math.floor((leadings.length - 1) / 2)] : undefined;
}

export function typographyOf(sample: PageSheet[]): Typography {
  const rows = sample.flatMap((sheet): SpanRow[] => sheet.rows);
  const spans = rows.flatMap((row) => row.spans).filter(({ text }) => /\p{L}/u.test(text));
  const weight = (text: string) => (text.length >= PROSE_CHARS ? text.length : text.length / 4);
  const bodySize = commonest(spans.map(({ size, text }) => [roundSize(size), weight(text)])) ?? 0;
  const larger = spans.filter(({ size, text }) => roundSize(size) >= bodySize * LARGER && /\p{L}{2}/u.test(text));
  return {
    bodySize,
    bodyIsBold: commonest(spans.map(({ bold, text }) => [bold, weight(text)])) ?? false,
    bodyIsMono: commonest(spans.map(({ mono, text }) => [mono, weight(text)])) ?? false,
    leading:
      leadingOf(
        rows.map((row) => ({ ...row, text: textOfRow(row) })),
        1,
      ) ?? USUAL_LEADING,
    headingSizes: [...new Set(larger.map(({ size }) => roundSize(size)))].sort((a, b) => b - a),
  };
}

/** How one page is set. A scan's sizes are only estimates, and a page may be scaled to fit or come from another file. */
export function typographyOn(sheet: PageSheet, ofFile: Typography): Typography {
  if (sheet.scanned) return typographyOf([sheet]);
  const prose = sheet.rows.flatMap(({ spans }) => spans.filter(({ text }) => text.length >= PROSE_CHARS * 2));
  const charsIn = (size?: number) =>
    prose.reduce((sum, span) => sum + (roundSize(span.size) === size ? span.text.length : 0), 0);
  const bodySize = commonest(prose.map(({ size, text }) => [roundSize(size), text.length])) ?? 0;
  const isOwn =
    charsIn(bodySize) >= MIN_OWN_PROSE_CHARS && charsIn(ofFile.bodySize) < charsIn(bodySize) * MAX_USUAL_SHARE;
  if (!isOwn) return ofFile;
  return bodySize > ofFile.bodySize ? { ...ofFile, bodySize } : { ...ofFile, shrunkSize: bodySize };
}
