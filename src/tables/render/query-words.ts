import type { Condition, Group, Measure, Query } from "../../core/table-query.js";
import type { Column } from "../../core/table.js";
import { shownCell } from "./shown-cell.js";

const MONTH = new Intl.DateTimeFormat("en", { month: "long", timeZone: "UTC" });
const monthName = (month: number) => MONTH.format(Date.UTC(2000, month - 1));
const OF_FIGURES = { "<": "under", "<=": "at most", ">": "over", ">=": "at least" };
const OF_DATES = { "<": "before", "<=": "no later than", ">": "after", ">=": "no earlier than" };
const MOST_NAMED = 8;

/** "a, b and c" */
export function listed(items: readonly string[], word = "and", most = MOST_NAMED): string {
  const all = items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} more`] : items;
  return [all.slice(0, -1).join(", "), ...all.slice(-1)].filter(Boolean).join(` ${word} `);
}

export const nameOfGroup = ({ column, period }: Group): string => (period ? `${period} of ${column}` : column);

const product = (column: string, times?: string) => (times ? `${times} × ${column}` : column);

export function nameOfMeasure({ aggregate, column, times }: Measure, columns: readonly Column[], noun = "row"): string {
  if (column === undefined) return `Number of ${noun}s`;
  const isDate = columns.some(({ name, type }) => name === column && type === "date");
  const lead = {
    count: "Number of values in",
    distinct: "Number of different values of",
    sum: "Sum of",
    average: "Average of",
    median: "Median of",
    minimum: isDate ? "Earliest" : "Lowest",
    maximum: isDate ? "Latest" : "Highest",
  };
  return `${lead[aggregate]} ${product(column, times)}`;
}

function testInWords({ test, values, not }: Omit<Condition, "columns">, column: Column): string {
  const isDate = column.type === "date";
  const shown = [...new Set(values)].map((value) => {
    if (test === "month") return monthName(Number(value));
    const [, year, month] = /^(\d{4})-(\d\d)$/.exec(isDate ? String(value) : "") ?? [];
    if (year) return `${monthName(Number(month))} ${year}`;
    return column.type === "text" ? `“${value}”` : shownCell({ ...column, type: "number" }, value, 10);
  });
  const [is, any] = [not ? "is not" : "is", listed(shown, "or")];
  if (test === "empty") return `${is} empty`;
  if (test === "contains") return `${not ? "does not contain" : "contains"} ${any}`;
  if (test === "between") return `${is} from ${shown.join(" to ")}`;
  if (test === "month") return `${is} in ${any} of any year`;
  if (test === "is") return `${is} ${isDate && String(values[0]).length < 10 ? "in " : ""}${any}`;
  return `${is} ${(isDate ? OF_DATES : OF_FIGURES)[test]} ${any}`;
}

/** "where Customer is “Ana Ruiz” and Amount is over 500", or nothing. */
function whereInWords({ where }: Pick<Query, "where">, columns: readonly Column[]): string {
  const conditions = where.map((condition) => {
    const column = columns.find(({ name }) => name === condition.columns[0]) as Column;
    return `${listed(
      condition.columns.map((name) => product(name, condition.times)),
      condition.not ? "and" : "or",
    )} ${testInWords(condition, column)}`;
  });
  return conditions.length > 0 ? `where ${conditions.join(" and ")}` : "";
}

const capital = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

function endOf({ sort }: Query, columns: readonly Column[]): string {
  const type = columns.find(({ name }) => name === sort?.column)?.type;
  const ends = type === "date" ? ["earliest", "latest"] : type === "text" ? ["first", "last"] : ["lowest", "highest"];
  return ends[Number(sort?.descending ?? false)] ?? "";
}

function rowsInWords(query: Query, columns: readonly Column[], noun: string): string {
  const { select, sort, limit, per } = query;
  const [key, where] = [product(sort?.column ?? "", sort?.times), whereInWords(query, columns)];
  if (limit === undefined) {
    const order = sort && `, sorted by ${key}${sort.descending ? ", descending" : ""}`;
    return [listed(select) || `${capital(noun)}s`, where].filter(Boolean).join(" ") + (order ?? "");
  }
  const rows = limit === 1 ? noun : `${limit} ${noun}s`;
  const ranked = sort ? `the ${rows} with the ${endOf(query, columns)} ${key}` : `the first ${rows}`;
  const subject = select.length > 0 ? `${listed(select)} of ${ranked}` : capital(ranked);
  return [subject, per && `for each ${per}`, where].filter(Boolean).join(" ");
}

/** "Sum of Amount by Vendor where Date is in 2024, the highest 5". `noun` is what a row is called. */
export function queryInWords(query: Query, columns: readonly Column[], noun = "row"): string {
  const { groups, measures, having, sort, limit, per } = query;
  if (groups.length + measures.length === 0) return rowsInWords(query, columns, noun);
  const figures = measures.map((measure) =>
    nameOfMeasure(measure, columns, noun).replace(/^./, (first) => first.toLowerCase()),
  );
  const by = listed(groups.map(nameOfGroup));
  const subject = measures.length > 0 ? capital(listed(figures)) + (by && ` by ${by}`) : `Different values of ${by}`;
  const end = sort ? endOf(query, columns) : "first";
  const order =
    limit === undefined
      ? sort && `${end} at the top`
      : `the ${end}${limit === 1 ? "" : ` ${limit}`}${per ? ` for each ${per}` : ""}`;
  const kept = having && `if that ${testInWords(having, { name: "", type: "number" })}`;
  return [[subject, whereInWords(query, columns)].filter(Boolean).join(" "), kept, order].filter(Boolean).join(", ");
}
