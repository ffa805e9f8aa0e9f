import { fileNameOf } from "../../core/file-name.js";
import type { Accepted, Upload } from "../../docent.js";
import { NotTaken } from "../../core/i18n/words.js";
import type { Services } from "../work.js";
import { keyOf, prefixOf } from "./keys.js";

/** What the catalog does not know about a file that came through the bot. */
export interface AddedFile {
  file: string;
  bytes: number;
  user?: string;
}

/** Stores a file if its library has room for it. A new version needs room only for what it adds. */
export function acceptWithinQuota(services: Services, upload: Upload, user?: string): Promise<Accepted> {
  const { docent, records, settings, lanes } = services;
  const { library, content } = upload;
  const { libraryFiles, libraryMegabytes } = settings.limits;
  const file = fileNameOf(upload.file);
  return lanes.run(`quota ${library}`, async () => {
    const noted = await records.list(prefixOf("files", library));
    const held = new Set((await docent.list(library)).map((document) => document.file));
    if (!held.has(file) && held.size >= libraryFiles) throw new NotTaken("tooManyFiles", { count: libraryFiles });
    let bytes = content.length;
    for (const { key, value } of noted) {
      const other = value as AddedFile;
      if (!held.has(other.file)) await records.delete(key);
      else if (other.file !== file) bytes += other.bytes;
    }
    if (bytes > libraryMegabytes * 2 ** 20) throw new NotTaken("tooManyBytes", { count: libraryMegabytes });
    const accepted = await docent.accept(upload);
    await records.put(keyOf("files", library, file), { file, bytes: content.length, user } satisfies AddedFile);
    return accepted;
  });
}
