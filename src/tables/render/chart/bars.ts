import type { Words } from "../../../core/i18n/words.js";
import type { QueryResult } from "../../../core/table-query.js";
import { lineFormatter } from "../shown-cell.js";
import { FONT } from "./png.js";

interface Bar {
  label: string;
  value: number;
  shown: string;
}

/** Teams shows pictures of up to 1,024 pixels a side. */
const [WIDTH, MOST_BARS] = [900, 24];
const [MARGIN, LINE, HEAD] = [24, 32, 28];
const MOST_PANELS = 4;
/** The width of an average letter at the size of the labels. */
const LETTER = 8.8;
const [INK, FAINT, BLUE, RED] = ["#1f2328", "#59636e", "#4f5bd5", "#c4432b"];

const widthOf = (letter: string) => (letter > "\u2E7F" ? 1.8 : /[A-Z@%mw]/.test(letter) ? 1.25 : 1);
const lengthOf = (text: string) => Array.from(text).reduce((sum, letter) => sum + widthOf(letter), 0);

function text(x: number, y: number, content: string, most: number, style = ""): string {
  let width = 0;
  const letters = Array.from(content.replace(/[\s\p{Cc}\p{Cs}\uFFFE\uFFFF]+/gu, " "));
  const kept = letters.filter((letter) => (width += widthOf(letter)) <= most);
  const escaped = kept.join("").replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return `<text x="${x}" y="${y}" ${style}>${escaped}${kept.length < letters.length ? "…" : ""}</text>`;
}

function panel(bars: Bar[], top: number, left: number): string[] {
  const [least, most] = [
    Math.min(0, ...bars.map(({ value }) => value)),
    Math.max(0, ...bars.map(({ value }) => value)),
  ];
  const room = WIDTH - left - MARGIN - 12 - LETTER * 1.1 * Math.max(...bars.map(({ shown }) => lengthOf(shown)));
  const xOf = (value: number) => left + (room * (value - least)) / (most - least || 1);
  const drawn = bars.flatMap(({ label, value, shown }, at) => {
    const [y, from, to] = [top + at * LINE, xOf(Math.min(0, value)), xOf(Math.max(0, value))];
    return [
      text(left - 12, y + 21, label, (left - MARGIN) / LETTER, 'text-anchor="end"'),
      `<rect x="${from}" y="${y + 5}" width="${to - from}" height="${LINE - 10}" rx="2" fill="${value < 0 ? RED : BLUE}"/>`,
      text(to + 8, y + 21, shown, Infinity),
    ];
  });
  return [...drawn, `<path d="M${xOf(0)} ${top}v${bars.length * LINE}" stroke="${FAINT}"/>`];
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

  const left = MARGIN + 12 + LETTER * Math.min(32, Math.max(...bars.map(({ label }) => lengthOf(label))));
  const parts = [text(MARGIN, 40, title, 76, 'font-size="18" font-weight="bold"')];
  let top = 60;
  for (const [name, own] of drawn) {
    if (drawn.length > 1) parts.push(text(MARGIN, (top += HEAD) - 6, name, 60, `font-weight="bold" fill="${FAINT}"`));
    parts.push(...panel(own.slice(0, each), top, left));
    top += Math.min(own.length, each) * LINE + 6;
  }
  const footnote = words.plain("chartSomeDrawn", { drawn: bars.length, count: String(total) });
  if (bars.length < total) parts.push(text(MARGIN, (top += HEAD) - 6, footnote, 80, `fill="${FAINT}"`));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${top + 16}" font-family="${FONT}" font-size="15" fill="${INK}">
    <rect width="100%" height="100%" fill="white"/>${parts.join("")}</svg>`;
}
