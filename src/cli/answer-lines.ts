import {
  cellRunsOf,
  closestToShow,
  gridOf,
  recordOf,
  richLineOf,
  splitAtTables,
  turnedOf,
} from "../core/answer-layout.js";
import { nameOfPlace, type Answer, type AnswerPart } from "../core/answer.js";
import { aligned } from "./aligned.js";

export interface Terminal {
  columns: number;
  bold: (text: string) => string;
}

/** Text that wraps in a narrower column is harder to read than a few lines for each row. */
const MIN_WRAPPED_COLUMNS = 24;
const QUOTE_BAR = "  │ ";

const markersOf = ({ cites }: AnswerPart) => cites.map((number) => `[${number}]`).join("");

/** An answer, its table, its sources, the passages that came close and the questions to choose from. Some are empty. */
export function sectionsOf(
  { text, parts, table, citations, closest, choices = [] }: Answer,
  terminal: Terminal,
): string[] {
  const hasLayout = parts.some(({ heading, row, emphasis }) => heading ?? row ?? emphasis);
  const places = closestToShow(closest).map(({ place, parts: words }) => {
    const lines = layOut(words, { ...terminal, columns: terminal.columns - QUOTE_BAR.length }).split("\n");
    return [
      `  ${nameOfPlace(place)}`,
      ...(words.length > 0 ? lines.map((line) => (QUOTE_BAR + line).trimEnd()) : []),
    ].join("\n");
  });
  return [
    hasLayout ? layOut(parts, terminal) : text,
    table ? aligned(table).join("\n") : "",
    citations.map((citation, index) => `[${index + 1}] ${nameOfPlace(citation)}`).join("\n"),
    places.length > 0 ? `Closest, but not an answer:\n${places.join("\n\n")}` : "",
    choices.length > 0 ? ["You could ask:", ...choices.map((question) => `  • ${question}`)].join("\n") : "",
  ];
}

/** An answer's parts for a terminal: headings underlined, and tables in columns where there is room for them. */
export function layOut(parts: readonly AnswerPart[], terminal: Terminal): string {
  return splitAtTables(parts)
    .map((stretch) => (stretch[0]?.row ? tableText(stretch, terminal) : proseText(stretch, terminal)))
    .join("\n\n");
}

function proseText(parts: readonly AnswerPart[], { bold }: Terminal): string {
  const texts = parts.map((part) => {
    const { text, opens, heading } = part;
    const runs = heading ? [{ bold: text }] : richLineOf(part);
    const words = runs.map((run) => (typeof run === "string" ? run : bold(run.bold))).join("");
    const line = [words, markersOf(part)].filter(Boolean).join(" ");
    if (heading) return `\n\n${line}\n${aligned({ columns: [text], rows: [] })[1] ?? ""}`;
    if (typeof opens === "object") return `\n${"  ".repeat(opens.depth)}${opens.marker} ${line}`;
    return (opens ? "\n\n" : " ") + line;
  });
  return texts.join("").replace(/^(\n+| )/, "");
}

/** In columns if there is room. Else one row is turned on its side, and several become a few lines each. */
function tableText(parts: readonly AnswerPart[], terminal: Terminal): string {
  const [head, row] = parts;
  const turned = head?.row?.header && row && parts.length === 2 ? turnedOf(head, row) : undefined;
  const records = parts.filter((part) => !part.row?.header).map((part) => recordOf(part, gridOf(parts).columns));
  return gridText(parts, terminal) ?? (turned && gridText(turned, terminal)) ?? proseText(records, terminal);
}

function gridText(parts: readonly AnswerPart[], terminal: Terminal): string | undefined {
  const { columns, rows } = gridOf(parts);
  const body = parts.filter(({ row }) => !row?.header);
  const names = [...columns, ""];
  const whole = body.map((part, index) => ({ part, cells: [...(rows[index] ?? []), markersOf(part)] }));
  const drawn = (lines: typeof whole) =>
    aligned({ columns: names, rows: lines.map(({ cells }) => cells) }, (cell, line, column) => {
      const runs = lines[line] && cellRunsOf(lines[line].part)[column];
      return cell && runs?.some((run) => typeof run !== "string") ? terminal.bold(cell) : cell;
    });

  // One long cell should not cost a table its columns, so the widest column wraps.
  const [, ruled = ""] = drawn(whole);
  const widths = names.map((_, at) => Math.max(0, ...whole.map(({ cells }) => cells[at]?.length ?? 0)));
  const widest = widths.indexOf(Math.max(...widths));
  const room = (widths[widest] ?? 0) - Math.max(ruled.length - terminal.columns, 0);
  const [header = "", rule = "", ...lines] = drawn(
    whole.flatMap(({ part, cells }) =>
      wrapped(cells[widest] ?? "", Math.max(room, MIN_WRAPPED_COLUMNS)).map((piece, line) => ({
        part,
        cells: cells.map((cell, at) => (at === widest ? piece : line === 0 ? cell : "")),
      })),
    ),
  );
  if (rule.length > terminal.columns && body.length > 0) return undefined;
  return [...(header ? [terminal.bold(header), rule] : []), ...lines].join("\n");
}

function wrapped(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(" ")) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < width) lines[lines.length - 1] = `${last} ${word}`;
    else lines.push(word);
  }
  return lines;
}
