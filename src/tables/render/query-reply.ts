import type { Attachment, ResultTable } from "../../core/answer.js";
import { wordsOfName } from "../../core/context.js";
import { messageOf } from "../../core/errors.js";
import type { Words } from "../../core/i18n/words.js";
import type { Query } from "../../core/table-query.js";
import type { TableAccess } from "../parts.js";
import { mentionsIn } from "../planner/words/mentions.js";
import { svgOfBars } from "./chart/bars.js";
import { pngOf } from "./chart/png.js";
import { groundsOf } from "./cite.js";
import { coverageOf } from "./coverage.js";
import { describeQuery, resultFormatter, type Answered, type QueryOutcome } from "./headline.js";
import { leadOf } from "./lead.js";
import { namingColumns } from "./naming-columns.js";
import { nameOfGroup, nameOfMeasure } from "./query-words.js";
import type { ReplyContext, RowGround } from "./reply-context.js";
import { clipped, countedRows, drawable, readableName } from "./wording.js";

/** A result of up to `WHOLE` lines is shown whole, and a longer one by its `FIRST`. From `FIRST` on it is a file too. */
const [WHOLE, FIRST] = [40, 10];
const MOST_COLUMNS = 6;
const MAX_CELL_CHARS = 100;
const COUNT_ALL: Query = { where: [], groups: [], measures: [{ aggregate: "count" }], select: [] };

/** The columns that the question is about come first in the choice, and are shown in the table's order. */
export function shownColumns({ table, query, result }: QueryOutcome): number[] {
  const all = result.columns.map(({ name }) => name);
  const currencies = new Set(result.columns.map(({ currencyColumn }) => currencyColumn));
  if (query.groups.length + query.measures.length > 0)
    return all.flatMap((name, at) =>
      currencies.has(name) && !query.groups.some(({ column }) => column === name) ? [] : at,
    );
  const asked = [...query.select, query.sort?.column, query.sort?.times, query.per, ...namingColumns(table)];
  const filled = all.filter((name, at) => !currencies.has(name) && result.lines.some((line) => line[at] !== null));
  const { roles } = mentionsIn(table);
  const telling = [
    ...query.where.flatMap(({ columns, than }) => [...columns, than]),
    roles.money()?.column.name,
    roles.date?.name,
    roles.figure("quantity")?.column.name,
    roles.item?.name,
  ];
  // A column that is the same in every row comes last, since the headline already has its value.
  const varies = (name: string) => {
    const at = all.indexOf(name);
    return result.total === 1 || result.lines.some((line) => line[at] !== result.lines[0]?.[at]);
  };
  const others = [...telling.filter((name) => name !== undefined), ...filled].filter((name) => filled.includes(name));
  const chosen = [...new Set([...asked, ...others.filter(varies), ...others])].filter((name) => name !== undefined);
  return chosen
    .slice(0, Math.max(MOST_COLUMNS, query.select.length))
    .map((name) => all.indexOf(name))
    .sort((a, b) => a - b);
}

/** The database names the columns of groups and measures in English. */
export function resultHeadingOf(words: Words, { table, query, result }: QueryOutcome, at: number): string {
  const [group, measure] = [query.groups[at], query.measures[at - result.columns.length + query.measures.length]];
  const { name = "", generated } = result.columns[at] ?? {};
  const column = measure ? nameOfMeasure(words, measure, table.columns) : group ? nameOfGroup(words, group) : name;
  return generated ? words.plain("tableGeneratedHeading", { column }) : column;
}

function tableOf(words: Words, outcome: QueryOutcome): { table: ResultTable; isCut: boolean } {
  const { lines, total } = outcome.result;
  const shown = shownColumns(outcome);
  const rows = lines.slice(0, total > WHOLE ? FIRST : WHOLE).map(resultFormatter(words, outcome, shown));
  const columns = shown.map((at) => readableName(resultHeadingOf(words, outcome, at)));
  return {
    table: { columns, rows: rows.map((cells) => cells.map((cell) => clipped(cell, MAX_CELL_CHARS))), total },
    isCut: rows.some((cells) => cells.some(({ length }) => length > MAX_CELL_CHARS)),
  };
}

async function chartOf({ words, notices }: ReplyContext, outcome: QueryOutcome, name: string): Promise<Attachment[]> {
  const { table, query, result } = outcome;
  if (query.groups.length === 0 || query.measures.length === 0 || query.limit === 1) return [];
  const title = describeQuery(drawable(words), outcome);
  const svg = svgOfBars(drawable(words), title, result, result.columns.length - query.measures.length);
  const description = words.plain("chartOfBars", { title: describeQuery(words, outcome) });
  try {
    return svg ? [{ name, type: "image/png", description, sources: table.sources, content: await pngOf(svg) }] : [];
  } catch (error) {
    notices.add(words.plain("chartFailed", { cause: messageOf(error) }));
    return [];
  }
}

/** "orders-result", and a number where the answer already has attachments. */
function fileStemOf(table: string, attached: number): string {
  const stem = wordsOfName(table.split("/").at(-1) ?? "")
    .replace(/[^\p{L}\p{N}]+/gu, "-")
    .slice(0, 40)
    .replace(/^-|-$/g, "");
  return [stem || "table", "result", attached || ""].filter(Boolean).join("-");
}

/** Shows a result's first lines, and attaches its chart and, where lines are left out, a CSV file. */
export async function showLines(context: ReplyContext, outcome: QueryOutcome, isRows: boolean): Promise<void> {
  const { words, draft, shown } = context;
  const { table, result } = outcome;
  const own = tableOf(words, outcome);
  const attachments = (shown.attachments ?? []).slice();
  const name = fileStemOf(table.name, attachments.length);
  const count = result.total;
  const lines = isRows ? countedRows(words, table, count) : words.plain("tableLineCount", { count });
  attachments.push(...(await chartOf(context, outcome, `${name}.png`)));
  if (shown.table ?? (count > FIRST || own.isCut))
    attachments.push({
      name: `${name}.csv`,
      type: "text/csv",
      description: words.plain("tableWholeResult", { lines }),
      content: result.csv,
      sources: table.sources,
    });
  if (count > own.table.rows.length && !shown.table)
    draft.add(words.plain("tableFirstShown", { shown: own.table.rows.length, lines }));
  shown.table ??= own.table;
  if (attachments.length > 0) shown.attachments = attachments;
}

/** The places that a result stands on. An empty result is cited to the whole table. */
export async function groundsOfResult(
  tables: TableAccess,
  { table, query, result }: QueryOutcome,
): Promise<RowGround[]> {
  const { sources } = result.sources.length > 0 ? result : await tables.query(table, COUNT_ALL);
  return groundsOf(tables.parts.store.index, table, query, sources);
}

/** Writes a result into the answer. Every figure in it is the database's, and no model words it. */
export async function writeResult(tables: TableAccess, context: ReplyContext, outcome: Answered): Promise<void> {
  const { words, draft } = context;
  const { query, result } = outcome;
  context.queries.add(describeQuery(words, outcome));
  const grounds = await groundsOfResult(tables, outcome);
  draft.add(await leadOf(tables, words, outcome), grounds, "paragraph");
  for (const [at, sentence] of coverageOf(words, outcome).entries())
    draft.add(sentence, [], at === 0 ? "paragraph" : undefined);

  const isRows = query.groups.length + query.measures.length === 0;
  const hasLines = isRows ? result.total > 0 : query.groups.length > 0 && result.total > 1;
  if (hasLines) await showLines(context, outcome, isRows);
}
