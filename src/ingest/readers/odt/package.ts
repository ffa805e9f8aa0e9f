import { posix } from "node:path";
import { DocentError } from "../../../core/errors.js";
import type { Allowance } from "../../read/limits.js";
import { listZip, type ZipEntry } from "../archive/zip-file.js";
import { decodeText } from "../decode.js";
import { childrenOf, parseMarkup, type Element } from "../markup.js";
import { LOCKED } from "../office/protection.js";

/** An OpenDocument file. Its XML is unpacked at once, and a picture only when it is read. */
export class OdfPackage {
  private constructor(
    private readonly entries: Map<string, ZipEntry>,
    private readonly parts: Map<string, Buffer>,
    private readonly allowance: Allowance,
  ) {}

  static async open(content: Uint8Array, allowance: Allowance): Promise<OdfPackage> {
    const entries = await listZip(content);
    const xml = entries.filter(({ path }) => path.endsWith(".xml"));
    allowance.takeBytes(xml.reduce((sum, { size }) => sum + size, 0));
    const parts = new Map<string, Buffer>();
    // The manifest says whether the other parts are encrypted.
    const manifest = await xml.find(({ path }) => path === "META-INF/manifest.xml")?.unpack();
    if (manifest?.includes("encryption-data")) throw new DocentError("file", LOCKED);
    for (const entry of xml) parts.set(entry.path, await entry.unpack());
    return new OdfPackage(new Map(entries.map((entry) => [entry.path, entry])), parts, allowance);
  }

  /** A part's outermost element. Each part is given once, so an object that is shown many times multiplies nothing. */
  parse(path: string): Element | undefined {
    const bytes = this.parts.get(posix.normalize(path));
    this.parts.delete(posix.normalize(path));
    return (
      bytes &&
      childrenOf(parseMarkup(bytes.subarray(0, 4).includes(0) ? decodeText(bytes) : bytes.toString(), "xml"))[0]
    );
  }

  /** Nothing for a path that leads outside the file. */
  unpacker(path: string): (() => Promise<Buffer>) | undefined {
    const entry = this.entries.get(posix.normalize(path));
    return (
      entry &&
      (async () => {
        this.allowance.takeBytes(entry.size);
        return entry.unpack();
      })
    );
  }
}
