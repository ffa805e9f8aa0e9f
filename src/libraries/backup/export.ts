import type { Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import { ORIGINAL_MISSING } from "../../ingest/accept.js";
import { sha256Of } from "../../ingest/slices.js";
import type { Libraries } from "../libraries.js";
import { migrateUploaders } from "../uploaders.js";
import { MANIFEST, manifestOf, type BackedUp, type Report } from "./manifest.js";
import { writeZip } from "./zip.js";

export interface ExportOptions {
  libraries: readonly string[];
  /** Where the ZIP is written. It must not exist. */
  path: string;
  onFile: Report<{ status: "exported" | "failed"; bytes: number; error?: string }>;
  signal?: AbortSignal;
}

/** At three bytes a letter, a name still fits every file system that may unpack it. */
const MAX_NAME_CHARS = 60;

/**
 * Writes the originals of libraries to a ZIP. The index is left out: it follows from them, and a library that moves
 * usually gets another reader and another embedder.
 */
export async function exportLibraries(docent: Libraries, options: ExportOptions): Promise<void> {
  const lists = [];
  for (const library of options.libraries) {
    await migrateUploaders(docent, library);
    lists.push(await docent.list(library));
  }
  const documents = lists.flat();
  if (documents.length === 0) throw new DocentError("input", "There are no files to export.");
  await writeZip(options.path, entriesOf(docent, documents, options));
}

async function* entriesOf(
  docent: Libraries,
  documents: readonly Document[],
  { onFile, signal }: ExportOptions,
): AsyncGenerator<[string, Uint8Array]> {
  const files: BackedUp[] = [];
  for (const [index, listed] of documents.entries()) {
    signal?.throwIfAborted();
    const { document, content } = await currentVersion(docent, listed);
    if (!document) continue;
    const { library, file, sha256, range, source, addedAt, addedBy } = document;
    const position = index + 1;
    if (!content || (await sha256Of(content)) !== sha256) {
      const error = content ? "Its stored copy is damaged. Remove it and add it again." : ORIGINAL_MISSING;
      onFile({ library, file, status: "failed", bytes: 0, error }, position, documents.length);
      continue;
    }
    const letters = Array.from(file.replace(/[^\p{L}\p{N}.-]+/gu, "_"));
    const saved: BackedUp = {
      ...{ library, file, sha256, range, source, addedAt, addedBy },
      path: `files/${position}-${letters.slice(-MAX_NAME_CHARS).join("")}`,
    };
    yield [saved.path, content];
    const rows = await docent.tables.backUpColumns(document);
    if (rows) {
      saved.columns = { path: `columns/${position}.jsonl`, sha256: await sha256Of(rows) };
      yield [saved.columns.path, rows];
    }
    files.push(saved);
    onFile({ library, file, status: "exported", bytes: content.length }, position, documents.length);
  }
  yield [MANIFEST, manifestOf(files)];
}

/** The bot may replace or remove a file while the export runs. */
async function currentVersion(docent: Libraries, listed: Document) {
  const content = await docent.original(listed);
  if (content) return { document: listed, content };
  const document = (await docent.list(listed.library)).find(({ file }) => file === listed.file);
  return { document, content: document && (await docent.original(document)) };
}
