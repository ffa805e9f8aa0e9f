import type { Records } from "./ports/records.js";

/** The records of one type in one folder of the key space. A name has no slash; a folder, such as a library, may. */
export class RecordStore<Value> {
  private readonly prefix: string;

  constructor(
    private readonly records: Records,
    folder: string,
  ) {
    this.prefix = `${folder}/`;
  }

  in(folder: string): RecordStore<Value> {
    return new RecordStore(this.records, this.prefix + folder);
  }

  async get(name: string): Promise<Value | undefined> {
    return (await this.records.get(this.prefix + name)) as Value | undefined;
  }

  put(name: string, value: Value, ttlMs?: number): Promise<void> {
    return this.records.put(this.prefix + name, value, { ttlMs });
  }

  /** Of several callers at once, exactly one gets `true`. */
  setIfAbsent(name: string, value: Value, ttlMs?: number): Promise<boolean> {
    return this.records.claim(this.prefix + name, value, { ttlMs });
  }

  /** Atomic. `edit` returns nothing to leave the record as it is. Resolves to whether it wrote. */
  change(name: string, edit: (value: Value | undefined) => Value | undefined, ttlMs?: number): Promise<boolean> {
    return this.records.change(this.prefix + name, (value) => edit(value as Value | undefined), { ttlMs });
  }

  delete(name: string): Promise<void> {
    return this.records.delete(this.prefix + name);
  }

  /** This folder's own records, by name. Those of the library "a/b" are not among those of the library "a". */
  async list(): Promise<StoredRecord<Value>[]> {
    return (await this.listAll()).filter(({ folder }) => folder === "");
  }

  /** The records of this folder and of all below it. */
  async listAll(): Promise<StoredRecord<Value>[]> {
    return (await this.records.list(this.prefix)).map(({ key, value }) => {
      const path = key.slice(this.prefix.length).split("/");
      return { name: path.pop() ?? "", folder: path.join("/"), value: value as Value };
    });
  }

  /** Deletes this folder's own records. */
  async clear(): Promise<void> {
    for (const { name } of await this.list()) await this.delete(name);
  }
}

export interface StoredRecord<Value> {
  folder: string;
  name: string;
  value: Value;
}
