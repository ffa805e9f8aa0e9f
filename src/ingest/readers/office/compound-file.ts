import { CFB } from "@e965/xlsx";
import { DocentError } from "../../../core/errors.js";
import { bufferOf } from "../decode.js";
import { LOCKED, RIGHTS_MANAGED } from "./protection.js";

/**
 * The path of a stream that shows what a file is, and the message with which that file is refused. The first match
 * decides.
 */
const REFUSALS: [RegExp, string][] = [
  [/^.?DataSpaces\/.*DRM|^.?DRMContent$/, RIGHTS_MANAGED],
  [/^(EncryptionInfo|EncryptedPackage)$/, LOCKED],
  [/^WordDocument$/, "It is a Word 97-2003 file (.doc). Save it as .docx or PDF and add that."],
  [/^PowerPoint Document$/, "It is a PowerPoint 97-2003 file (.ppt). Save it as .pptx or PDF and add that."],
  [/^__substg/, "It is an Outlook message (.msg). Save it as .eml or PDF and add that."],
];

function streamsOf(content: Uint8Array): string[] {
  try {
    const { FullPaths } = (CFB as { parse(bytes: Buffer): { FullPaths: string[] } }).parse(bufferOf(content));
    return FullPaths.map((path) => path.slice(path.indexOf("/") + 1));
  } catch {
    throw new DocentError(
      "file",
      "It is an Office file that is damaged or cut short. Save it again and add that copy.",
    );
  }
}

/** Older Office files, and protected ones of any age, share one container. Only a workbook in it can be read. */
export function requireWorkbook(content: Uint8Array): void {
  const streams = streamsOf(content);
  const [, refusal] = REFUSALS.find(([sign]) => streams.some((path) => sign.test(path))) ?? [];
  if (refusal) throw new DocentError("file", refusal);
  if (!streams.some((path) => /^(Workbook|Book)$/i.test(path)))
    throw new DocentError(
      "file",
      "It is an older Office file of a kind that Docent does not read. Save it as a PDF and add that.",
    );
}
