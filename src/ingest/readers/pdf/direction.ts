import { textOfRow, type SpanRow, type Span } from "./spans.js";

export const isRightToLeftCode = (code: number): boolean =>
  (code >= 0x590 && code <= 0x8ff) || (code >= 0xfb1d && code <= 0xfdff) || (code >= 0xfe70 && code <= 0xfefc);

export function isRightToLeft(text: string): boolean {
  const letters = text.match(/[\u0590-\u08FF\uFB1D-\uFDFF\uFE70-\uFEFC]/g)?.length ?? 0;
  return letters > 0 && letters * 2 > (text.match(/\p{L}/gu)?.length ?? 0);
}

export const inReadingOrder = (row: SpanRow): Span[] =>
  isRightToLeft(textOfRow(row)) ? row.spans.toReversed() : row.spans;
