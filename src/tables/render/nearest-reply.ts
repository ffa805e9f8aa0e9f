import { DocentError, orElse } from "../../core/errors.js";
import type { Words } from "../../core/i18n/words.js";
import type { Block } from "../../core/page.js";
import { placeOfRow, type Column, type Row, type Table, type TableOutline } from "../../core/table.js";
import type { TableAccess } from "../parts.js";
import { findTable } from "../query/find-table.js";
import { nearestRows, type NearRow } from "../query/nearest/nearest.js";
import { MARKUP, tellingColumns } from "../query/nearest/row-text.js";
import type { ReplyContext, RowGround } from "./reply-context.js";
import { lineFormatter } from "./shown-cell.js";

const ASKS =
  /^(?:please )?(?:(?:find|show|list|give|get)(?: me)? |(?<asks>which|what)(?<are> are)? )?(?:the |some |any )?(?:top )?(?:(?<count>[1-9]\d?) )?(?<name>.{1,200}?)(?<verb> (?:that |which )?(?:are|look|sound))? (?:most )?(?<link>like|similar to|nearest to|closest to|resembling):? (?<query>.{1,600}?)[?.!]*$/i;
const QUOTED = /^["'“‘„«](.+)["'”’“»]$/;
const ANY_ROWS = /^(?:rows?|records?|entries|entry)(?: (?:in|of|from) (?:the )?(?<table>.+))?$/i;
const [USUAL_ROWS, MOST_ROWS] = [10, 20];
const MAX_SHOWN_CHARS = 160;
/** Unrelated texts reach about this much. */
const WEAK_SIMILARITY = 0.2;

function tableNamed(name: string, tables: readonly TableOutline[]): TableOutline | undefined {
  const any = ANY_ROWS.exec(name);
  const own = tables.filter(({ kind }) => kind !== "invoices");
  if (any && !any.groups?.table) return own.length === 1 ? own[0] : undefined;
  try {
    const table = findTable(tables, any?.groups?.table ?? name);
    // What an invoice is about stands in its items.
    return (table.kind === "invoices" ? tables.find(({ kind }) => kind === "items") : undefined) ?? table;
  } catch (error) {
    if (error instanceof DocentError) return undefined;
    throw error;
  }
}

/** A row as a citation's ground. */
export function groundsOfRow(table: Table, row: Row): RowGround[] {
  // A line item's other cells come from all over its invoice, and are no words of one place.
  const quoted = table.kind === "sheet" ? [...table.columns.keys()] : tellingColumns(table).slice(0, 1);
  const text = quoted.flatMap((at) => (table.columns[at]?.generated ? [] : (row.cells[at] ?? []))).join(" | ");
  const document = table.sources[row.source];
  const block: Block = { kind: "row", text, number: table.kind === "sheet" ? row.number : undefined };
  const { page } = placeOfRow(table, row, quoted[0]);
  // Each row is a section of its own, so that no two share a citation.
  const passage = { ordinal: row.number, section: row.number, page, label: table.label, headings: [], blocks: [block] };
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

/** Answers "reviews like 'desserts'" with the nearest rows. Gives false for any other question. */
export async function writeNearest(
  source: TableAccess,
  { words, draft, queries, notices }: ReplyContext,
  { question, tables }: { question: string; tables: readonly TableOutline[] },
): Promise<boolean> {
  const {
    asks,
    are,
    count,
    name = "",
    verb,
    link,
    query: written = "",
  } = ASKS.exec(question.replace(/\s+/g, " "))?.groups ?? {};
  const quoted = QUOTED.exec(written)?.[1];
  // "Which customers like coffee?" asks what they like.
  if (!link || (asks && !are && !verb && /^like$/i.test(link))) return false;
  const outline = tableNamed(name, tables);
  if (!outline) return false;
  const [table, query] = [await source.read(outline), quoted ?? written];
  const { store, embedders } = source.parts;
  const wanted = Math.min(MOST_ROWS, Number(count ?? USUAL_ROWS));
  const { rows, compared } = await orElse(
    { rows: [], compared: 0 },
    () => nearestRows({ index: store.index, embedders }, table, query, { count: wanted }),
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
  if (compared < table.rowCount) notices.add(words.plain("nearestShortlist", { compared: String(compared), total }));
  if ((rows[0]?.similarity ?? 0) < WEAK_SIMILARITY) notices.add(words.plain("nearestWeak"));
  if (Number(count) > MOST_ROWS) notices.add(words.plain("nearestAtMost", { count: MOST_ROWS }));
  return true;
}
