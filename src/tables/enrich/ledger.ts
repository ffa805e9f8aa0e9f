import type { Cell, NewColumn, Table } from "../../core/table.js";
import type { Filler } from "./filler.js";

/** An input, and the positions of the columns that still lack its cell. */
export interface Want {
  input: string;
  columns: number[];
}

/** How a new column stands, in rows. */
export interface ColumnReport {
  name: string;
  filled: number;
  /** Of the filled ones, those that an earlier run had made. */
  kept: number;
  failed: number;
  /** They have nothing to ask about. */
  empty: number;
  /** They have not been asked yet. */
  left: number;
  /** The column that holds the failures' causes. */
  errorColumn?: string;
}

const NUMBER = /^-?(0|[1-9]\d{0,14})(\.\d+)?$/;

/** What has been asked for each distinct input, in this run or an earlier one. */
export class EnrichCache {
  private readonly inputs: (string | undefined)[];
  private readonly books;

  /** Only rows of `library`'s own files are filled. */
  constructor(
    private readonly table: Table,
    private readonly filler: Filler,
    library: string,
  ) {
    const isOwn = (source: number) => table.sources[source]?.library === library;
    this.inputs = table.rows.map((row) => (isOwn(row.source) ? filler.inputOf(row) : undefined));
    this.books = filler.columns.map(({ name, recipe }) => {
      const [cells, errors] = [name, `${name} error`].map((own) => this.earlier(own, recipe)) as [
        Map<string, string>,
        Map<string, string>,
      ];
      return { name, recipe, cells, errors, kept: new Set(cells.keys()) };
    });
  }

  /** Inputs that failed before come last, so that they cannot keep the others from their turn. */
  wants(): Want[] {
    const wants = [...new Set(this.inputs)].flatMap((input) => {
      const columns = this.books.flatMap(({ cells }, at) => (input === undefined || cells.has(input) ? [] : at));
      return input !== undefined && columns.length > 0 ? { input, columns } : [];
    });
    const hasFailed = ({ input }: Want) => Number(this.books.some(({ errors }) => errors.has(input)));
    return wants.sort((a, b) => hasFailed(a) - hasFailed(b));
  }

  fill(input: string, column: number, cell: string): void {
    this.books[column]?.cells.set(input, cell);
    this.books[column]?.errors.delete(input);
  }

  fail(input: string, column: number, cause: string): void {
    this.books[column]?.errors.set(input, cause);
  }

  /** The new columns as they stand. An error column is made at the first failure. */
  columns(): NewColumn[] {
    return this.books.flatMap(({ name, recipe, cells, errors }) => {
      const isNumbers =
        this.filler.mayBeNumbers && cells.size > 0 && [...cells.values()].every((cell) => NUMBER.test(cell));
      const columnOf = (own: string, texts: Map<string, string>, type: "text" | "number"): NewColumn => ({
        column: { name: own, type, generated: { recipe } },
        cells: this.inputs.map((input): Cell => {
          const text = input === undefined ? undefined : texts.get(input);
          return text === undefined ? null : type === "number" ? Number(text) : text;
        }),
      });
      const hasErrors = errors.size > 0 || this.indexOf(`${name} error`) >= 0;
      return [
        columnOf(name, cells, isNumbers ? "number" : "text"),
        ...(hasErrors ? [columnOf(`${name} error`, errors, "text")] : []),
      ];
    });
  }

  report(): ColumnReport[] {
    const asked = this.inputs.filter((input) => input !== undefined);
    return this.books.map(({ name, cells, errors, kept }) => {
      const count = (among: { has(input: string): boolean }) => asked.filter((input) => among.has(input)).length;
      const [filled, failed] = [count(cells), count(errors)];
      const counts = { filled, kept: count(kept), failed, empty: this.inputs.length - asked.length };
      return {
        name,
        ...counts,
        left: asked.length - filled - failed,
        ...(failed > 0 && { errorColumn: `${name} error` }),
      };
    });
  }

  private indexOf(name: string): number {
    return this.table.columns.findIndex(
      (column) => column.generated && column.name.toLowerCase() === name.toLowerCase(),
    );
  }

  private earlier(name: string, recipe: string): Map<string, string> {
    const at = this.indexOf(name);
    if (this.table.columns[at]?.generated?.recipe !== recipe) return new Map();
    return new Map(
      this.table.rows.flatMap(({ cells }, row): [string, string][] => {
        const [input, cell = null] = [this.inputs[row], cells[at]];
        return input === undefined || cell === null ? [] : [[input, String(cell)]];
      }),
    );
  }
}
