import pLimit from "p-limit";
import type { AddResult, Document } from "../core/document.js";
import { DocentError, messageOf } from "../core/errors.js";
import { fileNameOf } from "../core/file-name.js";
import type { PageRange } from "../core/page.js";
import type { FileSource, SourceFile } from "../core/ports/file-source.js";
import { failed, type SettleOptions } from "../ingest/wait-until-indexed.js";
import { filesAtOnce, inOrder } from "./in-order.js";
import type { AddOutcome, Libraries } from "./libraries.js";

export interface SyncOptions extends Pick<SettleOptions, "onProgress"> {
  range?: PageRange;
  /** Removes the files that came from one of these sources and are no longer there. */
  prune?: boolean;
}

export type SyncResult = Omit<AddOutcome, "status"> & { status: AddResult["status"] | "removed" };

/** Bounds the memory, however many files wait for their jobs. */
const READ_AT_ONCE = 3;

/** Brings a library up to date with some sources. One file's failure is its own, and a run that was stopped carries on. */
export async function* sync(
  docent: Libraries,
  library: string,
  sources: readonly FileSource[],
  { range, prune, onProgress }: SyncOptions = {},
): AsyncGenerator<SyncResult> {
  const known = new Map((await docent.list(library)).map((document) => [document.file, document]));
  const origins = new Map<string, string>();
  const unlisted = new Set<string>();
  /** Names that failed. One may be a folder that could not be opened, whose files are then not known to be gone. */
  const unread: string[] = [];
  const limit = pLimit(READ_AT_ONCE);
  const from = (source: FileSource) => [...known.values()].filter((document) => document.source?.id === source.id);

  async function* entries(): AsyncGenerator<{ source: FileSource; file: SourceFile } | AddResult> {
    for (const source of sources) {
      try {
        let isEmpty = true;
        for await (const file of source.files()) {
          isEmpty = false;
          yield { source, file };
        }
        if (isEmpty && !(prune && from(source).length > 0)) yield failed(source.id, "It is a folder with no files.");
      } catch (error) {
        unlisted.add(source.id);
        yield failed(source.id, messageOf(error));
      }
    }
  }

  const accept = async ({ id }: FileSource, file: SourceFile) => {
    const name = fileNameOf(file.file);
    const { origin, version } = file;
    const namesake = origins.get(name) ?? origin;
    origins.set(name, namesake);
    if (namesake !== origin) {
      const advice = "Add a folder that holds both, or rename one.";
      throw new DocentError("file", `${origin} has the same name as ${namesake} and would replace it. ${advice}`);
    }
    const kept = known.get(name);
    if (kept && isSame(kept, { id, version }, range)) return docent.resume(kept);
    return limit(async () => {
      const content = await file.read().catch((error: unknown) => {
        if (origin === id) unlisted.add(id);
        unread.push(`${name}/`);
        throw error;
      });
      return docent.accept({ library, file: name, content, range, source: { id, version } });
    });
  };

  yield* inOrder(entries(), filesAtOnce(docent.ports.settings), async (entry) =>
    "status" in entry
      ? entry
      : docent
          .outcomeOf(entry.file.file, accept(entry.source, entry.file), { onProgress })
          .catch((error: unknown) => failed(entry.file.file, messageOf(error))),
  );

  // Only a listing that reached its end shows that a file is gone.
  for (const { file, source } of prune ? await docent.list(library) : []) {
    const isListed = sources.some(({ id }) => id === source?.id && !unlisted.has(id));
    const isGone = isListed && !origins.has(file) && !unread.some((folder) => file.startsWith(folder));
    if (isGone && (await docent.remove(library, file))) yield { file, status: "removed", pages: 0, passages: 0 };
  }
}

const isSame = (kept: Document, { id, version }: NonNullable<Document["source"]>, range?: PageRange) =>
  version !== undefined &&
  kept.source?.id === id &&
  kept.source.version === version &&
  JSON.stringify(kept.range) === JSON.stringify(range);
