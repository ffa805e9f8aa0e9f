import type { TableClient } from "@azure/data-tables";
import { versionAfter, type Document } from "../../../core/document.js";
import type { Catalog, DocumentProgress } from "../../../core/ports/catalog.js";
import type { Use } from "./account.js";
import { isSound, LibraryCache, rowOfFile } from "./library-cache.js";
import { hashKey, Rows, type RowKey } from "./rows.js";

/** A failed version is kept for whoever waits for it. A row cannot hold them all. */
const MOST_FAILED = 10;

const pointerOf = (id: string): RowKey => ({ partitionKey: hashKey(id), rowKey: "version" });
const isUnfinished = ({ state }: Document) => state !== "ready" && state !== "failed";
const isFailed = ({ state }: Document) => state === "failed";
const retired = (version: Document): Document => ({ ...version, state: "retired" });
const compare = (a: string, b: string) => (a < b ? -1 : Number(a > b));

/** All versions of a file share one row, oldest first, so each step of the catalog is one conditional write. */
export class TableCatalog implements Catalog {
  private readonly files: Rows<Document[]>;
  /** From a version's id to its file's row. */
  private readonly pointers: Rows<RowKey>;
  private readonly cache: LibraryCache;

  constructor(files: Use<TableClient>, versions: Use<TableClient>) {
    this.files = new Rows(files, (all) => ({
      library: JSON.stringify(all[0]?.library),
      work: all.some(isUnfinished) ? "open" : "done",
      failures: all.some(isFailed) ? "some" : "none",
    }));
    this.pointers = new Rows(versions);
    this.cache = new LibraryCache(this.files);
  }

  async enter(document: Document): Promise<Document | undefined> {
    const row = rowOfFile(document.library, document.file);
    let entered: Document | undefined;
    let dropped: Document[] = [];
    await this.pointers.put(pointerOf(document.id), row);
    await this.change(row, (versions) => {
      entered = versionAfter(document, versions.findLast(isSound));
      dropped = entered === document ? versions.filter(isFailed).slice(0, -MOST_FAILED) : [];
      return entered === document ? [...versions.filter((each) => !dropped.includes(each)), document] : undefined;
    });
    for (const { id } of entered?.id === document.id ? dropped : [document]) await this.pointers.delete(pointerOf(id));
    return entered;
  }

  async libraries(): Promise<string[]> {
    const rows = await this.files.entities("RowKey ge 's'", ["library"]);
    return [...new Set(rows.map(({ library }) => JSON.parse(String(library)) as string))].sort();
  }

  async get(id: string): Promise<Document | undefined> {
    const row = await this.pointers.get(pointerOf(id));
    return row && (await this.files.get(row))?.find((version) => version.id === id);
  }

  async versions(library: string, file: string): Promise<Document[]> {
    return (await this.files.get(rowOfFile(library, file))) ?? [];
  }

  async visible(libraries: readonly string[]): Promise<Document[]> {
    const lists = await Promise.all([...new Set(libraries)].map((library) => this.cache.visible(library)));
    return lists
      .flat()
      .map((document) => ({
        document,
        order: [document.file.toLowerCase(), document.file, document.library].join("\0"),
      }))
      .sort((a, b) => compare(a.order, b.order))
      .map(({ document }) => document);
  }

  async unfinished(): Promise<Document[]> {
    return (await this.files.list("work eq 'open'")).flatMap(({ value }) => value.filter(isUnfinished));
  }

  async failures(): Promise<Document[]> {
    return (await this.files.list("failures eq 'some'")).flatMap(({ value }) => value.filter(isFailed));
  }

  record(id: string, progress: DocumentProgress): Promise<void> {
    const given = JSON.parse(JSON.stringify(progress)) as DocumentProgress;
    return this.edit(id, (versions, at, own) => versions.with(at, { ...own, ...given }));
  }

  async promote(id: string): Promise<string[]> {
    let older: Document[] = [];
    await this.edit(id, (versions, at, own) => {
      older = own.state === "reading" ? versions.slice(0, at) : [];
      if (own.state !== "reading") return undefined;
      return [...older.map(retired), { ...own, state: "embedding" }, ...versions.slice(at + 1)];
    });
    return older.map((version) => version.id);
  }

  finish(id: string): Promise<void> {
    return this.edit(id, (versions, at, own) =>
      own.state === "embedding" ? versions.with(at, { ...own, state: "ready" }) : undefined,
    );
  }

  fail(id: string, error: string): Promise<void> {
    const failure = { state: "failed", error, passages: 0, title: undefined, opening: undefined } as const;
    return this.edit(id, (versions, at, own) =>
      own.state === "reading" ? versions.with(at, { ...own, ...failure }) : undefined,
    );
  }

  async retire(library: string, file: string): Promise<string[]> {
    let ids: string[] = [];
    await this.change(rowOfFile(library, file), (versions) => {
      ids = versions.map(({ id }) => id);
      return versions.map(retired);
    });
    return ids;
  }

  async delete(id: string): Promise<void> {
    await this.edit(id, (versions, at) => versions.toSpliced(at, 1));
    await this.pointers.delete(pointerOf(id));
  }

  private async edit(id: string, edit: (versions: Document[], at: number, own: Document) => Document[] | undefined) {
    const row = await this.pointers.get(pointerOf(id));
    if (!row) return;
    await this.change(row, (versions) => {
      const own = versions.find((version) => version.id === id);
      return own && edit(versions, versions.indexOf(own), own);
    });
  }

  private async change(row: RowKey, edit: (versions: Document[]) => Document[] | undefined) {
    const wrote = await this.files.change(row, (versions = []) => {
      const edited = edit(versions);
      return edited?.length === 0 ? null : edited;
    });
    if (wrote) await this.cache.stamp(row);
  }
}
