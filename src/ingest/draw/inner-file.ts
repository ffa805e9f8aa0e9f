import { basename } from "node:path/posix";
import type { Page } from "../../core/page.js";
import { identify } from "../readers/identify.js";
import type { Reader } from "../reading.js";
import { isDrawable } from "./drawable.js";

/** As much of a name as a label is sure to keep. */
const NAME_CHARS = 100;

/**
 * A PDF or a picture inside an archive or a mail, by its pages' label. The archive's own reader walks it, so that the
 * labels and the limits are the same as when it was added, but no file in it is read.
 */
export async function innerFile(file: string, content: Uint8Array, label: string): Promise<Uint8Array | undefined> {
  let latest: Uint8Array | undefined;
  const standIn: Page = { blocks: [{ kind: "paragraph", text: label }] };
  const open: Reader = async (request) => (await (await identify(request)).load())(request, look);
  const look: Reader = (request) => {
    latest = isDrawable(request.content) ? request.content : undefined;
    const name = basename(request.file.replaceAll("\\", "/")).normalize().slice(-NAME_CHARS);
    return !latest && label.includes(name) ? open(request) : { totalPages: 0, pages: [standIn] };
  };
  for await (const page of (await open({ file, content })).pages) if (page.label === label) return latest;
  return undefined;
}
