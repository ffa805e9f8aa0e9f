import { CFB } from "@e965/xlsx";
import { DocentError } from "../../../core/errors.js";
import { bufferOf } from "../decode.js";
import { LOCKED, RIGHTS_MANAGED } from "./protection.js";

const STREAM = 2;

interface Container {
  FullPaths: string[];
  FileIndex: { type: number; content?: Uint8Array | number[] }[];
}

/** The streams of an OLE compound file, by their paths below its root. */
export function streamsOf(content: Uint8Array): Map<string, Buffer> {
  try {
    const { FullPaths, FileIndex } = (CFB as { parse(bytes: Buffer): Container }).parse(bufferOf(content));
    return new Map(
      FullPaths.flatMap((path, at) => {
        const { type, content: bytes = [] } = FileIndex[at] ?? {};
        const stream = bytes instanceof Uint8Array ? bufferOf(bytes) : Buffer.from(bytes);
        return type === STREAM ? [[path.slice(path.indexOf("/") + 1), stream] as const] : [];
      }),
    );
  } catch {
    throw new DocentError(
      "file",
      "It is an Office file that is damaged or cut short. Save it again and add that copy.",
    );
  }
}

/** Older Office files, Outlook's messages and protected files of any age share one container. Its streams tell which. */
export function kindOfCompoundFile(content: Uint8Array): "doc" | "excel" | "mail" {
  const paths = [...streamsOf(content).keys()];
  const has = (name: string) => paths.some((path) => path.toLowerCase() === name.toLowerCase());
  const refuse = (cause: string) => new DocentError("file", cause);
  if (paths.some((path) => /^.?DataSpaces\/.*DRM|^.?DRMContent$/.test(path))) throw refuse(RIGHTS_MANAGED);
  if (has("EncryptionInfo") || has("EncryptedPackage")) throw refuse(LOCKED);
  if (has("WordDocument")) return "doc";
  if (has("PowerPoint Document"))
    throw refuse("It is a PowerPoint 97-2003 file (.ppt). Save it as .pptx or PDF and add that.");
  if (paths.some((path) => path.startsWith("__substg"))) return "mail";
  if (has("Workbook") || has("Book")) return "excel";
  throw refuse("It is an older Office file of a kind that Docent does not read. Save it as a PDF and add that.");
}
