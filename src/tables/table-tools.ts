import type { Words } from "../core/i18n/words.js";
import { shorten } from "../core/markdown.js";
import type { Block } from "../core/page.js";
import { freeName } from "../core/table-columns.js";
import type { TableOutline } from "../core/table.js";
import type { TableAccess } from "./parts.js";
import { withJoinedSheets } from "./store/joined/with-joined-sheets.js";
import { planFor } from "./planner/plan-for.js";
import { refuse } from "./query/check.js";
import { describeTable } from "./query/describe.js";
import { findTable } from "./query/find-table.js";
import { nearestRows } from "./query/nearest/nearest.js";
import { QUERY_SCHEMA, queryOf, type WrittenQuery } from "./query/query-schema.js";
import { resolveNames, type ChosenQuery } from "./query/tool-call.js";
import { coverageOf } from "./render/coverage.js";
import { describeQuery, resultFormatter, type QueryOutcome } from "./render/headline.js";
import { addNearestCaveats, groundsOfRow, summaryOf } from "./render/nearest-reply.js";
import { groundsOfResult, resultHeadingOf, showLines, shownColumns } from "./render/query-reply.js";
import type { ReplyContext, RowGround } from "./render/reply-context.js";
import { IN_ENGLISH } from "./render/wording.js";

/** The result of a query, or the rows nearest to some words, as a chat model is shown it. */
export interface TableResult {
  /** What was asked, in words. */
  title: string;
  /** Each with the places in the files that it stands on. */
  lines: { block: Block; grounds: RowGround[] }[];
  /** The reader gets all its lines from Docent, so the model need not repeat them. */
  isShown?: boolean;
  /** To be called once if the answer cites it: tells what it covers, and shows its table, chart and CSV file. */
  attach?: (context: ReplyContext) => Promise<void>;
}

/** A model writes a longer result's summary, and the reader gets its lines from Docent. */
const MOST_LINES = 60;
/** So few belong in the reply itself, even with a chart below it. */
const FEW_LINES = 12;
const MOST_COLUMNS = 12;
const MAX_CELL_CHARS = 200;
const MOST_NEAREST = 10;

/** Which days the table spans, where a query picks months: "April of any year" may be of one year only. */
function periodsOf({ table, query }: QueryOutcome): string[] {
  return table.columns.flatMap(({ name }, at) => {
    const range = table.profile.columns[at]?.range;
    const isPicked = query.where.some(({ columns, test }) => test === "month" && columns.includes(name));
    return isPicked && range ? `In the table, ${name} runs from ${range[0]} to ${range[1]}.` : [];
  });
}

/** The columns that were asked for, and any that rows were sorted by. Else all, unless they are very many. */
function positionsOf(outcome: QueryOutcome): number[] {
  const { select, sort } = outcome.query;
  const names = outcome.result.columns.map(({ name }) => name);
  const asked = names.flatMap((name, at) => (select.includes(name) || name === sort?.column ? at : []));
  if (select.length > 0 && outcome.query.measures.length + outcome.query.groups.length === 0) return asked;
  return names.length <= MOST_COLUMNS ? [...names.keys()] : shownColumns(outcome);
}

/** The tables that one question may see, as a chat model uses them. */
export class TableTools {
  readonly schema = QUERY_SCHEMA;
  /** By the names that the model calls them. Sheets with the same columns are also there as one. */
  readonly named: ReadonlyMap<string, TableOutline>;

  constructor(
    private readonly tables: TableAccess,
    private readonly outlines: readonly TableOutline[],
    private readonly words: Words,
  ) {
    const taken = new Set<string>();
    const nameOf = ({ name, parts }: TableOutline) => (parts ? `${name} (all ${parts.length} sheets together)` : name);
    this.named = new Map(withJoinedSheets(outlines).map((table) => [freeName(nameOf(table), taken), table]));
  }

  describe(name: string, tokens: number): string {
    return describeTable(name, this.find(name), tokens);
  }

  /** Rejects with an `input` error that tells the model its mistake. */
  async query(written: WrittenQuery): Promise<TableResult> {
    const table = this.find(written.table);
    const chosen = { table, query: queryOf(written, table.columns) };
    const absent = await resolveNames(this.tables, chosen);
    if (absent !== undefined)
      throw refuse(
        `No row has ${JSON.stringify(absent)} in that column. Try "contains" or another column, and never leave the condition out.`,
      );
    return this.resultOf(chosen, written.show);
  }

  /** The planner's query, for a model that cannot write one. The model sees what was asked, and judges whether it fits. */
  async plan(question: string): Promise<TableResult | undefined> {
    const [best] = await planFor(this.tables, question, this.outlines);
    return best && "query" in best ? this.resultOf(best) : undefined;
  }

  async nearest(name: string, text: string): Promise<TableResult> {
    const outline = this.find(name);
    const table = await this.tables.read(outline);
    const { rows, compared, isUnfinished } = await nearestRows(this.tables.parts, table, text, { count: MOST_NEAREST });
    const title = `The ${rows.length} rows of ${name} nearest in meaning to "${text}", of ${compared} compared and ${table.rowCount} in all`;
    const lines = rows.map((near) => ({
      block: { kind: "paragraph", text: summaryOf(IN_ENGLISH, table, near) } as const,
      grounds: groundsOfRow(table, near.row),
    }));
    const attach = ({ notices }: ReplyContext) => {
      addNearestCaveats(notices, this.words, table, { rows, isUnfinished });
      return Promise.resolve();
    };
    return { title, lines, attach };
  }

  private find(name: string): TableOutline {
    return this.named.get(name) ?? findTable(this.outlines, name);
  }

  private async resultOf({ table, query }: ChosenQuery, show = false): Promise<TableResult> {
    const outcome = { table, query, result: await this.tables.query(table, query) };
    const { lines, total } = outcome.result;
    const grounds = await groundsOfResult(this.tables, outcome);
    const isRows = query.groups.length + query.measures.length === 0;
    const positions = positionsOf(outcome);
    const rowOf = (cells: string[], header?: boolean): Block => ({
      kind: "row",
      header,
      text: cells.map((cell) => shorten(cell.replace(/\s+/g, " "), MAX_CELL_CHARS)).join(" | "),
    });
    const isCut = total > MOST_LINES;
    const remarks = [
      `${total} ${total === 1 ? "line" : "lines"} in all${isCut ? `, of which the first ${MOST_LINES} follow` : ""}.`,
      ...coverageOf(IN_ENGLISH, outcome),
      ...periodsOf(outcome),
    ];
    const blocks: Block[] = [
      { kind: "paragraph", text: remarks.join(" ") },
      rowOf(
        positions.map((at) => resultHeadingOf(IN_ENGLISH, outcome, at)),
        true,
      ),
      ...lines
        .slice(0, MOST_LINES)
        .map(resultFormatter(IN_ENGLISH, outcome, positions))
        .map((cells) => rowOf(cells)),
    ];
    return {
      title: describeQuery(IN_ENGLISH, outcome),
      isShown: (show && total > FEW_LINES) || isCut,
      lines: blocks.map((block) => ({ block, grounds })),
      attach: async (context) => {
        context.queries.add(describeQuery(this.words, outcome));
        context.notices.add(coverageOf(this.words, outcome).join(" "));
        if ((show || isCut) && total > 0) await showLines(context, outcome, isRows);
      },
    };
  }
}
