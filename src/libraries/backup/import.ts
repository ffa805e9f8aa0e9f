import pLimit from "p-limit";
import type { AddResult, Document } from "../../core/document.js";
import { DocentError, messageOf } from "../../core/errors.js";
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES } from "../../core/limits.js";
import type { Accepted } from "../../ingest/accept.js";
import { sha256Of } from "../../ingest/slices.js";
import { failed } from "../../ingest/wait-until-indexed.js";
import { filesAtOnce, inOrder } from "../in-order.js";
import type { Libraries } from "../libraries.js";
import { MANIFEST, readManifest, type BackedUp, type Report, type Stored } from "./manifest.js";
import { openZip, type OpenZip } from "./zip.js";

/** `kept`: the library holds a newer file of this name, which stays. */
type Restored = Omit<AddResult, "status"> & { status: AddResult["status"] | "kept" };

export interface ImportOptions {
  path: string;
  /** Take this library of the backup alone. */
  only?: string;
  /** Put the files here, and not into the library that they came from. */
  into?: string;
  /** Replace a file even if it was added after the backup's. */
  replace?: boolean;
  onFile: Report<Restored>;
}

/** Originals that are in memory at once, however many files wait for their jobs. */
const UNPACKED_AT_ONCE = 3;
/** Room for about a million files. */
const MAX_MANIFEST_BYTES = 480 * 1024 * 1024;
const MOST_LIBRARIES_NAMED = 10;

/** Adds the files of a backup, and returns when they are indexed. Run again, it goes on where it stopped. */
export async function importBackup(
  docent: Libraries,
  options: ImportOptions,
  prepare = () => Promise.resolve(),
): Promise<void> {
  const zip = await openZip(options.path);
  try {
    const files = await chosenFiles(zip, options);
    const held = new Map<string, Map<string, Document>>();
    for (const library of new Set(files.map(({ library }) => library)))
      held.set(library, new Map((await docent.list(library)).map((document) => [document.file, document])));
    await prepare();

    const restore = restorer(docent, zip, options.replace);
    const results = inOrder(files, filesAtOnce(docent.ports.settings), async (saved) => {
      const { library, file } = saved;
      const restoring = restore(saved, held.get(library)?.get(file));
      return { library, ...(await restoring.catch((error: unknown) => failed(file, messageOf(error)))) };
    });
    let position = 0;
    for await (const result of results) options.onFile(result, ++position, files.length);
  } finally {
    zip.close();
  }
}

async function chosenFiles(zip: OpenZip, { path, only, into }: ImportOptions): Promise<BackedUp[]> {
  const manifest = await zip.read(MANIFEST, MAX_MANIFEST_BYTES);
  if (!manifest) throw new DocentError("input", `${path} is no backup of Docent's. To index it, use "docent add".`);
  const all = readManifest(path, manifest);
  const libraries = [...new Set(all.map(({ library }) => library))];
  const unnamed = libraries.length - MOST_LIBRARIES_NAMED;
  const named = libraries.slice(0, MOST_LIBRARIES_NAMED).join(", ") + (unnamed > 0 ? ` and ${unnamed} more` : "");
  if (only !== undefined && !libraries.includes(only))
    throw new DocentError("input", `${path} has no library "${only}". It holds ${named || "no files"}.`);
  // Merged, one person's files would answer another's questions.
  if (into !== undefined && only === undefined && libraries.length > 1)
    throw new DocentError("input", `${path} holds several libraries (${named}). Pick one with --only.`);
  return all
    .filter(({ library }) => only === undefined || library === only)
    .map((saved) => ({ ...saved, library: into ?? saved.library }));
}

function restorer(docent: Libraries, zip: OpenZip, replace = false) {
  const { store } = docent.ports;
  const limit = pLimit(UNPACKED_AT_ONCE);

  async function unpack({ path, sha256 }: Stored, mostBytes: number) {
    const content = await zip.read(path, mostBytes);
    if (content && (await sha256Of(content)) === sha256) return content;
    throw new DocentError("file", "Its copy in the backup is damaged.");
  }

  async function accept(saved: BackedUp): Promise<Accepted> {
    const { library, file, range, source, addedAt, addedBy } = saved;
    const accepted = await docent.accept({
      library,
      file,
      range,
      source,
      addedBy,
      content: await unpack(saved, MAX_FILE_BYTES),
    });
    // Its date decides whether a later backup replaces it, and which file "this file" means in a question.
    await store.catalog.record(accepted.document.id, { addedAt });
    return accepted;
  }

  return async (saved: BackedUp, held?: Document): Promise<Restored> => {
    const { file, sha256, range, addedAt, columns } = saved;
    const same = held?.sha256 === sha256 && JSON.stringify(held.range) === JSON.stringify(range);
    if (held && !same && held.addedAt > addedAt && !replace)
      return { file, status: "kept", pages: held.pages, passages: held.passages };
    const accepting = same ? docent.resume(held) : limit(accept, saved);
    const result = await docent.outcomeOf(file, accepting);
    if (!columns || result.status === "failed") return result;
    const { document } = await accepting;
    return limit(async () => docent.tables.restoreColumns(document, await unpack(columns, MAX_UNPACKED_BYTES))).then(
      () => result,
      () => ({ ...result, status: "failed", error: "It is indexed, but its generated columns could not be restored." }),
    );
  };
}
