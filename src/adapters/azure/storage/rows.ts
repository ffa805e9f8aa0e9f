import { createHash, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { TableClient } from "@azure/data-tables";
import { DocentError } from "../../../core/errors.js";
import { codeOf, statusOf, unless } from "../service-error.js";
import type { Use } from "./account.js";

/** Both must be free of `/`, `\`, `#`, `?`, quotes and control characters. */
export interface RowKey {
  partitionKey: string;
  rowKey: string;
}

type Columns = Record<string, string | number | boolean>;
type Entity = Record<string, unknown> & { etag: string };

/** A property holds 32,768 characters. */
const PIECE = /[^]{1,32000}/g;
/** An entity holds 1 MB. */
const MAX_JSON_UNITS = 490_000;
const MAX_ROUNDS = 40;

export const hashKey = (text: string) => createHash("sha256").update(text).digest("hex").slice(0, 32);

/** Azurite garbles a longer character that falls between two packets. */
const ascii = (json: string) =>
  json.replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export function fitsRow(value: object): boolean {
  const json = JSON.stringify(value);
  return json.length <= MAX_JSON_UNITS && ascii(json).length <= MAX_JSON_UNITS;
}

/** JSON values in a table. `columnsOf` gives the properties that a filter can see. */
export class Rows<Value> {
  constructor(
    private readonly table: Use<TableClient>,
    private readonly columnsOf: (value: Value) => Columns = () => ({}),
  ) {}

  async get(key: RowKey): Promise<Value | undefined> {
    const entity = await this.entity(key);
    return entity && this.valueOf(entity);
  }

  async put(key: RowKey, value: Value): Promise<void> {
    await this.table((table) => table.upsertEntity(this.entityOf(key, value), "Replace"));
  }

  async delete({ partitionKey, rowKey }: RowKey): Promise<void> {
    await this.table((table) => table.deleteEntity(partitionKey, rowKey).catch(unless(404)));
  }

  /**
   * Changes a row in one step: `edit` runs again whenever someone else wrote first.
   * It returns the new value, `null` to delete the row, or nothing to leave it. Resolves to whether it wrote.
   */
  async change(key: RowKey, edit: (value: Value | undefined) => Value | null | undefined): Promise<boolean> {
    const writer = randomUUID();
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const before = await this.entity(key);
      // The write went through but its reply was lost, and the SDK's second try was then refused.
      if (before?.writer === writer) return true;
      const after = edit(before && this.valueOf(before));
      if (after === undefined || (after === null && !before)) return false;
      const written = await this.table((table) => {
        const { etag } = before ?? {};
        const entity = after === null ? undefined : { ...this.entityOf(key, after), writer };
        const writing: Promise<unknown> = entity
          ? etag
            ? table.updateEntity(entity, "Replace", { etag })
            : table.createEntity(entity)
          : table.deleteEntity(key.partitionKey, key.rowKey, { etag });
        return writing.then(() => true, unless(409, 412, ...(before ? [404] : [])));
      });
      if (written) return true;
      await sleep(Math.random() * 10 * (round + 1));
    }
    throw new DocentError("service", "Table Storage has too many writers on one row. Try again.");
  }

  async list(filter: string): Promise<{ rowKey: string; value: Value }[]> {
    return (await this.entities(filter)).map((entity) => ({
      rowKey: String(entity.rowKey),
      value: this.valueOf(entity),
    }));
  }

  /** The values of the first `count` rows that match, in the order of their keys. */
  first(filter: string, count: number): Promise<Value[]> {
    return this.table(async (table) => {
      // The service may end a page early, even with no row on it.
      for await (const page of table.listEntities({ queryOptions: { filter } }).byPage({ maxPageSize: count }))
        if (page.length > 0) return page.map((entity) => this.valueOf(entity));
      return [];
    });
  }

  /** Rows as they are stored, or only the properties in `select`. */
  entities(filter: string, select?: string[]): Promise<Entity[]> {
    return this.table(async (table) => {
      const entities: Entity[] = [];
      for await (const entity of table.listEntities({ queryOptions: { filter, select } })) entities.push(entity);
      return entities;
    });
  }

  entity({ partitionKey, rowKey }: RowKey): Promise<Entity | undefined> {
    return this.table((table) =>
      table.getEntity(partitionKey, rowKey).catch((error: unknown) => {
        // A missing table is a failure, and must not pass for a file that was removed.
        if (statusOf(error) !== 404 || codeOf(error) === "TableNotFound") throw error;
        return undefined;
      }),
    );
  }

  /** Sets some properties of a row that holds no value, whoever else sets others. */
  async merge(key: RowKey, columns: Columns): Promise<void> {
    await this.table((table) => table.upsertEntity({ ...key, ...columns }, "Merge"));
  }

  private entityOf(key: RowKey, value: Value): RowKey & Columns {
    const json = ascii(JSON.stringify(value));
    if (json.length > MAX_JSON_UNITS)
      throw new DocentError(
        "input",
        `A record of ${json.length} characters is more than Table Storage holds in a row.`,
      );
    const pieces = (json.match(PIECE) ?? []).map((piece, at) => [`json${at}`, piece] as const);
    return { ...this.columnsOf(value), ...Object.fromEntries(pieces), ...key };
  }

  private valueOf(entity: Entity): Value {
    let json = "";
    for (let at = 0; `json${at}` in entity; at++) json += String(entity[`json${at}`]);
    return JSON.parse(json) as Value;
  }
}
