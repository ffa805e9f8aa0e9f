import type { Condition, Group, Measure, Query } from "../../core/table-query.js";
import type { Column } from "../../core/table.js";
import { spacedTerms } from "./terms.js";
import { comparable } from "./layout.js";

const FUNCTIONS = { count: "count", sum: "sum", average: "avg", minimum: "min", maximum: "max" };
const OPERATORS = { "<": "<", "<=": "<=", ">": ">", ">=": ">=", is: "=" };
const PERIOD_CHARS = { year: 4, month: 7, day: 10 };
/** Sums of equal amounts must tie, whatever binary noise their order leaves. */
const DECIMALS = 8;

export const INVOICE_ID = "InvoiceId";

/** Writes the parts of one statement. Only fixed words and positions go into its text, and every value is a parameter. */
export class Sql {
  readonly parameters: (string | number)[] = [];

  constructor(
    private readonly columns: readonly Column[],
    private readonly ofInvoices = false,
  ) {}

  parameter(value: string | number): string {
    return `?${this.parameters.push(value)}`;
  }

  /** What a column is compared by, or its product with another. */
  value(name: string, times?: string): string {
    return times === undefined ? `v${this.at(name)}` : `round(v${this.at(name)} * v${this.at(times)}, ${DECIMALS})`;
  }

  where({ where, shift }: Pick<Query, "where" | "shift">): string {
    const all = where.map((condition) => this.condition(condition)).join(" AND ") || "1";
    if (!shift) return all;
    return `id - ${this.parameter(shift)} IN (SELECT id FROM t WHERE ${all}) AND NOT coalesce(${all}, 0)`;
  }

  /** What rows are grouped by, and how the group is shown. */
  group({ column, period }: Group): { key: string; shown: string } {
    const value = this.value(column);
    if (!period) {
      const { apartBy } = this.columns[this.at(column)] as Column;
      const key =
        apartBy === undefined ? this.identity(column) : `coalesce(${value}, '?' || ${this.value(apartBy)}, source)`;
      return { key, shown: `min(CASE WHEN ${value} NOT NULL THEN c${this.at(column)} END)` };
    }
    const key =
      period === "quarter"
        ? `substr(${value}, 1, 4) || '-Q' || ((substr(${value}, 6, 2) + 2) / 3)`
        : `substr(${value}, 1, ${PERIOD_CHARS[period]})`;
    return { key, shown: key };
  }

  measure({ aggregate, column, times }: Measure): string {
    if (column === undefined) return "count(*)";
    const value = this.value(column, times);
    if (aggregate === "distinct") return `count(DISTINCT ${times === undefined ? this.identity(column) : value})`;
    if (aggregate === "median") {
      const sorted = `json_group_array(${value} ORDER BY ${value}) FILTER (WHERE ${value} NOT NULL)`;
      const middle = (less: number) => `json_extract(${sorted}, '$[' || ((count(${value}) - ${less}) / 2) || ']')`;
      return `round((${middle(1)} + ${middle(0)}) / 2.0, ${DECIMALS})`;
    }
    const call = `${FUNCTIONS[aggregate]}(${value})`;
    return aggregate === "sum" || aggregate === "average" ? `round(${call}, ${DECIMALS})` : call;
  }

  /** A test of a figure or a date. A date is compared as far as the value goes, so "2024-03" is all of March. */
  test(subject: string, { test, values }: Pick<Condition, "test" | "values">, isDate = false): string {
    const compare = (operator: string, value: string | number = "") =>
      isDate
        ? `substr(${subject}, 1, ${String(value).length}) ${operator} ${this.parameter(String(value))}`
        : `${subject} ${operator} ${this.parameter(value)}`;
    if (test === "empty") return `${subject} IS NULL`;
    if (test === "between") return `${compare(">=", values[0])} AND ${compare("<=", values[1])}`;
    const one = (value: string | number) => {
      if (test === "month") return `substr(${subject}, 6, 2) + 0 = ${this.parameter(value)}`;
      if (test === "contains") return `instr(${subject}, ${this.parameter(spacedTerms(String(value)))}) > 0`;
      return compare(OPERATORS[test], value);
    };
    return values.map(one).join(" OR ");
  }

  private condition({ columns, test, values, not, times, than }: Condition): string {
    const tests = columns.map((name) => {
      const at = this.at(name);
      const { type } = this.columns[at] as Column;
      if (test === "empty") return `c${at} IS NULL`;
      if (than !== undefined) return `${this.value(name)} ${OPERATORS[test as "is"]} ${this.value(than)}`;
      if (test === "contains") return this.test(`w${at}`, { test, values });
      return this.test(
        this.value(name, times),
        { test, values: type === "text" ? values.map(comparable) : values },
        type === "date",
      );
    });
    const any = `(${tests.join(" OR ")})`;
    // An empty cell is not "paid". But it is neither over 500 nor not over it.
    return !not ? any : test === "is" || test === "contains" ? `NOT coalesce(${any}, 0)` : `NOT ${any}`;
  }

  /** What tells a column's values apart. Two invoices may have the same number, or none. */
  private identity(name: string): string {
    const value = this.value(name);
    return this.ofInvoices && name === INVOICE_ID ? `source || ' ' || coalesce(${value}, '')` : value;
  }

  private at(name: string): number {
    return this.columns.findIndex((column) => column.name === name);
  }
}
