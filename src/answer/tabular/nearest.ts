import type { AnswerKind } from "../../core/answer.js";
import { DocentError, orElse } from "../../core/errors.js";
import type { Block } from "../../core/page.js";
import { placeOfRow, type Column, type Row, type Table, type TableOutline } from "../../core/table.js";
import { findTable } from "../../tables/query/find-table.js";
import { nearestRows, type NearRow } from "../../tables/query/nearest/nearest.js";
import { MARKUP, tellingColumns } from "../../tables/query/nearest/row-text.js";
import { shownLine } from "../../tables/render/shown-cell.js";
import type { Excerpt } from "../excerpt.js";
import type { AnswerContext } from "../context.js";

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
function excerptOf(table: Table, row: Row): Excerpt[] {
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
function summaryOf(table: Table, { row, sentence, generated, similarity, copies }: NearRow): string {
  const [cells, telling] = [shownLine(table.columns, row.cells), tellingColumns(table)];
  const said = telling.flatMap((at) => cells[at]?.replace(MARKUP, " ").trim() || []);
  const [whole, title = ""] = [said.join(": "), said.length > 1 ? said[0] : ""];
  const isFar =
    whole.indexOf(sentence) + sentence.length > MAX_SHOWN_CHARS && whole.indexOf(sentence) > title.length + 2;
  const own = isFar ? `${title && `${title.slice(0, 60)}: `}… ${sentence}` : whole;
  const shown = generated ? `${whole.slice(0, 60)} · ${generated}, generated: ${sentence}` : own;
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
    `similarity ${similarity.toFixed(2)}`,
    ...details.slice(0, 2),
    ...(copies > 0 ? [`in ${copies + 1} rows`] : []),
  ];
  const clipped = shown.length > MAX_SHOWN_CHARS ? `${shown.slice(0, MAX_SHOWN_CHARS).replace(/\s\S*$/, "")}…` : shown;
  return `${clipped} (${notes.join("; ")})`;
}

/** Answers "reviews like 'desserts'" with the nearest rows. Gives nothing for any other question. */
export async function answerWithNearest(
  { ports, draft, queries, notices }: AnswerContext,
  { question, tables }: { question: string; tables: readonly TableOutline[] },
): Promise<AnswerKind | undefined> {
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
  if (!link || (asks && !are && !verb && /^like$/i.test(link))) return undefined;
  const outline = tableNamed(name, tables);
  if (!outline) return undefined;
  const [table, query] = [await ports.tables.read(outline), quoted ?? written];
  const wanted = Math.min(MOST_ROWS, Number(count ?? USUAL_ROWS));
  const { rows, compared } = await orElse(
    { rows: [], compared: 0 },
    () => nearestRows(ports, table, query, { count: wanted }),
    (cause) => notices.add(`Rows could not be compared by meaning. ${cause}`),
  );
  if (rows.length === 0) return undefined;

  queries.add(query);
  const total = table.rowCount.toLocaleString("en");
  draft.add(
    `The ${rows.length === 1 ? "row" : `${rows.length} rows`} nearest in meaning to "${query}", of ${total} in ${table.name}:`,
  );
  for (const [at, near] of rows.entries()) {
    draft.add(summaryOf(table, near), excerptOf(table, near.row), { marker: `${at + 1}.`, depth: 0 });
  }
  if (compared < table.rowCount)
    notices.add(`The index chose ${compared} of the ${total} rows, and those were compared one by one.`);
  if ((rows[0]?.similarity ?? 0) < WEAK_SIMILARITY) notices.add("Even the nearest row is not very like it.");
  if (Number(count) > MOST_ROWS) notices.add(`At most ${MOST_ROWS} rows are listed.`);
  return "table";
}
