import type { Attachment, ResultTable } from "../../core/answer.js";
import { wordsOfName } from "../../core/context.js";
import { messageOf } from "../../core/errors.js";
import { svgOfBars } from "../../tables/render/chart/bars.js";
import { pngOf } from "../../tables/render/chart/png.js";
import { mentionsIn } from "../../tables/planner/words/mentions.js";
import type { AnswerContext } from "../context.js";
import { groundsOf } from "./cite.js";
import { coverageOf } from "./coverage.js";
import {
  clipped,
  counted,
  headlineOf,
  namingColumns,
  nounOf,
  shownLines,
  describeQuery,
  type QueryOutcome,
} from "./headline.js";

/** A result of up to `WHOLE` lines is shown whole, and a longer one by its `FIRST`. From `FIRST` on it is a file too. */
const [WHOLE, FIRST] = [40, 10];
const MOST_COLUMNS = 6;
const MAX_CELL_CHARS = 100;

/** The columns that the question is about come first in the choice, and are shown in the table's order. */
function shownColumns({ table, query, result }: QueryOutcome): number[] {
  const all = result.columns.map(({ name }) => name);
  const isCurrency = (name: string) => result.columns.some(({ currencyColumn }) => currencyColumn === name);
  if (query.groups.length + query.measures.length > 0)
    return all.flatMap((name, at) =>
      isCurrency(name) && !query.groups.some(({ column }) => column === name) ? [] : at,
    );
  const asked = [...query.select, query.sort?.column, query.sort?.times, query.per, ...namingColumns(table)];
  const filled = all.filter((name, at) => !isCurrency(name) && result.lines.some((line) => line[at] !== null));
  const { roles } = mentionsIn(table);
  const telling = [
    ...query.where.flatMap(({ columns }) => columns),
    roles.money?.column.name,
    roles.date?.name,
    roles.figure("quantity")?.column.name,
  ];
  // What is the same in every row stands in the sentence above them.
  const varies = (name: string) =>
    result.total === 1 || new Set(result.lines.map((line) => line[all.indexOf(name)])).size > 1;
  const others = [...telling.filter((name) => name !== undefined), ...filled].filter((name) => filled.includes(name));
  const chosen = [...new Set([...asked, ...others.filter(varies), ...others])].filter((name) => name !== undefined);
  return chosen
    .slice(0, Math.max(MOST_COLUMNS, query.select.length))
    .map((name) => all.indexOf(name))
    .sort((a, b) => a - b);
}

function tableOf(outcome: QueryOutcome): { table: ResultTable; isCut: boolean } {
  const { columns, total } = outcome.result;
  const shown = shownColumns(outcome);
  const rows = shownLines(outcome)
    .slice(0, total > WHOLE ? FIRST : WHOLE)
    .map((cells) => shown.map((at) => cells[at] ?? ""));
  const names = shown.map((at) => `${columns[at]?.name ?? ""}${columns[at]?.generated ? " (generated)" : ""}`);
  return {
    table: { columns: names, rows: rows.map((cells) => cells.map((cell) => clipped(cell, MAX_CELL_CHARS))), total },
    isCut: rows.some((cells) => cells.some(({ length }) => length > MAX_CELL_CHARS)),
  };
}

async function chartOf(context: AnswerContext, outcome: QueryOutcome, name: string): Promise<Attachment[]> {
  const { table, query, result } = outcome;
  const title = describeQuery(outcome);
  const isGrouped = query.groups.length > 0 && query.measures.length > 0 && query.limit !== 1;
  const svg = isGrouped && svgOfBars(title, result, result.columns.length - query.measures.length);
  try {
    const chart = { name, type: "image/png", description: `Bar chart: ${title}`, sources: table.sources } as const;
    return svg ? [{ ...chart, content: await pngOf(svg) }] : [];
  } catch (error) {
    context.notices.add(`The chart could not be drawn: ${messageOf(error)}`);
    return [];
  }
}

/** Writes a result into the answer. Every figure in it is the database's, and no model words it. */
export async function reply(context: AnswerContext, outcome: QueryOutcome, share?: boolean): Promise<void> {
  const { draft, shown, ports } = context;
  const { table, query, result } = outcome;
  // That there are none stands on all the rows.
  const everything = { where: [], groups: [], measures: [{ aggregate: "count" as const }], select: [] };
  const { sources } = result.sources.length > 0 ? result : await ports.tables.query(table, everything);
  context.queries.add(describeQuery(outcome));
  draft.add(headlineOf(outcome, share), await groundsOf(ports.index, table, query, sources), "paragraph");
  for (const [at, sentence] of coverageOf(outcome).entries())
    draft.add(sentence, [], at === 0 ? "paragraph" : undefined);

  const isRows = query.groups.length + query.measures.length === 0;
  if (result.total === 0 || (!isRows && (query.groups.length === 0 || result.total === 1))) return;
  const own = tableOf(outcome);
  const attachments = (shown.attachments ?? []).slice();
  const stem = wordsOfName(table.name.split("/").at(-1) ?? "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 40)
    .replace(/^-|-$/g, "");
  const name = [stem || "table", "result", attachments.length || ""].filter(Boolean).join("-");
  const lines = counted(result.total, isRows ? nounOf(table) : "line");
  attachments.push(...(await chartOf(context, outcome, `${name}.png`)));
  if (shown.table ?? (result.total > FIRST || own.isCut))
    attachments.push({
      name: `${name}.csv`,
      type: "text/csv",
      description: `The whole result: ${lines}`,
      content: result.csv,
      sources: table.sources,
    });
  if (result.total > own.table.rows.length && !shown.table)
    draft.add(`The first ${own.table.rows.length} of ${lines} are shown, and the CSV file has all.`);
  shown.table ??= own.table;
  if (attachments.length > 0) shown.attachments = attachments;
}
