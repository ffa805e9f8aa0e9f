import type { Hit } from "../core/answer.js";
import type { Document } from "../core/document.js";
import { findFile } from "../core/file-name.js";
import type { Words } from "../core/i18n/words.js";
import { librariesOf, type Scope } from "../core/scope.js";
import type { Query, QueryResult, ValueMatch } from "../core/table-query.js";
import type { Cell, NewColumn, Table, TableOutline } from "../core/table.js";
import { checkTarget } from "./enrich/check-target.js";
import type { EnrichRequest } from "./enrich/enrich.js";
import type { Enriched } from "./enrich/enriched.js";
import { derive } from "./extract/derive.js";
import type { TableAccess, TableParts } from "./parts.js";
import type { Plan, Unanswered } from "./planner/plan.js";
import { findTable } from "./query/find-table.js";
import type { ChosenQuery } from "./query/tool-call.js";
import { placedLines, withPlaces } from "./render/export/with-places.js";
import type { Answered } from "./render/headline.js";
import { leftOutNotice } from "./render/left-out.js";
import type { DrawnMap, MapRequest } from "./render/map/draw-map.js";
import type { ReplyContext } from "./render/reply-context.js";
import { isWhole } from "./store/derived-file.js";
import { Outlines, sheetIndexOf } from "./store/outlines.js";
import { RowStore } from "./store/row-store.js";
import type { TableTools } from "./table-tools.js";
import { packList } from "./worker/packed.js";
import type { SentAddition } from "./worker/rows.js";
import { apart, forQuestion } from "./worker/threads.js";
import { forEachInTurns, mapInTurns } from "./worker/turns.js";

export { lineFormatter } from "./render/shown-cell.js";
export { sentencesOfRun, serviceInWords } from "./render/enriched.js";
export { MAP_POINTS } from "./render/map/sample.js";
export { indexOfColumn } from "./query/find-column.js";
export { withPlaces };
export type { TableResult } from "./table-tools.js";
export type { TableTools };
export type { Recipe } from "./enrich/enrich.js";
export type { Plan, Planned } from "./planner/plan.js";
export type { ChosenQuery, DrawnMap, Enriched, EnrichRequest, MapRequest, TableParts, Unanswered };

/** Invoices and sheets as rows. This is the one module of its folder that others import, and it loads the rest on first use. */
export class Tables implements TableAccess {
  private readonly rowStore: RowStore;
  private readonly known: Outlines;

  constructor(readonly parts: TableParts) {
    this.rowStore = new RowStore(parts.store);
    this.known = new Outlines(this.rowStore, (document) => this.mend(document));
  }

  derive(document: Document, content: Uint8Array, signal: AbortSignal): Promise<void> {
    return derive(this.parts, this.rowStore, { document, content, signal });
  }

  async outlines(documents: readonly Document[]): Promise<TableOutline[]> {
    return (await this.known.of(documents)).tables;
  }

  /** `outlines` for a question. The answer gets a notice for each sheet that it seems to need, and that has no table. */
  async outlinesFor(context: ReplyContext, question: string, documents: readonly Document[]): Promise<TableOutline[]> {
    const { tables, leftOut } = await this.known.of(documents);
    if (leftOut.length === 0) return tables;
    const { neededSheets } = await import("./planner/needed-sheets.js");
    const asked = { question, language: context.words.language, isOfOneFile: documents.length === 1 };
    for (const sheet of await neededSheets(asked, leftOut))
      context.notices.add(leftOutNotice(context.words, sheet.file, sheet));
    return tables;
  }

  async read(outline: TableOutline): Promise<Table> {
    return { ...outline, rows: await this.known.rows(outline) };
  }

  async match(outline: TableOutline, text: string): Promise<ValueMatch[]> {
    return (
      (await forQuestion("match", [outline.id, text])) ??
      ((await forQuestion("match", [outline.id, text, await this.known.contents(outline)])) as ValueMatch[])
    );
  }

  async query(outline: TableOutline, query: Query): Promise<QueryResult> {
    return (
      (await forQuestion("query", [outline.id, query])) ??
      ((await forQuestion("query", [outline.id, query, await this.known.contents(outline)])) as QueryResult)
    );
  }

  /** Turns a question into a query of the tables that it seems to be about. They `areAlone` if no text is beside them. */
  async plan(question: string, tables: readonly TableOutline[], areAlone?: boolean): Promise<Plan[]> {
    return (await import("./planner/plan-for.js")).planFor(this, question, tables, areAlone);
  }

  /** Some tables as a chat model uses them. `words` are the asker's. */
  async toolsFor(outlines: readonly TableOutline[], words: Words): Promise<TableTools> {
    return new (await import("./table-tools.js")).TableTools(this, outlines, words);
  }

  /** Writes a query's result into an answer. */
  async writeResult(context: ReplyContext, outcome: Answered): Promise<void> {
    return (await import("./render/query-reply.js")).writeResult(this, context, outcome);
  }

  /** Answers "reviews like 'desserts'" with the nearest rows. Gives false for any other question. */
  async writeNearest(context: ReplyContext, question: string, tables: readonly TableOutline[]): Promise<boolean> {
    return (await import("./render/nearest-reply.js")).writeNearest(this, context, { question, tables });
  }

  /** Asks which of a question's readings is meant, or says why the rows give no answer and what they could answer. */
  async writeDecline(
    context: ReplyContext,
    question: string,
    failed: Plan & Unanswered,
    tables: readonly TableOutline[],
  ): Promise<"clarify" | "unknown"> {
    const offer = await (await import("./planner/choices.js")).choicesFor(this, question, failed, tables);
    return (await import("./render/decline.js")).writeDecline(context, failed, offer);
  }

  /** Names the other tables that could have answered. */
  async writeRivals(context: ReplyContext, rivals: readonly TableOutline[]): Promise<void> {
    (await import("./render/decline.js")).writeRivals(context, rivals);
  }

  /** The tables of the asker's library and the shared one. */
  async list(scope: Scope): Promise<TableOutline[]> {
    const libraries = await Promise.all(librariesOf(scope).map((each) => this.parts.store.catalog.visible([each])));
    const visible = libraries.flat().filter(({ file }) => !scope.except?.includes(file));
    return this.outlines(scope.within?.flatMap((name) => findFile(visible, name) ?? []) ?? visible);
  }

  /** The table that someone means by a name. Rejects with an `input` error that names those there are. */
  async find(scope: Scope, name: string): Promise<TableOutline> {
    return findTable(await this.list(scope), name);
  }

  /** `find`, with the table's rows. */
  async load(scope: Scope, name: string): Promise<Table> {
    return this.read(await this.find(scope, name));
  }

  /** A table as a file. Each invoice and line item has its file and page in it. */
  async export(table: Table, format: "csv" | "xlsx"): Promise<Uint8Array> {
    const { columns, lines } = placedLines(table);
    const file = await apart("export", [format, table.name, columns, await packList(lines)]);
    return Buffer.from(file.buffer, file.byteOffset, file.length);
  }

  /** Adds columns to a table: translations, or a chat model's reply for each row. */
  async enrich(request: EnrichRequest): Promise<Enriched> {
    return (await import("./enrich/enrich.js")).enrich(this, request);
  }

  /** Draws a table's rows by their meaning, or the passages of a file or a library. */
  async map(request: MapRequest): Promise<DrawnMap> {
    return (await import("./render/map/draw-map.js")).drawMap(this, request);
  }

  /** The files that `map` would draw for a name. Rejects with an `input` error if it names nothing. */
  async mapSources(library: string, name: string): Promise<readonly Document[]> {
    return (await (await import("./render/map/draw-map.js")).findMapped(this, library, name)).sources;
  }

  /** What a message wants a map of, if it asks for one in its own words. */
  async mapAsked(library: string, message: string): Promise<Pick<MapRequest, "name" | "color"> | undefined> {
    return (await import("./render/map/asked.js")).mapAsked(this, library, message);
  }

  /** Generated cells that hold every word of a query. The index has only what files say themselves. */
  async searchGenerated(documents: readonly Document[], query: string): Promise<Hit[]> {
    return (await import("./enrich/search.js")).searchGenerated(this, documents, query);
  }

  /** What a backup must keep of a file's tables. Nothing unless it has generated columns: the rest is read anew. */
  backUpColumns(document: Document): Promise<Uint8Array | undefined> {
    return this.rowStore.bytesWithGenerated(document.id);
  }

  /** Gives the result of `backUpColumns` to the file as it has been read here. Rejects if it is in another format. */
  async restoreColumns(document: Document, saved: Uint8Array): Promise<void> {
    if (!isWhole(saved)) throw new Error("They are in another format.");
    await this.rowStore.change(document, (bytes) => apart("restoreColumns", [bytes, saved]));
  }

  /**
   * Keeps generated columns with the files of `table`, in place of generated columns of the same names. It may be called
   * again and again with the same `table` as a run goes on. Only files of `library` are changed.
   */
  async saveColumns(library: string, table: Table, columns: readonly NewColumn[]): Promise<void> {
    checkTarget(
      table,
      library,
      columns.map(({ column }) => column.name),
    );
    const positions = table.sources.map((): number[] => []);
    await forEachInTurns(table.rows, ({ source }, at) => positions[source]?.push(at));
    for (const [source, document] of table.sources.entries()) {
      if (document.library !== library) continue;
      const additions: SentAddition[] = [];
      for (const { column, cells } of columns) {
        const numbered = (at: number): [number, Cell] => [table.rows[at]?.number ?? 0, cells[at] ?? null];
        const sent = await packList(await mapInTurns(positions[source] ?? [], numbered));
        additions.push({ kind: table.kind, sheet: sheetIndexOf(table), column, cells: sent });
      }
      await this.rowStore.change(document, (bytes) => apart("addColumns", [bytes, additions]));
    }
  }

  /** Makes a derived file anew that is damaged, or in an older format. */
  private async mend(document: Document): Promise<void> {
    const content = await this.parts.store.files.get(document.id);
    if (content) await this.derive(document, content, new AbortController().signal);
  }
}
