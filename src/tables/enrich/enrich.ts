import type { ResultTable } from "../../core/answer.js";
import { PhrasedError } from "../../core/i18n/words.js";
import type { Translator } from "../../core/ports/translator.js";
import type { Table } from "../../core/table.js";
import { chatTranslator } from "./chat-translator.js";
import { checkTarget } from "./check-target.js";
import type { Enriched } from "./enriched.js";
import type { Filler } from "./filler.js";
import { indexOfColumn } from "../query/find-column.js";
import { EnrichCache } from "./ledger.js";
import { promptFiller, type Prompting } from "./prompt.js";
import { runFiller, type RunOptions } from "./run.js";
import { translationFiller, type Translation } from "./translation.js";
import type { TableAccess, TableParts } from "../parts.js";
import { positionsInTurns } from "../worker/turns.js";

export type Recipe = Translation | Prompting;

export interface EnrichRequest extends Partial<Pick<RunOptions, "signal" | "onProgress">> {
  library: string;
  table: string;
  recipe: Recipe;
  /** The most distinct inputs to ask about. The next run goes on with the rest. */
  limit?: number;
  /** Told how many distinct inputs will be asked about, once the request has been found sound. */
  onStart?: (inputs: number, service: string) => Promise<void>;
}

const PREVIEW_ROWS = 5;

async function translatorOf({ translator, chat }: TableParts): Promise<Translator> {
  if (translator) return translator();
  const model = await chat();
  if (model) return chatTranslator(model);
  throw new PhrasedError("setting", "enrichNoTranslator");
}

async function fillerOf(parts: TableParts, table: Table, recipe: Recipe): Promise<Filler> {
  if ("translate" in recipe) return translationFiller(table, recipe, await translatorOf(parts));
  const model = await parts.chat();
  if (!model) throw new PhrasedError("setting", "enrichNoModel");
  return promptFiller(table, recipe, model);
}

async function previewOf(table: Table, filler: Filler, ledger: EnrichCache): Promise<ResultTable> {
  const made = (await ledger.columns()).filter(({ column }) => filler.columns.some(({ name }) => name === column.name));
  const rows = await positionsInTurns(table.rows, (_, row) => made.some(({ cells }) => cells[row] !== null));
  const read = filler.reads.map((name) => indexOfColumn(table.columns, name));
  return {
    columns: [...filler.reads, ...made.map(({ column }) => column.name)],
    rows: rows
      .slice(0, PREVIEW_ROWS)
      .map((row) =>
        [...read.map((at) => table.rows[row]?.cells[at]), ...made.map(({ cells }) => cells[row])].map((cell) =>
          String(cell ?? ""),
        ),
      ),
    total: rows.length,
  };
}

/** Adds columns to a table of `library`. Cells that an earlier run made by the same recipe are kept, and not asked for again. */
export async function enrich(tables: TableAccess, request: EnrichRequest): Promise<Enriched> {
  const { library, recipe, limit, onProgress, signal = new AbortController().signal } = request;
  const table = await tables.load({ library }, request.table);
  const filler = await fillerOf(tables.parts, table, recipe);
  // Before anything is paid for.
  checkTarget(
    table,
    library,
    filler.columns.flatMap(({ name }) => [name, `${name} error`]),
  );
  const ledger = await EnrichCache.open(table, filler, library);
  const wants = (await ledger.wants()).slice(0, limit);
  await request.onStart?.(wants.length, filler.service);
  const run = await runFiller(filler, ledger, wants, {
    ...{ signal, onProgress, concurrency: tables.parts.settings.tables.enrichConcurrency },
    save: async () => tables.saveColumns(library, table, await ledger.columns()),
  });
  return {
    table: table.name,
    service: filler.service,
    columns: await ledger.report(),
    ...run,
    preview: await previewOf(table, filler, ledger),
  };
}
