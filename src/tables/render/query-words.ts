import type { Words } from "../../core/i18n/words.js";
import type { Condition, Group, Measure, Query } from "../../core/table-query.js";
import type { Column, TableOutline } from "../../core/table.js";
import { shownCell } from "./shown-cell.js";
import { capital, countedRows, joinedBy, listed, readableName, rowNoun } from "./wording.js";

type Described = Pick<TableOutline, "kind" | "columns">;

const OF_FIGURES = { "<": "queryUnder", "<=": "queryAtMost", ">": "queryOver", ">=": "queryAtLeast" } as const;
const OF_DATES = { "<": "queryBefore", "<=": "queryNoLater", ">": "queryAfter", ">=": "queryNoEarlier" } as const;
const BY_PERIOD = { year: "queryYearOf", quarter: "queryQuarterOf", month: "queryMonthOf", day: "queryDayOf" } as const;

export const product = (column: string, times?: string) => [times ?? [], column].flat().map(readableName).join(" × ");

function monthName({ language }: Words, month: number): string {
  return new Intl.DateTimeFormat(language, { month: "long", timeZone: "UTC" }).format(Date.UTC(2000, month - 1));
}

export const nameOfGroup = (words: Words, { column, period }: Group): string =>
  period ? words.plain(BY_PERIOD[period], { column: readableName(column) }) : readableName(column);

/** As it stands inside a sentence: "sum of Amount". */
export function measureInWords(words: Words, { aggregate, column, times }: Measure, table: Described): string {
  if (column === undefined) return words.plain("queryCountRows", { rows: rowNoun(words, table, "many") });
  const isDate = table.columns.some(({ name, type }) => name === column && type === "date");
  const phrases = {
    count: "queryCount",
    distinct: "queryDistinct",
    sum: "querySum",
    average: "queryAverage",
    median: "queryMedian",
    minimum: isDate ? "queryEarliest" : "queryMinimum",
    maximum: isDate ? "queryLatest" : "queryMaximum",
  } as const;
  return words.plain(phrases[aggregate], { column: product(column, times) });
}

/** The heading of a measure's column in a result. */
export const nameOfMeasure = (words: Words, measure: Measure, columns: Column[]): string =>
  capital(measureInWords(words, measure, { kind: "sheet", columns }));

/** "March 2024" for "2024-03". Nothing for any other text. */
export function monthInWords(words: Words, value: string): string | undefined {
  const [, year, month] = /^(\d{4})-(\d\d)$/.exec(value) ?? [];
  return year && words.plain("queryMonthAndYear", { month: monthName(words, Number(month)), year });
}

function valueInWords(words: Words, column: Column, value: string | number): string {
  const month = column.type === "date" && monthInWords(words, String(value));
  if (month) return month;
  if (column.type === "text") return words.plain("tableQuoted", { text: String(value) });
  return shownCell({ ...column, type: "number" }, value, { mostDecimals: 10, language: words.language });
}

type Test = Omit<Condition, "columns">;

/** What a cell is held against: "“North” or “South”", "5 to 10", or another column. */
function valuesInWords(words: Words, { test, values, than }: Test, column: Column): string {
  if (than !== undefined) return readableName(than);
  const shown = [...new Set(values)].map((each) =>
    test === "month" ? monthName(words, Number(each)) : valueInWords(words, column, each),
  );
  return test === "between" ? joinedBy(words, "tableRange", shown) : listed(words, shown, "tableOr");
}

/** "over 500", "in March 2024". Nothing for a test that is no bound. */
export function boundInWords(words: Words, condition: Test, column: Column): string | undefined {
  const { test, values } = condition;
  const [isDate, value] = [column.type === "date", valuesInWords(words, condition, column)];
  if (test === "empty" || test === "contains") return undefined;
  if (test === "between") return words.plain("queryFrom", { value });
  if (test === "month") return words.plain("queryInAnyYear", { value });
  if (test !== "is") return words.plain((isDate ? OF_DATES : OF_FIGURES)[test], { value });
  return isDate && String(values[0]).length < 10 ? words.plain("queryIn", { value }) : undefined;
}

/** "Amount is over 500". `subject` is what the sentence calls the column. */
export function testInWords(words: Words, subject: string, condition: Test, column: Column): string {
  const { test, not } = condition;
  const [value, bound] = [valuesInWords(words, condition, column), boundInWords(words, condition, column)];
  if (bound) return words.plain(not ? "queryOutside" : "queryWithin", { column: subject, bound });
  if (test === "empty") return words.plain(not ? "queryFilled" : "queryEmpty", { column: subject });
  if (test === "contains") return words.plain(not ? "queryLacks" : "queryContains", { column: subject, value });
  return words.plain(not ? "queryIsNot" : "queryIs", { column: subject, value });
}

/** "Rows where Customer is “Ana Ruiz” and Amount is over 500" */
export function withConditions(
  words: Words,
  subject: string,
  { where }: Pick<Query, "where">,
  { columns }: Described,
): string {
  const conditions = where.map((condition) => {
    const column = columns.find(({ name }) => name === condition.columns[0]) as Column;
    const names = condition.columns.map((name) => product(name, condition.times));
    return testInWords(words, listed(words, names, condition.not ? "tableAnd" : "tableOr"), condition, column);
  });
  if (conditions.length === 0) return subject;
  return words.plain("queryWhere", { subject, conditions: joinedBy(words, "tableAnd", conditions) });
}

/** The end of the order that comes first: "highest", "earliest". */
export function endOf(words: Words, { sort, measures }: Query, { columns }: Described): string {
  const type = columns.find(({ name }) => name === sort?.column)?.type;
  if (!sort) return words.plain("queryEndFirst");
  if (type === "date") return words.plain(sort.descending ? "queryEndLatest" : "queryEndEarliest");
  if (type === "text" || (sort.column === undefined && measures.length === 0))
    return words.plain(sort.descending ? "queryEndLast" : "queryEndFirst");
  return words.plain(sort.descending ? "queryEndHighest" : "queryEndLowest");
}

const forEach = (words: Words, subject: string, { per }: Query) =>
  per ? words.plain("queryForEach", { subject, column: readableName(per) }) : subject;

export function rowsInWords(words: Words, query: Query, table: Described): string {
  const { select, sort, limit } = query;
  const [columns, key] = [listed(words, select.map(readableName)), product(sort?.column ?? "", sort?.times)];
  if (limit === undefined) {
    if (query.shift) {
      const rows = withConditions(
        words,
        words.plain(query.shift > 0 ? "queryRowAfter" : "queryRowBefore"),
        query,
        table,
      );
      return select.length > 0 ? words.plain("queryColumnsOf", { columns, rows }) : capital(rows);
    }
    const subject = withConditions(words, columns || capital(rowNoun(words, table, "many")), query, table);
    return sort ? words.plain(sort.descending ? "querySortedDown" : "querySorted", { subject, key }) : subject;
  }
  const values = {
    rows: limit === 1 ? rowNoun(words, table, "one") : countedRows(words, table, String(limit)),
    end: endOf(words, query, table),
    key,
  };
  const ranked = limit === 1 ? "queryRankedRow" : "queryRankedRows";
  const rows = words.plain(
    sort?.column === undefined ? (limit === 1 ? "queryEndRow" : "queryEndRows") : ranked,
    values,
  );
  const subject = select.length > 0 ? words.plain("queryColumnsOf", { columns, rows }) : capital(rows);
  return withConditions(words, forEach(words, subject, query), query, table);
}

/** Which groups are kept, and in what order: "the highest 5". */
function orderInWords(words: Words, query: Query, table: Described): string | undefined {
  const { sort, limit } = query;
  const end = endOf(words, query, table);
  if (limit === undefined) return sort && words.plain("queryEndAtTop", { end });
  return forEach(words, words.plain(limit === 1 ? "queryTopOne" : "queryTopFew", { end, count: String(limit) }), query);
}

/** What a result has only one of. The sum of one value is that value, and one different value is just the value. */
export interface Singles {
  row: boolean;
  line: boolean;
}

function subjectInWords(words: Words, { groups, measures }: Query, table: Described, single: Singles): string {
  const by = listed(
    words,
    groups.map((group) => nameOfGroup(words, group)),
  );
  const [first] = measures;
  if (!first) return single.line ? by : words.plain("queryValuesOf", { groups: by });
  const named = measures.map((measure) => measureInWords(words, measure, table));
  if (single.row && groups.length === 0 && first.aggregate === "sum")
    return listed(words, named.with(0, product(first.column ?? "", first.times)));
  const figures = capital(listed(words, named));
  return by ? words.plain("queryBy", { figures, groups: by }) : figures;
}

/** "Sum of Amount by Vendor where Date is in 2024, the highest 5" */
export function queryInWords(words: Words, query: Query, table: Described, single: Singles): string {
  const { groups, measures, having } = query;
  if (groups.length + measures.length === 0) return rowsInWords(words, query, table);
  const subject = withConditions(words, subjectInWords(words, query, table, single), query, table);
  const condition = having && testInWords(words, words.plain("queryThat"), having, { name: "", type: "number" });
  return [subject, condition && words.plain("queryHaving", { condition }), orderInWords(words, query, table)]
    .filter(Boolean)
    .join(words.plain("tableClauseComma"));
}
