import { cellRunsOf, excerptPartsOf, gridOf, splitAtTables } from "../core/answer-layout.js";
import type { AnswerPart, Citation } from "../core/answer.js";
import { plainOf, shorten } from "../core/markdown.js";

/** Teams refuses a longer one. */
const MAX_CHARS = 160;
/** How far a cut moves to fall between two words. */
const MAX_WORD_CHARS = 20;

const decides = ({ emphasis }: AnswerPart) => emphasis !== undefined && emphasis.length > 0;
const oneLine = (text: string) => text.replace(/\s/g, " ");

/** What Teams shows of a citation under the pointer: one line of plain text, which must reach the deciding words. */
export function abstractOf(citation: Citation): string {
  const stretches = splitAtTables(excerptPartsOf(citation));
  const stretch =
    stretches.find((parts) => parts.some(decides)) ??
    stretches.find((parts) => parts.some(({ row }) => row && !row.header)) ??
    stretches[0] ??
    [];
  return oneLine(stretch[0]?.row ? rowsInWords(stretch) : proseAround(stretch));
}

/** "Rent – March: 900; April: 950", with fewer cells or without their columns' names if that is too long. */
function rowsInWords(table: readonly AnswerPart[]): string {
  const { columns } = gridOf(table);
  const body = table.filter(({ row }) => !row?.header);
  const rows = body.some(decides) ? body.filter(decides) : body;
  const worded = (named: boolean, all: boolean) =>
    rows.map((part) => {
      const cells = cellRunsOf(part)
        .map((runs, at) => ({
          text: plainOf(runs),
          name: columns[at],
          isBold: runs.some((run) => typeof run !== "string"),
        }))
        .filter(({ text }) => text !== "");
      const [label, ...rest] = cells;
      const values = (all || !rest.some(({ isBold }) => isBold) ? rest : rest.filter(({ isBold }) => isBold)).map(
        ({ text, name }) => (named && name ? `${name}: ${text}` : text),
      );
      const lead = all ? label?.text : shorten(label?.text ?? "", MAX_CHARS / 2);
      return [lead, values.join("; ")].filter(Boolean).join(" – ");
    });
  const wordings = [worded(true, true), worded(true, false), worded(false, false)];
  const fitting = wordings.find((lines) => lines.join(". ").length <= MAX_CHARS);
  if (rows.length === 0) return shorten(columns.filter(Boolean).join("; "), MAX_CHARS);
  if (fitting) return fitting.join(". ");
  // A long cell is prose, in which the deciding words may come late.
  const [first] = rows as [AnswerPart];
  if (!decides(first) || rows.length > 1) return shorten(worded(false, false).join(". "), MAX_CHARS);
  return proseAround([{ ...first, text: first.text.replaceAll(" | ", " – ") }]);
}

function proseAround(parts: readonly AnswerPart[]): string {
  let text = "";
  const bold: [number, number][] = [];
  for (const [at, part] of parts.entries()) {
    if (at > 0) text += parts[at - 1]?.heading ? ": " : " ";
    if (typeof part.opens === "object") text += `${part.opens.marker} `;
    for (const [start, end] of part.emphasis ?? []) bold.push([text.length + start, text.length + end]);
    text += part.text;
  }
  const [from = 0] = bold[0] ?? [];
  // Room for an ellipsis at each end.
  const room = MAX_CHARS - 2;
  const to = bold.findLast(([, end]) => end - from <= room)?.[1] ?? from + room;
  if (text.length <= MAX_CHARS || to <= room || from === 0) return shorten(text, MAX_CHARS);
  const start = Math.min(Math.max(from - Math.floor(((room - (to - from)) * 2) / 3), 0), text.length - room);
  const space = text.indexOf(" ", start - 1);
  const isBetweenWords = space >= 0 && space < Math.min(from, start + MAX_WORD_CHARS);
  const rest = isBetweenWords
    ? text.slice(space + 1)
    : Array.from(text.slice(start - 1))
        .slice(1)
        .join("");
  return shorten(`…${rest}`, MAX_CHARS);
}
