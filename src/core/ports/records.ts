/** JSON values that outlive a process and are shared by all processes: history, pending turns, feedback. */
export interface Records {
  get(key: string): Promise<unknown>;
  put(key: string, value: unknown, options?: { ttlMs?: number }): Promise<void>;
  /** Stores the value only if the key is free. Of several callers at once, exactly one gets `true`. */
  claim(key: string, value: unknown, options?: { ttlMs?: number }): Promise<boolean>;
  /**
   * Replaces a value in one step: `edit` runs again if someone else wrote first. It returns nothing to leave the record
   * as it is. Resolves to whether it wrote.
   */
  change(key: string, edit: (value: unknown) => unknown, options?: { ttlMs?: number }): Promise<boolean>;
  delete(key: string): Promise<void>;
  /** Deletes every record whose key starts with `prefix`, without loading the values. */
  deleteAll(prefix: string): Promise<void>;
  /** Every record whose key starts with `prefix`, in the order of their keys. */
  list(prefix: string): Promise<{ key: string; value: unknown }[]>;
}

/** The record that says that a version has rows, among those of its library. */
export const rowsKey = ({ library, id }: { library: string; id: string }) => rowsPrefix(library) + id;
export const rowsPrefix = (library: string) => `tables/${encodeURIComponent(library)}/`;
