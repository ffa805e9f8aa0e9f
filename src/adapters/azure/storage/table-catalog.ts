import type { TableClient } from "@azure/data-tables";
import { isSound, versionAfter, type Document } from "../../../core/document.js";
import type { Catalog, DocumentProgress } from "../../../core/ports/catalog.js";
import { LeaseLost } from "../../../core/ports/job-queue.js";
import type { Use } from "./account.js";
import { LibraryCache, rowOfFile } from "./library-cache.js";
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

  async raiseFence(id: string, seen = 0): Promise<Document | undefined> {
    let raised: Document | undefined;
    const wrote = await this.edit(id, undefined, (versions, at, own) => {
      raised = { ...own, fence: seen + 1 };
      return (own.fence ?? 0) === seen ? versions.with(at, raised) : undefined;
    });
    return wrote ? raised : undefined;
  }

  async record(id: string, progress: DocumentProgress, fence?: number): Promise<void> {
    const given = JSON.parse(JSON.stringify(progress)) as DocumentProgress;
    await this.edit(id, fence, (versions, at, own) => versions.with(at, { ...own, ...given }));
  }

  async promote(id: string, fence?: number): Promise<string[]> {
    let older: Document[] = [];
    await this.edit(id, fence, (versions, at, own) => {
      older = own.state === "reading" ? versions.slice(0, at) : [];
      if (own.state !== "reading") return undefined;
      return [...older.map(retired), { ...own, state: "embedding" }, ...versions.slice(at + 1)];
    });
    return older.map((version) => version.id);
  }

  async finish(id: string, fence?: number): Promise<void> {
    await this.edit(id, fence, (versions, at, own) =>
      own.state === "embedding" ? versions.with(at, { ...own, state: "ready" }) : undefined,
    );
  }

  async fail(id: string, error: string, fence?: number): Promise<void> {
    const failure = { state: "failed", error, passages: 0, title: undefined, opening: undefined } as const;
    await this.edit(id, fence, (versions, at, own) =>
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
    await this.edit(id, undefined, (versions, at) => versions.toSpliced(at, 1));
    await this.pointers.delete(pointerOf(id));
  }

  /** The token is compared on the row whose ETag the write depends on, so no takeover can come between the two. */
  private async edit(
    id: string,
    fence: number | undefined,
    edit: (versions: Document[], at: number, own: Document) => Document[] | undefined,
  ): Promise<boolean> {
    const row = await this.pointers.get(pointerOf(id));
    if (!row) return false;
    return this.change(row, (versions) => {
      const own = versions.find((version) => version.id === id);
      if (own && fence !== undefined && own.fence !== fence) throw new LeaseLost();
      return own && edit(versions, versions.indexOf(own), own);
    });
  }

  private async change(row: RowKey, edit: (versions: Document[]) => Document[] | undefined) {
    const wrote = await this.files.change(row, (versions = []) => {
      const edited = edit(versions);
      return edited?.length === 0 ? null : edited;
    });
    if (wrote) await this.cache.stamp(row);
    return wrote;
  }
}
