import type { Document } from "../document.js";

export type DocumentProgress = Partial<
  Omit<Document, "id" | "library" | "file" | "sha256" | "range" | "embedder" | "rebuilds" | "fence" | "state" | "error">
>;

/**
 * Which versions of which files there are. It alone decides what a question may see.
 * A job gives its `fence` with each write. The write itself compares it with the version's, and rejects with `LeaseLost`.
 */
export interface Catalog {
  /**
   * Enters a new version and returns it. If the newest sound version has the same content, that one comes back instead.
   * A rebuild is entered only while the version that it rebuilds is the newest; otherwise nothing comes back.
   */
  enter(document: Document): Promise<Document | undefined>;
  /** The libraries that hold a file. */
  libraries(): Promise<string[]>;
  get(id: string): Promise<Document | undefined>;
  /** Every version of a file, oldest first. */
  versions(library: string, file: string): Promise<Document[]>;
  /** The version of each file that answers: the whole one, or one being read if there is none yet. Ordered by name. */
  visible(libraries: readonly string[]): Promise<Document[]>;
  /** Versions that are not `ready` or `failed`. */
  unfinished(): Promise<Document[]>;
  /** Versions that are `failed`, in every library. */
  failures(): Promise<Document[]>;
  /** Raises a version's fencing token by one, if it still is `seen`. Returns the version as it then is, or else nothing. */
  raiseFence(id: string, seen: number | undefined): Promise<Document | undefined>;
  record(id: string, progress: DocumentProgress, fence?: number): Promise<void>;
  /** In one step, makes a version that has been read the one that answers. Returns the ids that this retired. */
  promote(id: string, fence?: number): Promise<string[]>;
  /** `embedding` becomes `ready`. */
  finish(id: string, fence?: number): Promise<void>;
  /** `reading` becomes `failed`. */
  fail(id: string, error: string, fence?: number): Promise<void>;
  /** Retires every version of a file. Returns their ids. */
  retire(library: string, file: string): Promise<string[]>;
  delete(id: string): Promise<void>;
}
