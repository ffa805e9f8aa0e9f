import type { Words } from "../../../core/i18n/words.js";
import type { QueryResult } from "../../../core/table-query.js";
import { lineFormatter } from "../shown-cell.js";
import { FONT } from "./png.js";
import { lengthOf, svgText, wrapped } from "./svg-text.js";

interface Bar {
  label: string;
  value: number;
  shown: string;
}

/** A phone shows it at nearly this width, so each label has a line to itself, above its bar. */
const [WIDTH, MOST_BARS] = [400, 24];
/** It has two pixels to the point, as long as it stays within the size that Teams shows. */
const [SHARPNESS, MAX_PIXELS] = [2, 1024];
const [MARGIN, LINE, HEAD, TITLE_LINE] = [16, 39, 28, 22];
const INNER = WIDTH - 2 * MARGIN;
const MOST_PANELS = 4;
/** The width of an average letter at the size of the labels. */
const LETTER = 8.8;
const [INK, FAINT, TRACK, BLUE, RED] = ["#1f2328", "#59636e", "#f0f2f5", "#4f5bd5", "#c4432b"];

function panel(bars: Bar[], top: number): string[] {
  const values = bars.map(({ value }) => value);
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const xOf = (value: number) => MARGIN + (INNER * (value - least)) / (most - least || 1);
  return bars.flatMap(({ label, value, shown }, at) => {
    const [y, from, to] = [top + at * LINE, xOf(Math.min(0, value)), xOf(Math.max(0, value))];
    return [
      svgText(MARGIN, y + 16, label, INNER / LETTER - lengthOf(shown) * 1.1 - 2),
      svgText(WIDTH - MARGIN, y + 16, shown, Infinity, 'text-anchor="end"'),
      `<rect x="${MARGIN}" y="${y + 21}" width="${INNER}" height="11" rx="2" fill="${TRACK}"/>`,
      `<rect x="${from}" y="${y + 21}" width="${to - from}" height="11" rx="2" fill="${value < 0 ? RED : BLUE}"/>`,
    ];
  });
}

/**
 * A bar for the first measure of each group, or nothing where there is no more than one. Each currency has a panel and
 * a scale of its own. `groups` is how many columns come before that measure.
 */
export function svgOfBars(words: Words, title: string, result: QueryResult, groups: number): string | undefined {
  const { columns, lines, total } = result;
  const currency = columns.findIndex(({ name }) => name === columns[groups]?.currencyColumn);
  const format = lineFormatter(columns, { mostDecimals: 2, language: words.language });
  const panels = new Map<string, Bar[]>();
  for (const line of lines) {
    const [value, shown] = [line[groups], format(line)];
    if (typeof value !== "number") continue;
    const names = shown.slice(0, groups).filter((_, at) => at !== currency || groups === 1);
    const key = currency < 0 ? "" : shown[currency] || words.plain("chartNoCurrency");
    const bar = {
      label: names.map((name) => name || words.plain("tableEmptyCell")).join(" · "),
      value,
      shown: shown[groups] ?? "",
    };
    panels.set(key, [...(panels.get(key) ?? []), bar]);
  }
  const drawn = [...panels].slice(0, MOST_PANELS);
  const each = drawn.length === 1 ? MOST_BARS : Math.floor((MOST_BARS - drawn.length) / drawn.length);
  const bars = drawn.flatMap(([, own]) => own.slice(0, each));
  if (bars.length < 2) return undefined;

  const parts: string[] = [];
  let top = MARGIN - 4;
  const write = (content: string, most: number, style: string) => {
    for (const line of wrapped(content, most)) parts.push(svgText(MARGIN, (top += TITLE_LINE) - 4, line, most, style));
  };
  write(title, 36, 'font-size="16" font-weight="bold"');
  top += 8;
  for (const [name, own] of drawn) {
    if (drawn.length > 1)
      parts.push(svgText(MARGIN, (top += HEAD) - 6, name, 36, `font-weight="bold" fill="${FAINT}"`));
    parts.push(...panel(own.slice(0, each), top));
    top += Math.min(own.length, each) * LINE;
  }
  if (bars.length < total)
    write(words.plain("chartSomeDrawn", { drawn: bars.length, count: String(total) }), 40, `fill="${FAINT}"`);
  const height = top + MARGIN - 4;
  const pixels = (points: number) => Math.round(points * Math.min(SHARPNESS, MAX_PIXELS / height));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${pixels(WIDTH)}" height="${pixels(height)}" viewBox="0 0 ${WIDTH} ${height}" font-family="${FONT}" font-size="15" fill="${INK}">
    <rect width="100%" height="100%" fill="white"/>${parts.join("")}</svg>`;
}
