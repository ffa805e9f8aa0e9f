import { endsSentence } from "../wording.js";
import type { PageSheet } from "./sheet.js";
import { textOfRow, type SpanRow } from "./spans.js";

/** How many pages before and after are compared. Four give two matches even where left and right pages differ. */
export const NEIGHBOURS = 4;
const MAX_ROWS = 4;
/**
 * Shares of the page's height. The outer margin holds only headers and footers; the body may reach into the inner one.
 */
const OUTER_MARGIN = 0.075;
const INNER_MARGIN = 0.15;
/** In type sizes. A header stands further from the body than the body's lines do from each other. */
const MIN_GAP = 1.7;
/** Text that is more than this many times the body's size is a title, even if the next pages repeat it. */
const MAX_SCALE = 1.25;
/**
 * The exception: up to this size, a title that `MIN_RUNNING_PAGES` nearby pages repeat is a running header, and is kept
 * on its first page only.
 */
const MAX_RUNNING_SCALE = 1.5;
const MIN_RUNNING_PAGES = 4;
/** The most by which front matter makes a printed page number differ from the page's place in the file. */
const MAX_PAGE_SHIFT = 40;
const PAGE_NUMBER =
  /^[-–—[( ]*(?:(?:page|seite|página|pagina|стр\.|p\.|[A-Z]-) ?)?(\d{1,4}|[ivx]{1,6})(?: ?(?:of|von|de|sur|из|\/) ?\d{1,4})?[-–—\]). ]*$/i;
/**
 * In a header of at least this many words, a number at either end may be the page number even without a `PAGE_MARK`.
 */
const MIN_HEADER_WORDS = 5;
const NUMBER = /\d+/g;
/**
 * A word or sign that marks a number as a page number. Without it, "Step 2" at the top of page 2 would pass for one.
 */
const PAGE_MARK = String.raw`(?:page|seite|página|pagina|стр\.|\bp\.|[|/·•–—-])`;

type Edge = "top" | "bottom";

const rowsAt = ({ rows }: PageSheet, edge: Edge, count = MAX_ROWS) =>
  edge === "top" ? rows.slice(0, count) : rows.slice(-count).reverse();

function isSamePageNumber(text: string, other: string, step: number): boolean {
  const [mine, theirs] = [text, other].map((line) => PAGE_NUMBER.exec(line)?.[1]);
  if (mine === undefined || theirs === undefined) return false;
  return /\d/.test(mine) ? Number(theirs) - Number(mine) === step : !/\d/.test(theirs) && mine !== theirs;
}

/** Whether two pages' rows have the same text, apart from one number that goes up with the page. */
function isSameText(row: SpanRow, other: string, page: number, step: number): boolean {
  const text = textOfRow(row);
  if (text === other) return true;
  if (text.replace(NUMBER, "#") !== other.replace(NUMBER, "#")) return false;
  const theirs = other.match(NUMBER) ?? [];
  return (text.match(NUMBER) ?? []).every((number, at) => {
    if (number === theirs[at]) return true;
    if (Number(theirs[at]) - Number(number) !== step) return false;
    if (row.spans.some((span) => span.text === number)) return true;
    if (Math.abs(Number(number) - page) > MAX_PAGE_SHIFT) return false;
    const endsLine = text.startsWith(`${number} `) || text.endsWith(` ${number}`);
    if (endsLine && text.split(" ").length >= MIN_HEADER_WORDS) return true;
    return new RegExp(`${PAGE_MARK} ?${number}\\b|^${number} ?${PAGE_MARK}`, "i").test(text);
  });
}

/** Whether the cells of `next` stand under those of `row`, as under a table's header. */
function headsTable(row: SpanRow, next: SpanRow): boolean {
  const under = row.spans.map((cell) =>
    next.spans.findIndex(({ left, right }) => left < cell.right && right > cell.left),
  );
  const columns = new Set(under.filter((at) => at >= 0)).size;
  return columns >= Math.max(2, row.spans.length / 2) && Math.abs(next.y - row.y) < row.size * MIN_GAP * 2;
}

function furnitureAt(edge: Edge, sheet: PageSheet, others: PageSheet[], bodySize: number): SpanRow[] {
  const rows = rowsAt(sheet, edge, MAX_ROWS + 1);
  const needed = Math.max(1, Math.min(2, Math.floor(others.length / 2)));
  let count = 0;
  for (const [at, row] of rows.slice(0, MAX_ROWS).entries()) {
    const text = textOfRow(row);
    const next = rows[at + 1];
    const margin = Math.abs(row.y - sheet[edge]) / (sheet.bottom - sheet.top);
    // A web page printed to PDF has its page numbers wherever its text ends.
    const counts = (other: PageSheet) => {
      const theirs = rowsAt(other, edge, 1).map(textOfRow).join();
      return theirs !== text && isSameText(row, theirs, sheet.number, other.number - sheet.number);
    };
    const isAlone = at === 0 && next && Math.abs(next.y - row.y) > row.size * MIN_GAP * 2;
    const isNumber =
      (edge === "bottom" && isAlone && others.filter(counts).length >= MIN_RUNNING_PAGES) ||
      (others.length > 0 && margin < INNER_MARGIN && PAGE_NUMBER.exec(text)?.[1] === String(sheet.number)) ||
      others.some((other) =>
        rowsAt(other, edge).some((match) => isSamePageNumber(text, textOfRow(match), other.number - sheet.number)),
      );
    if (!isNumber) {
      if (
        margin > (next && !endsSentence(text) ? INNER_MARGIN : OUTER_MARGIN) ||
        row.size > bodySize * MAX_RUNNING_SCALE
      )
        break;
      const repeats = others.filter((other) =>
        rowsAt(other, edge).some(
          (match) =>
            Math.abs(match.y - other[edge] - (row.y - sheet[edge])) < row.size &&
            isSameText(row, textOfRow(match), sheet.number, other.number - sheet.number),
        ),
      );
      const isRunning =
        repeats.length >= MIN_RUNNING_PAGES && repeats.some(({ number }) => number === sheet.number - 1);
      if (row.size > bodySize * MAX_SCALE && !isRunning) break;
      if (repeats.length < needed || (next && headsTable(row, next))) break;
    }
    const standsApart = !next || Math.abs(next.y - row.y) > Math.min(row.size, next.size) * MIN_GAP;
    if (standsApart || (isNumber && at === 0)) count = at + 1;
  }
  return rows.slice(0, count);
}

/** A page without its running headers, footers and page number, told by what the pages around it repeat. */
export function withoutFurniture(sheet: PageSheet, neighbours: PageSheet[], bodySize: number): PageSheet {
  const others = neighbours.filter((other) => other !== sheet && other.rows.length > 0);
  const furniture = new Set([
    ...furnitureAt("top", sheet, others, bodySize),
    ...furnitureAt("bottom", sheet, others, bodySize),
  ]);
  const runsAlongSide = (rows: SpanRow[]) =>
    rows.length === 1 &&
    others.filter((other) => other.turned.some((theirs) => theirs.map(textOfRow).join() === rows.map(textOfRow).join()))
      .length >= 2;
  return {
    ...sheet,
    rows: sheet.rows.filter((row) => !furniture.has(row)),
    turned: sheet.turned.filter((rows) => !runsAlongSide(rows)),
  };
}
