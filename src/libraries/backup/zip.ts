import { randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { open, rename, rm } from "node:fs/promises";
import { PassThrough, type Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { finished } from "node:stream/promises";
import { promisify } from "node:util";
import yauzl from "yauzl";
import yazl from "yazl";
import { DocentError, messageOf } from "../../core/errors.js";

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EISDIR: "it is a folder",
  EACCES: "Docent is not allowed to",
  EPERM: "Docent is not allowed to",
  EROFS: "the disk is read-only",
  ENOSPC: "the disk is full",
};
const causeOf = (error: unknown) => CAUSES[(error as NodeJS.ErrnoException).code ?? ""];

/**
 * Writes a ZIP of any size, and holds one entry in memory at a time. The file appears whole or not at all, and only its
 * owner may read it. Entries are stored as they are, since most documents are packed already.
 */
export async function writeZip(path: string, entries: AsyncIterable<[string, Uint8Array]>): Promise<void> {
  if (existsSync(path)) throw new DocentError("input", `${path} exists already. Choose another name, or delete it.`);
  const aside = `${path}.${randomUUID().slice(0, 8)}.part`;
  const zip = new yazl.ZipFile();
  try {
    const file = await open(aside, "wx", 0o600);
    try {
      const written = (async () => {
        for await (const chunk of zip.outputStream) await file.appendFile(chunk);
        await file.sync();
      })();
      // A failure to write is met at the next entry, or at the end.
      written.catch(() => undefined);
      for await (const [name, content] of entries) {
        // The ZIP keeps every source to the end, and this kind of stream lets go of what it has passed on.
        const source = new PassThrough().end(content);
        zip.addReadStream(source, name, { compress: false, size: content.length });
        await Promise.race([finished(source), written]);
      }
      zip.end();
      await written;
    } finally {
      await file.close();
    }
    await rename(aside, path);
  } catch (error) {
    await rm(aside, { force: true }).catch(() => undefined);
    const cause = causeOf(error);
    throw cause ? new DocentError("input", `${path} cannot be written: ${cause}.`, { cause: error }) : error;
  }
}

export interface OpenZip {
  /** Nothing if there is no such entry, or it is larger than `mostBytes`, or it cannot be unpacked. */
  read(name: string, mostBytes: number): Promise<Buffer | undefined>;
  close(): void;
}

/** Opens a ZIP on disk, of which only the list of entries is read at once. */
export async function openZip(path: string): Promise<OpenZip> {
  let zip: yauzl.ZipFile | undefined;
  const entries = new Map<string, yauzl.Entry>();
  try {
    const opened = (zip = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, {
      autoClose: false,
    }));
    await new Promise((resolve, reject) => {
      opened.on("entry", (entry: yauzl.Entry) => entries.set(entry.fileName, entry));
      opened.on("end", resolve).on("error", reject);
    });
    const streamOf = promisify<yauzl.Entry, Readable>(opened.openReadStream.bind(opened));
    return {
      async read(name, mostBytes) {
        const entry = entries.get(name);
        if (!entry || entry.uncompressedSize > mostBytes) return undefined;
        return streamOf(entry)
          .then(buffer)
          .catch(() => undefined);
      },
      close: () => opened.close(),
    };
  } catch (error) {
    zip?.close();
    const cause = causeOf(error) ?? "it is no ZIP, or was cut short";
    throw new DocentError("input", `${path} cannot be read: ${cause}.`, { cause: messageOf(error) });
  }
}
