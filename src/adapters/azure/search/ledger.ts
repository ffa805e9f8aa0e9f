import type { Records } from "../../../core/ports/records.js";
import { documentKeyOf } from "./query.js";

/** A set of a document's ordinals, one bit each. */
class Ordinals {
  private readonly bytes: number[];

  constructor(base64 = "") {
    this.bytes = [...Buffer.from(base64, "base64")];
  }

  has(ordinal: number): boolean {
    return Boolean((this.bytes[ordinal >> 3] ?? 0) & (1 << (ordinal & 7)));
  }

  add(passages: readonly { ordinal: number }[]): void {
    for (const { ordinal } of passages)
      this.bytes[ordinal >> 3] = (this.bytes[ordinal >> 3] ?? 0) | (1 << (ordinal & 7));
  }

  between(first = 0, last = Infinity): number[] {
    const found = [];
    for (let ordinal = Math.max(0, first); ordinal <= last && ordinal < this.bytes.length * 8; ordinal++)
      if (this.has(ordinal)) found.push(ordinal);
    return found;
  }

  toJSON(): string {
    return Buffer.from(this.bytes).toString("base64");
  }
}

/**
 * What an index holds of one generation of a document: of the passages that one job wrote.
 * The service shows a write only seconds later, so it cannot be asked.
 */
export interface Entry {
  /** The fencing token of that job. */
  generation: number;
  /** Noted before an upload, so that a removal finds whatever a crash has left. */
  sent: Ordinals;
  stored: Ordinals;
  embedded: Ordinals;
  /** A passage's key in the index. */
  keyOf(ordinal: number): string;
  save(): Promise<void>;
  /** `save`, unless the entry has been deleted, and its passages with it. Resolves to whether it was still there. */
  update(): Promise<boolean>;
  delete(): Promise<void>;
}

/** A document's entries. Each generation has its own record, so a stale job cannot overwrite its successor's. */
export interface Generations {
  /** The highest, which is the only one that is read. It is empty for an unknown document. */
  current: Entry;
  earlier: Entry[];
  /** An empty entry, not yet saved. */
  begin(generation: number): Entry;
}

type Saved = Partial<Record<"index" | "sent" | "stored" | "embedded", string>>;

export async function generationsOf(records: Records, index: string, document: string): Promise<Generations> {
  const firstKey = `search/${document}`;
  const entryOf = (generation: number, saved?: Saved): Entry => {
    const key = generation > 1 ? `${firstKey}/${generation}` : firstKey;
    const { sent, stored, embedded }: Saved = saved?.index === index ? saved : {};
    const sets = { sent: new Ordinals(sent), stored: new Ordinals(stored), embedded: new Ordinals(embedded) };
    return {
      ...sets,
      generation,
      keyOf: (ordinal) => documentKeyOf(document, ordinal, generation),
      save: () => records.put(key, { index, ...sets }),
      update: () => records.change(key, (held) => (held === undefined ? undefined : { index, ...sets })),
      delete: () => records.delete(key),
    };
  };
  const entries = (await records.list(firstKey))
    .filter(({ key }) => key === firstKey || key.startsWith(`${firstKey}/`))
    .map(({ key, value }) => entryOf(Number(key.slice(firstKey.length + 1) || 1), value as Saved))
    .sort((a, b) => a.generation - b.generation);
  return { current: entries.at(-1) ?? entryOf(1), earlier: entries.slice(0, -1), begin: entryOf };
}
