import { gridOf, recordOf, richLineOf, splitAtTables, turnedOf } from "../core/answer-layout.js";
import type { AnswerPart, ResultTable } from "../core/answer.js";
import { escapeMarkdown, plainOf, shorten, type RichLine } from "../core/markdown.js";
import { fitsPhone } from "../core/table-layout.js";
import { MAX_CITATIONS } from "./citations.js";

/** Teams takes about 50,000 characters in all. This leaves room for the sources, the citations and their links. */
const MAX_BODY_CHARS = 12_000;
/** A longer part is divided. Escaped, this much fits into one message whatever it holds. */
const MAX_PART_CHARS = 2000;
const MAX_DEPTH = 4;
const MAX_MARKER_CHARS = 12;
/** More columns are readable on a phone only if they are narrow. */
const MAX_GRID_COLUMNS = 3;
export const MAX_GRID_ROWS = 25;
const MAX_GRID_CHARS = 6000;
/** Each adds two messages to the answer. */
const MAX_GRIDS = 2;

/** Teams drops the spaces at a line's start, and an empty line, unless this character of no width stands there. */
export const HOLDS_SPACE = "\u200b";

/** Whether the parts of a message are a table's rows, which go on a card since text has no tables in Teams. */
export const isGrid = (message: readonly AnswerPart[]) => message[0]?.row !== undefined;

/**
 * Divides an answer's parts among messages. A part that is added never changes where the earlier ones go. The first
 * message is the one that is streamed, so it is always text.
 */
export function messagesOf(parts: readonly AnswerPart[]): AnswerPart[][] {
  return splitAtTables(withWideTablesAsText(parts)).flatMap((stretch) =>
    isGrid(stretch) ? [stretch] : textMessagesOf(stretch),
  );
}

export const fitsCard = (grid: Omit<ResultTable, "total">) =>
  grid.columns.length <= MAX_GRID_COLUMNS || fitsPhone(grid);

/** The rows that fit a grid stay rows, and all others become paragraphs. */
function withWideTablesAsText(parts: readonly AnswerPart[]): AnswerPart[] {
  const laidOut: AnswerPart[] = [];
  let grids = 0;
  for (const stretch of splitAtTables(parts)) {
    const pieces = stretch[0]?.row ? tableParts(stretch, laidOut.length > 0 && grids < MAX_GRIDS) : stretch;
    if (isGrid(pieces)) grids++;
    laidOut.push(...pieces);
  }
  return laidOut;
}

/** A table as the rows of a grid, if it may be one, and then those that did not fit as paragraphs. */
export function tableParts(table: readonly AnswerPart[], mayBeGrid: boolean): AnswerPart[] {
  const [first, second] = table;
  const header = first?.row?.header ? first : undefined;
  const fits = fitsCard(gridOf(table));
  if (mayBeGrid && !fits && header && second && table.length === 2) {
    const turned = turnedOf(header, second);
    if (rowsFittingGrid(turned) === turned.length) return turned;
  }
  const fitting = mayBeGrid && fits ? rowsFittingGrid(table) : 0;
  // A header alone makes no grid.
  const inGrid = header && fitting === 1 ? 0 : fitting;
  const rest = table.slice(inGrid).filter((part) => part !== header);
  return [...table.slice(0, inGrid), ...rest.map((part) => recordOf(part, header?.row?.cells ?? []))];
}

/** How many rows, the header among them. */
function rowsFittingGrid(rows: readonly AnswerPart[]): number {
  let chars = 0;
  const misfit = rows.findIndex(
    (part, index) => (chars += JSON.stringify(part).length) > MAX_GRID_CHARS || index > MAX_GRID_ROWS,
  );
  return misfit < 0 ? rows.length : misfit;
}

function textMessagesOf(parts: readonly AnswerPart[]): AnswerPart[][] {
  const messages: AnswerPart[][] = [];
  let chars = 0;
  let cited = new Set<number>();
  for (const part of parts.flatMap(piecesOf)) {
    const size = JSON.stringify(partMarkdown(part)).length;
    chars += size;
    cited = new Set([...cited, ...part.cites]);
    if (messages.length === 0 || chars > MAX_BODY_CHARS || cited.size > MAX_CITATIONS) {
      messages.push([]);
      [chars, cited] = [size, new Set(part.cites)];
    }
    messages.at(-1)?.push(part);
  }
  return messages;
}

function piecesOf({ text, cites, opens, emphasis, heading, unconfirmed }: AnswerPart): AnswerPart[] {
  const most = `{1,${MAX_PART_CHARS}}`;
  const pieces = text.match(new RegExp(String.raw`[^]${most}(?=\s|$)|[^]${most}`, "gu")) ?? [""];
  // Text has no headings in Teams, so a heading is a bold paragraph.
  const bold = heading ? [[0, text.length] as const] : (emphasis ?? []);
  let end = 0;
  return pieces.map((piece, index) => {
    const start = end;
    end += piece.length;
    return {
      text: piece,
      cites: index === pieces.length - 1 ? cites.slice(0, MAX_CITATIONS) : [],
      opens: index === 0 ? opens : undefined,
      emphasis: bold.map(([from, to]) => [from - start, to - start]),
      unconfirmed,
    };
  });
}

/** With one more part it starts with the same text, as Teams demands of a stream. */
export function bodyOf(parts: readonly AnswerPart[]): string {
  return parts
    .map(partMarkdown)
    .join("")
    .replace(/^[ \n]+/, "");
}

export const markersOf = (cites: readonly number[]) => cites.map((position) => `[${position}]`).join("");

/** Phones draw no Markdown lists, so an entry is a line of text. The no-break space keeps its number as it is. */
function partMarkdown(part: AnswerPart): string {
  const { cites, opens, unconfirmed } = part;
  const text = emphasised(richLineOf(part));
  const words = [unconfirmed && text ? `_${text}_` : text, markersOf(cites)].filter(Boolean).join(" ");
  if (typeof opens !== "object") return (opens ? "\n\n" : " ") + words;
  const marker = /[\p{L}\p{N}]/u.test(opens.marker) ? shorten(opens.marker, MAX_MARKER_CHARS) : "•";
  const indent = opens.depth > 0 ? HOLDS_SPACE + "\u2003".repeat(Math.min(opens.depth, MAX_DEPTH)) : "";
  return `  \n${indent}${escapeMarkdown(`${marker}\u00a0x`).slice(0, -1)}${words}`;
}

/** Markdown ignores `**` between punctuation and a letter, as in "**注意：**请". A character of no width parts them. */
function emphasised(runs: RichLine): string {
  const textAt = (index: number) => plainOf(runs.slice(Math.max(0, index), index + 1));
  const spacer = (inner = "", outer = " ") =>
    /[\p{L}\p{N}]/u.test(inner) || /[\s.,:;)]/.test(outer) ? "" : HOLDS_SPACE;
  const gap = (space: string) => (space.includes("\n") ? "  \n" : space && " ");
  const drawn = runs.map((run, index) => {
    if (typeof run !== "string") {
      const [before, after] = [
        spacer(run.bold[0], textAt(index - 1).at(-1)),
        spacer(run.bold.at(-1), textAt(index + 1)[0]),
      ];
      return `**${before}${escapeMarkdown(run.bold)}${after}**`;
    }
    if (runs.length === 1) return escapeMarkdown(run);
    const words = run.trim();
    if (!words) return gap(run);
    return gap(run.slice(0, run.indexOf(words))) + escapeMarkdown(words) + gap(run.slice(run.trimEnd().length));
  });
  return drawn.join("").replace(/^ | $/g, "");
}
