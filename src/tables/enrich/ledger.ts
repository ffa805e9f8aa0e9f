import type { Cell, NewColumn, Table } from "../../core/table.js";
import { forEachInTurns, mapInTurns } from "../worker/turns.js";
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

/** One new column: its cells and its failures' causes by input, and the inputs that an earlier run had filled. */
interface Book {
  name: string;
  recipe: string;
  cells: Map<string, string>;
  errors: Map<string, string>;
  kept: Set<string>;
}

type Inputs = readonly (string | undefined)[];

const indexOfGenerated = ({ columns }: Table, name: string) =>
  columns.findIndex((column) => column.generated && column.name.toLowerCase() === name.toLowerCase());

/** The cells that an earlier run made by the same recipe. */
async function earlier(table: Table, inputs: Inputs, name: string, recipe: string): Promise<Map<string, string>> {
  const [at, found] = [indexOfGenerated(table, name), new Map<string, string>()];
  await forEachInTurns(table.columns[at]?.generated?.recipe === recipe ? table.rows : [], ({ cells }, row) => {
    const [input, cell = null] = [inputs[row], cells[at]];
    if (input !== undefined && cell !== null) found.set(input, String(cell));
  });
  return found;
}

/** What has been asked for each distinct input, in this run or an earlier one. */
export class EnrichCache {
  private constructor(
    private readonly table: Table,
    private readonly filler: Filler,
    private readonly inputs: Inputs,
    private readonly books: Book[],
  ) {}

  /** Only rows of `library`'s own files are filled. */
  static async open(table: Table, filler: Filler, library: string): Promise<EnrichCache> {
    const isOwn = (source: number) => table.sources[source]?.library === library;
    const inputs = await mapInTurns(table.rows, (row) => (isOwn(row.source) ? filler.inputOf(row) : undefined));
    const books: Book[] = [];
    for (const { name, recipe } of filler.columns) {
      const [cells, kept] = [await earlier(table, inputs, name, recipe), new Set<string>()];
      await forEachInTurns(cells.keys(), (input) => kept.add(input));
      books.push({ name, recipe, cells, errors: await earlier(table, inputs, `${name} error`, recipe), kept });
    }
    return new EnrichCache(table, filler, inputs, books);
  }

  /** Inputs that failed before come last, so that they cannot keep the others from their turn. */
  async wants(): Promise<Want[]> {
    const [fresh, failed, seen] = [[] as Want[], [] as Want[], new Set<string>()];
    await forEachInTurns(this.inputs, (input) => {
      if (input === undefined || seen.has(input)) return;
      seen.add(input);
      const columns = this.books.flatMap(({ cells }, at) => (cells.has(input) ? [] : at));
      if (columns.length > 0)
        (this.books.some(({ errors }) => errors.has(input)) ? failed : fresh).push({ input, columns });
    });
    return fresh.concat(failed);
  }

  fill(input: string, column: number, cell: string): void {
    this.books[column]?.cells.set(input, cell);
    this.books[column]?.errors.delete(input);
  }

  fail(input: string, column: number, cause: string): void {
    this.books[column]?.errors.set(input, cause);
  }

  /** The new columns as they stand. An error column is made at the first failure. */
  async columns(): Promise<NewColumn[]> {
    const made: NewColumn[] = [];
    for (const { name, recipe, cells, errors } of this.books) {
      made.push(await this.columnOf(name, recipe, cells, this.filler.mayBeNumbers));
      if (errors.size > 0 || indexOfGenerated(this.table, `${name} error`) >= 0)
        made.push(await this.columnOf(`${name} error`, recipe, errors, false));
    }
    return made;
  }

  async report(): Promise<ColumnReport[]> {
    const reports: ColumnReport[] = [];
    for (const { name, cells, errors, kept } of this.books) {
      const counts = { filled: 0, kept: 0, failed: 0, empty: 0 };
      await forEachInTurns(this.inputs, (input) => {
        counts.empty += Number(input === undefined);
        if (input === undefined) return;
        counts.filled += Number(cells.has(input));
        counts.kept += Number(kept.has(input));
        counts.failed += Number(errors.has(input));
      });
      const left = this.inputs.length - counts.empty - counts.filled - counts.failed;
      reports.push({ name, ...counts, left, ...(counts.failed > 0 && { errorColumn: `${name} error` }) });
    }
    return reports;
  }

  /** The type follows from the cells as they were read, since a run goes on filling them meanwhile. */
  private async columnOf(
    name: string,
    recipe: string,
    texts: Map<string, string>,
    mayBeNumbers: boolean,
  ): Promise<NewColumn> {
    const counts = { filled: 0, numbers: 0 };
    const written = await mapInTurns(this.inputs, (input) => {
      const text = (input === undefined ? undefined : texts.get(input)) ?? null;
      counts.filled += Number(text !== null);
      counts.numbers += Number(text !== null && NUMBER.test(text));
      return text;
    });
    const isNumbers = mayBeNumbers && counts.filled > 0 && counts.numbers === counts.filled;
    const cells: Cell[] = isNumbers
      ? await mapInTurns(written, (text) => (text === null ? null : Number(text)))
      : written;
    return { column: { name, type: isNumbers ? "number" : "text", generated: { recipe } }, cells };
  }
}
