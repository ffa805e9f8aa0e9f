import { gridOf, recordOf, richLineOf, splitAtTables } from "../core/answer-layout.js";
import type { AnswerPart } from "../core/answer.js";
import { aligned } from "./aligned.js";

export interface Terminal {
  columns: number;
  bold: (text: string) => string;
}

const markersOf = ({ cites }: AnswerPart) => cites.map((number) => `[${number}]`).join("");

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

function tableText(parts: readonly AnswerPart[], terminal: Terminal): string {
  const { columns, rows } = gridOf(parts);
  const body = parts.filter(({ row }) => !row?.header);
  const [header = "", rule = "", ...lines] = aligned({
    columns: [...columns, ""],
    rows: body.map((part, index) => [...(rows[index] ?? []), markersOf(part)]),
  });
  if (rule.length > terminal.columns && body.length > 0) {
    const records = body.map((part) => recordOf(part, columns));
    return proseText(records, terminal);
  }
  return [...(header ? [terminal.bold(header), rule] : []), ...lines].join("\n");
}
