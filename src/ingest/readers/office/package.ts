import { isUtf8 } from "node:buffer";
import { posix } from "node:path";
import { DocentError } from "../../../core/errors.js";
import type { Allowance } from "../../read/limits.js";
import { listZip, type ZipEntry } from "../archive/zip-file.js";
import { tidy } from "../clean.js";
import { decodeText } from "../decode.js";
import { addressOf } from "../link.js";
import { childOf, childrenOf, findAll, parseMarkup, textIn, type Element } from "../markup.js";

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

/** What the parts of one file share. Paths start with "/" and are in lower case. */
interface Package {
  entries: Map<string, ZipEntry>;
  xml: Map<string, Buffer>;
  allowance: Allowance;
  /** Each part's links, by their ids. */
  links: Map<string, Map<string | undefined, Element>>;
  parsed: Set<string>;
  /** Media types, by a part's path or by an ending such as ".png". */
  types?: Map<string, string | undefined>;
  hasCutPart: boolean;
}

/** Office stores what is new twice, the second time for older programs. This keeps one of the two. */
function chooseAlternatives(element: Element): void {
  for (const child of childrenOf(element)) chooseAlternatives(child);
  if (!childOf(element, "AlternateContent")) return;
  element.children = element.children.flatMap((child) => {
    if (typeof child === "string" || child.name !== "AlternateContent") return child;
    const [choice, fallback] = [childOf(child, "Choice"), childOf(child, "Fallback")];
    // A choice that needs VML keeps its picture in another part, while the fallback has all in place.
    return (choice?.attributes.Requires === "v" ? (fallback ?? choice) : (choice ?? fallback))?.children ?? [];
  });
}

function unescaped(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path;
  }
}

const keyOf = (path: string) => unescaped(path).replaceAll("\\", "/").toLowerCase();

/** A part of an Office file. Only its links to other parts are followed, never those to outside addresses. */
export class Part {
  private constructor(
    private readonly file: Package,
    readonly path: string,
  ) {}

  /** The root of a package, with the parts of it that `unpackParts` gave. */
  static async of(content: Uint8Array, allowance: Allowance, parts: Map<string, Buffer>): Promise<Part> {
    const entries = new Map((await listZip(content)).map((entry) => [`/${keyOf(entry.path)}`, entry]));
    const xml = new Map([...parts].map(([path, bytes]) => [`/${keyOf(path)}`, bytes]));
    return new Part({ entries, xml, allowance, links: new Map(), parsed: new Set(), hasCutPart: false }, "/");
  }

  /** The document or presentation itself, and the title in the file's properties. */
  static async open(content: Uint8Array, allowance: Allowance): Promise<{ main: Part; stated?: string }> {
    const file = await Part.of(content, allowance, await unpackParts(content, allowance, /\.(xml|rels)$/i));
    const [main] = file.linked("officeDocument");
    if (!main) throw new DocentError("file", "It is a damaged Office file. Save it again and add that copy.");
    const stated = tidy(textIn(findAll(file.linked("core-properties")[0]?.parse(), "title")[0]));
    return { main, stated: stated || undefined };
  }

  /** The last step of its path, as the file spells it. */
  get name(): string {
    return posix.basename(this.file.entries.get(this.path)?.path ?? this.path);
  }

  /** Its bytes, if it was unpacked when the file was opened. */
  get bytes(): Buffer | undefined {
    return this.file.xml.get(this.path);
  }

  /** Whether a part of the file that was parsed so far ends before its last tag. */
  get hasCutPart(): boolean {
    return this.file.hasCutPart;
  }

  /** Its outermost element. */
  parse(): Element | undefined {
    const { xml, parsed, allowance } = this.file;
    const bytes = xml.get(this.path);
    if (!bytes) return undefined;
    // A part that is shown many times counts each time, or a small file could ask for endless work.
    if (parsed.has(this.path)) allowance.takeBytes(bytes.length);
    parsed.add(this.path);
    const source = isUtf8(bytes) && !bytes.subarray(0, 4).includes(0) ? bytes.toString() : decodeText(bytes);
    const [root] = childrenOf(parseMarkup(source, "xml"));
    const lastTag = source.slice(source.lastIndexOf("</"));
    if (!root || (root.children.length > 0 && !lastTag.includes(root.name))) this.file.hasCutPart = true;
    if (root && source.includes("AlternateContent")) chooseAlternatives(root);
    return root;
  }

  /** The bytes of a picture, an embedded file or the like. */
  async unpack(): Promise<Buffer> {
    const entry = this.file.entries.get(this.path);
    this.file.allowance.takeBytes(entry?.size ?? 0);
    return (await entry?.unpack()) ?? Buffer.alloc(0);
  }

  /** Its media type, as the file states it. */
  contentType(): string | undefined {
    this.file.types ??= new Map(
      childrenOf(new Part(this.file, "/[content_types].xml").parse()).map(({ attributes }) => [
        keyOf(attributes.PartName ?? `.${attributes.Extension ?? ""}`),
        attributes.ContentType,
      ]),
    );
    return this.file.types.get(this.path) ?? this.file.types.get(posix.extname(this.path));
  }

  /** The parts that it links to as a type such as "styles". */
  linked(type: string): Part[] {
    return [...this.links().values()]
      .filter(({ attributes }) => attributes.Type?.endsWith(`/${type}`))
      .flatMap((link) => this.follow(link) ?? []);
  }

  byId(id: string | undefined): Part | undefined {
    return this.follow(this.links().get(id));
  }

  /** What a link names outside the file, as it is written. */
  outsideTarget(id: string | undefined): string | undefined {
    const attributes = this.links().get(id)?.attributes;
    return attributes?.TargetMode === "External" ? attributes.Target : undefined;
  }

  /** The address of the hyperlink that an element holds, if it leads out of the file. */
  addressIn(element: Element | undefined): string | undefined {
    const target = element && this.outsideTarget(element.attributes[":id"]);
    const anchor = element?.attributes[":anchor"];
    return target ? addressOf(anchor ? `${target}#${anchor}` : target) : undefined;
  }

  private links(): Map<string | undefined, Element> {
    const known = this.file.links.get(this.path);
    if (known) return known;
    const { dir, base } = posix.parse(this.path);
    const list = childrenOf(new Part(this.file, posix.join(dir, "_rels", `${base}.rels`)).parse());
    const links = new Map(list.map((link, at) => [link.attributes.Id ?? `#${at}`, link]));
    this.file.links.set(this.path, links);
    return links;
  }

  private follow(link: Element | undefined): Part | undefined {
    if (!link || link.attributes.TargetMode === "External") return undefined;
    const path = posix.resolve(posix.dirname(this.path), keyOf(link.attributes.Target ?? ""));
    return this.file.entries.has(path) ? new Part(this.file, path) : undefined;
  }
}
