import { posix } from "node:path";
import { DocentError } from "../../../core/errors.js";
import type { Allowance } from "../../read/limits.js";
import { listZip } from "../archive/zip-file.js";
import { tidy } from "../clean.js";
import { decodeText } from "../decode.js";
import { childrenOf, findAll, parseMarkup, textIn, type Element } from "../markup.js";

/** Unpacks the parts of an Office file whose paths match. Pictures and films stay packed. */
export async function unpackParts(
  content: Uint8Array,
  allowance: Allowance,
  wanted: RegExp,
): Promise<Map<string, Buffer>> {
  const entries = (await listZip(content)).filter(({ path }) => wanted.test(path));
  allowance.takeBytes(entries.reduce((sum, { size }) => sum + size, 0));
  const parts = new Map<string, Buffer>();
  for (const entry of entries) parts.set(entry.path, await entry.unpack());
  return parts;
}

/**
 * An XML part of a Word or PowerPoint file. Only its links to other parts are followed, never those to outside
 * addresses.
 */
export class Part {
  private relationships?: Element[];

  private constructor(
    private readonly parts: Map<string, Buffer>,
    private readonly path: string,
  ) {}

  /** The document or presentation itself, and the title in the file's properties. */
  static async open(content: Uint8Array, allowance: Allowance): Promise<{ main: Part; stated?: string }> {
    const parts = await unpackParts(content, allowance, /\.(xml|rels)$/i);
    const file = new Part(new Map([...parts].map(([path, bytes]) => [`/${path.toLowerCase()}`, bytes])), "/");
    const [main] = file.linked("officeDocument");
    if (!main) throw new DocentError("file", "It is a damaged Office file. Save it again and add that copy.");
    const stated = tidy(textIn(findAll(file.linked("core-properties")[0]?.parse(), "title")[0]));
    return { main, stated: stated || undefined };
  }

  /** Its outermost element. */
  parse(): Element | undefined {
    const bytes = this.parts.get(this.path);
    if (!bytes) return undefined;
    const isUtf16 = bytes.subarray(0, 4).includes(0);
    return childrenOf(parseMarkup(isUtf16 ? decodeText(bytes) : bytes.toString(), "xml"))[0];
  }

  /** The parts that it links to as a type such as "styles". */
  linked(type: string): Part[] {
    return this.follow(({ attributes }) => attributes.Type?.endsWith(`/${type}`));
  }

  byId(id: string | undefined): Part | undefined {
    return this.follow(({ attributes }) => attributes.Id === id)[0];
  }

  private follow(isWanted: (link: Element) => boolean | undefined): Part[] {
    const { dir, base } = posix.parse(this.path);
    this.relationships ??= childrenOf(new Part(this.parts, posix.join(dir, "_rels", `${base}.rels`)).parse());
    return this.relationships
      .filter((link) => isWanted(link) && link.attributes.TargetMode !== "External")
      .map(({ attributes }) => posix.resolve(dir, attributes.Target ?? "").toLowerCase())
      .filter((path) => this.parts.has(path))
      .map((path) => new Part(this.parts, path));
  }
}
