import { orElse } from "../../core/errors.js";
import type { Words } from "../../core/i18n/words.js";
import type { Block } from "../../core/page.js";
import { placeOfRow, type Column, type Row, type Table, type TableOutline } from "../../core/table.js";
import type { TableAccess } from "../parts.js";
import { nearestAsked } from "../query/nearest/asked.js";
import { nearestRows, type Nearest, type NearRow } from "../query/nearest/nearest.js";
import { MARKUP, tellingColumns } from "../query/nearest/row-text.js";
import { withJoinedSheets } from "../store/joined/with-joined-sheets.js";
import { unbalancedNotice } from "./caveats.js";
import type { ReplyContext, RowGround } from "./reply-context.js";
import { lineFormatter } from "./shown-cell.js";

const [USUAL_ROWS, MOST_ROWS] = [10, 20];
const MAX_SHOWN_CHARS = 160;
/** Unrelated texts reach about this much. */
const WEAK_SIMILARITY = 0.2;

/** A row as a citation's ground. */
export function groundsOfRow(table: Table, row: Row): RowGround[] {
  // A line item's other cells come from all over its invoice, and are no words of one place.
  const quoted = table.kind === "sheet" ? [...table.columns.keys()] : tellingColumns(table).slice(0, 1);
  const text = quoted
    .flatMap((at) => (table.columns[at]?.generated || table.columns[at]?.section ? [] : (row.cells[at] ?? [])))
    .join(" | ");
  const document = table.sources[row.source];
  const block: Block = { kind: "row", text, number: table.kind === "sheet" ? row.number : undefined };
  const { page } = placeOfRow(table, row, quoted[0]);
  // Each row is a section of its own, so that no two share a citation.
  const passage = {
    ordinal: row.number,
    section: row.number,
    page,
    label: (table.parts?.[row.source] ?? table).label,
    headings: [],
    blocks: [block],
  };
  return document ? [{ document, passage, block, text, opens: true, start: 0, end: text.length }] : [];
}

/** What a row says, and the figures and categories that tell it from the others. */
export function summaryOf(
  words: Words,
  table: Table,
  { row, sentence, generated, similarity, copies }: NearRow,
): string {
  const [cells, telling] = [
    lineFormatter(table.columns, { language: words.language })(row.cells),
    tellingColumns(table),
  ];
  const said = telling.flatMap((at) => cells[at]?.replace(MARKUP, " ").trim() || []);
  const [whole, title = ""] = [said.join(": "), said.length > 1 ? said[0] : ""];
  const isFar =
    whole.indexOf(sentence) + sentence.length > MAX_SHOWN_CHARS && whole.indexOf(sentence) > title.length + 2;
  const own = isFar ? `${title && `${title.slice(0, 60)}: `}… ${sentence}` : whole;
  const shown = generated
    ? words.plain("nearestGenerated", { row: whole.slice(0, 60), column: generated, text: sentence })
    : own;
  const isDetail = ({ name, type, generated: isMade }: Column, at: number) =>
    table.kind === "items"
      ? ["VendorName", "Amount"].includes(name)
      : !telling.includes(at) &&
        !isMade &&
        type !== "date" &&
        (type === "money" || (table.profile.columns[at]?.distinct ?? 0) <= 10);
  const details = table.columns.flatMap((column, at) =>
    isDetail(column, at) && cells[at] ? `${column.name} ${cells[at].slice(0, 40)}` : [],
  );
  const notes = [
    words.plain("nearestSimilarity", { value: similarity.toFixed(2) }),
    ...details.slice(0, 2),
    ...(copies > 0 ? [words.plain("nearestCopies", { count: String(copies + 1) })] : []),
  ];
  const clipped = shown.length > MAX_SHOWN_CHARS ? `${shown.slice(0, MAX_SHOWN_CHARS).replace(/\s\S*$/, "")}…` : shown;
  return `${clipped} (${notes.join("; ")})`;
}

/** What a reader must know of some nearest rows, whoever words the answer. */
export function addNearestCaveats(
  notices: ReplyContext["notices"],
  words: Words,
  table: Table,
  { rows, isUnfinished }: Omit<Nearest, "compared">,
): void {
  if (isUnfinished) notices.add(words.plain("nearestUnfinished"));
  const unbalanced = table.unbalanced?.filter((source) => rows.some(({ row }) => row.source === source)) ?? [];
  for (const notice of unbalancedNotice(words, table, unbalanced)) notices.add(notice);
}

/** Answers "reviews like 'desserts'" with the nearest rows. Gives false for any other question. */
export async function writeNearest(
  source: TableAccess,
  { words, draft, queries, notices }: ReplyContext,
  { question, tables }: { question: string; tables: readonly TableOutline[] },
): Promise<boolean> {
  const asked = await nearestAsked(source.parts.embedders[0], question, withJoinedSheets(tables));
  if (!asked) return false;
  const { query, count = USUAL_ROWS } = asked;
  const table = await source.read(asked.table);
  const { rows, compared, isUnfinished } = await orElse<Nearest, Nearest>(
    { rows: [], compared: 0 },
    () => nearestRows(source.parts, table, query, { count: Math.min(MOST_ROWS, count) }),
    (cause) => notices.add(words.plain("nearestFailed", { cause })),
  );
  if (rows.length === 0) return false;

  queries.add(query);
  const total = table.rowCount;
  draft.add(
    words.plain(rows.length === 1 ? "nearestRow" : "nearestRows", {
      count: rows.length,
      query,
      total,
      table: table.name,
    }),
  );
  for (const [at, near] of rows.entries()) {
    draft.add(summaryOf(words, table, near), groundsOfRow(table, near.row), { marker: `${at + 1}.`, depth: 0 });
  }
  addNearestCaveats(notices, words, table, { rows, isUnfinished });
  if (compared < table.rowCount) notices.add(words.plain("nearestShortlist", { compared: String(compared), total }));
  if ((rows[0]?.similarity ?? 0) < WEAK_SIMILARITY) notices.add(words.plain("nearestWeak"));
  if (count > MOST_ROWS) notices.add(words.plain("nearestAtMost", { count: MOST_ROWS }));
  return true;
}
