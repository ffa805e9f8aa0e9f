import { TICKED, UNTICKED } from "../drawn/ticks.js";
import { textOfParagraph, type Paragraph } from "../paragraphs.js";
import { isUnits, isYear } from "./figures.js";
import { isData, isOver, isRow, runsOf, stepBetween } from "./runs.js";

/**
 * Consecutive paragraphs that make one table. In `body`, a paragraph with a single cell is the label of a row or of a
 * group of rows.
 */
export interface PdfTable {
  header: Paragraph[];
  body: Paragraph[];
}

/**
 * Distances between baselines, in type sizes: between the lines of one label, between rows with a blank
 * line, and between a header's tiers.
 */
const TIGHT = 1.4;
const SPACED = 1.85;
const MAX_TIER_STEP = 3.6;
const MAX_HEADER_LINES = 8;
/** More bold rows than this at the top of a table of words are emphasis. */
const MAX_BOLD_HEADER = 3;
/** A header names its columns in a few words. */
const MAX_NAME_CHARS = 40;

const isPair = ([, value, third]: Paragraph["cells"]) => value !== undefined && !third && !isYear(value.text);

/** Whether a row holds a label with its value, such as "Due date: 3 May". Such a row is never a header. */
const isLabelled = ({ cells }: Paragraph) =>
  cells.some(({ text }, at) => text.includes(": ") || (text.endsWith(":") && (at > 0 || isPair(cells))));
const givesUnits = (line: Paragraph) => isUnits(textOfParagraph(line));

/** A table of words has a header where its first rows are set apart by weight, or its first names three columns or more. */
function wordTable(run: Paragraph[]): PdfTable[] {
  const rows = run.slice(run.findIndex(isRow), run.findLastIndex(isRow) + 1);
  const [first, ...rest] = rows;
  if (!first) return [];
  const bold = rows.findIndex((row) => !row.first.bold);
  const isNames = first.cells.every(({ text }) => text.length <= MAX_NAME_CHARS && /^[^\d:☐☒]+$/.test(text));
  const isWidest = rest.length > 1 && rest.every(({ cells }) => cells.length <= first.cells.length);
  const count =
    bold > 0 && ![TICKED, UNTICKED].some((box) => first.first.text.includes(box)) && bold <= MAX_BOLD_HEADER
      ? bold
      : Number(isNames && isWidest && first.cells.length > 2);
  return [{ header: rows.slice(0, count), body: rows.slice(count) }];
}

/** Where the header starts and ends among `lead`, the lines before `data`, which is the first row with a figure. */
function headerIn(lead: Paragraph[], data: Paragraph): { start: number; end: number } | undefined {
  const hasStub = ({ first }: Paragraph) => first.left < data.first.left + first.size * 2;
  const isFull = ({ cells }: Paragraph) => cells.length >= Math.max(3, data.cells.length - 1);
  /** Whether a row under a full one is content that happens to have no figure. */
  const isContent = (row: Paragraph, above: Paragraph) => {
    const isNames = row.first.bold || row.first.text.startsWith("(") || row.cells.some(({ text }) => isYear(text));
    const isApart = above.first.bold || stepBetween(above, row) > TIGHT;
    return (
      isFull(above) && isRow(row) && hasStub(row) && !isNames && isApart && (hasStub(above) || !!row.first.lattice)
    );
  };
  const isClose = (at: number, most: number) => stepBetween(lead[at] ?? data, lead[at + 1] ?? data) < most;
  const heads = (line: Paragraph) => !isLabelled(line) && (isRow(line) || isOver(line, data) || givesUnits(line));
  const lastRow = lead.findLastIndex(isRow);
  let end =
    lead.findLastIndex(
      (line, at) => heads(line) && (at <= lastRow || lastRow < 0 || givesUnits(line) || isClose(at - 1, TIGHT)),
    ) + 1;
  if (end === 0 || end <= lastRow) return undefined;
  let start = end - 1;
  for (let above; (above = lead[start - 1]) && end - start < MAX_HEADER_LINES; start--) {
    const below = lead[start] ?? data;
    const isStubLine = !isRow(above) && isClose(start - 1, TIGHT) && heads(lead[start - 2] ?? above);
    const isTier =
      heads(above) && isClose(start - 1, hasStub(above) && isRow(above) && !above.first.bold ? SPACED : MAX_TIER_STEP);
    if (!isTier && !isStubLine) break;
    if (isContent(below, above)) end = start;
  }
  // In a ruled table, a label by itself under the header names the first group of rows.
  const last = lead[end - 1];
  if (last?.first.lattice && last.cells.length === 1 && hasStub(last) && !givesUnits(last)) end--;
  const header = lead.slice(start, end);
  // Rows of a label and a value are alike, whether the value is words or a figure.
  const isLikeData = (row: Paragraph) => isPair(row.cells) && hasStub(row) && !row.first.bold && !givesUnits(row);
  if (data.cells.length === 2 && header.length > 1 && header.every(isLikeData)) return undefined;
  // A lone line over several columns is a title.
  return header.some(isRow) || header.some(givesUnits) || data.cells.length === 2 ? { start, end } : undefined;
}

/** Whether lines without figures head a new table and are not rows of the one that ends in `above`. */
function opensTable(lines: Paragraph[], above: Paragraph): boolean {
  const rows = lines.filter(isRow);
  if (rows.length === 0) return false;
  const names = rows.flatMap(({ cells }) => cells.slice(1));
  const periods = names.filter(({ text }) => /\b(19|20)\d\d\b/.test(text));
  if (periods.length > 1 && periods.length * 2 >= above.cells.length - 1) return true;
  const isBold = rows.every((row) => row.first.bold);
  const upToRow = lines.slice(0, lines.findIndex(isRow) + 1);
  const isApart = upToRow.some((line, at) => stepBetween(upToRow[at - 1] ?? above, line) > SPACED);
  const isWider = rows.some(
    ({ cells }) => cells.length > above.cells.length && !cells.some(({ text }) => /\d/.test(text)),
  );
  return (isApart && isBold) || (names.length > 1 && (isApart || (isBold && isWider)));
}

function tablesIn(run: Paragraph[]): PdfTable[] {
  const tables: PdfTable[] = [];
  let open: PdfTable | undefined;
  let lead: Paragraph[] = [];
  for (const line of [...run, undefined]) {
    if (line && !isData(line)) {
      lead.push(line);
      continue;
    }
    const above = open?.body.at(-1);
    const found = line && headerIn(lead, line);
    if (open && above && !opensTable(lead, above)) {
      open.body.push(...lead, ...(line ? [line] : []));
    } else if (!line) {
      tables.push(...wordTable(lead));
    } else {
      const { start = 0, end = lead.some(isRow) ? lead.findIndex(isRow) : lead.length } = found ?? {};
      open = { header: found ? lead.slice(start, end) : [], body: [...lead.slice(end), line] };
      tables.push(...wordTable(lead.slice(0, start)), open);
    }
    lead = [];
  }
  return tables;
}

/** The tables among a page's paragraphs, in order. */
export const findPdfTables = (paragraphs: Paragraph[]): PdfTable[] => runsOf(paragraphs).flatMap(tablesIn);
