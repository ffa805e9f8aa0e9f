import type { PageSheet } from "../../../../ingest/readers/pdf/sheet.js";
import { rowsOf, composeAccents, type SpanRow, type Span } from "../../../../ingest/readers/pdf/spans.js";
import { layoutLineOf, type Layout, type LayoutLine, type Placed, type LayoutWord } from "./layout.js";
import { centsMender, mended } from "./mend.js";

/** In type sizes: words further apart than this in one box are two cells. */
const CELL_GAP = 1;
const TITLE = /^(invoice|rechnung|factuur|facture)$/i;
/** Dots or dashes that lead the eye from a label to its value, or rule off a table. */
const LEADER = /[.…_=*-]{4,}/g;

function unboxed(span: Span): Span[] {
  if (!span.lattice) return [span];
  const parts: Span[] = [];
  for (const word of span.words) {
    const [last, y] = [parts.at(-1), word.y ?? span.y];
    if (last?.y === y && word.left - last.right < span.size * CELL_GAP) {
      last.words.push(word);
      last.right = word.right;
    } else parts.push({ ...span, ...word, y, words: [word] });
  }
  return parts;
}

/** "I N V O I C E" is one word, and so is a title in large type that was recognised as "FA CTU U R". */
function closedUp(words: LayoutWord[]): LayoutWord[] {
  const [first, last, text] = [words[0], words.at(-1), words.map((word) => word.text).join("")];
  const isSpaced = words.length >= 5 && words.every((word) => /^\p{L}$/u.test(word.text));
  return first && last && (isSpaced || TITLE.test(text)) ? [{ text, left: first.left, right: last.right }] : words;
}

/** Recognition may give the words of one line as blocks of their own. */
function rejoined(spans: Span[]): Span[] {
  const whole: Span[] = [];
  for (const span of spans) {
    const last = whole.at(-1);
    if (!last || last.lattice || span.lattice || span.left - last.right > span.size / 2) whole.push(span);
    else
      whole[whole.length - 1] = {
        ...last,
        text: `${last.text} ${span.text}`,
        right: span.right,
        words: [...last.words, ...span.words],
      };
  }
  return whole;
}

function linesOf(sheet: PageSheet, rows: SpanRow[]): LayoutLine[] {
  const withCents = centsMender(sheet.scanned ? rows.flatMap(({ spans }) => spans.map(({ text }) => text)) : []);
  const placedOf = ({ left, right, size, bold, ...span }: Span): Placed => {
    const words = closedUp(span.words)
      .map((word) => ({ ...word, text: composeAccents(word.text.replace(LEADER, " ")) }))
      .map((word) => (sheet.scanned ? { ...word, text: withCents(mended(word.text), span.text) } : word))
      .filter(({ text }) => text !== "");
    return { text: words.map(({ text }) => text).join(" "), left, right, size, bold, words };
  };
  const lines = rows.map(({ y, spans }) => {
    const place = { page: sheet.number, y: y - sheet.top, depth: (y - sheet.top) / (sheet.bottom - sheet.top || 1) };
    return layoutLineOf(
      place,
      (sheet.scanned ? rejoined(spans) : spans).map(placedOf).filter(({ text }) => text !== ""),
    );
  });
  return lines.filter(({ cells }) => cells.length > 0);
}

export function layoutOfSheet(sheet: PageSheet): Layout {
  return {
    lines: linesOf(sheet, rowsOf(sheet.rows.flatMap(({ spans }) => spans.flatMap(unboxed)))),
    rows: linesOf(sheet, sheet.rows),
    scanned: sheet.scanned ?? false,
  };
}
