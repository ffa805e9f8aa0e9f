import { DocentError } from "../../core/errors.js";
import * as limits from "../../core/limits.js";

const MB = 1024 * 1024;
const SPLIT = "Split it into smaller files and add those.";

export const formatCount = (count: number): string => count.toLocaleString("en-GB");

export const tooDeep = (): DocentError =>
  new DocentError(
    "file",
    `Its content is nested more than ${formatCount(limits.MAX_NESTING)} levels deep, which is the limit. Save a simpler copy and add that.`,
  );

export function checkPages(count: number): void {
  if (count <= limits.MAX_PAGES) return;
  throw new DocentError(
    "file",
    `It has more than ${formatCount(limits.MAX_PAGES)} pages or slides, the limit for one file. ${SPLIT}`,
  );
}

/** What a file may still use up. The files inside it draw on the same one, so nesting multiplies nothing. */
export class Allowance {
  private readonly maxBytes: number;
  private readonly used = { bytes: 0, files: 0, pages: 0, cells: 0 };

  constructor(fileBytes: number) {
    const byRatio = Math.max(limits.HARMLESS_UNPACKED_BYTES, fileBytes * limits.MAX_UNPACKED_RATIO);
    this.maxBytes = Math.min(limits.MAX_UNPACKED_BYTES, byRatio);
  }

  takeBytes(count: number): void {
    if (this.take("bytes", count, this.maxBytes)) return;
    throw new DocentError(
      "file",
      this.maxBytes === limits.MAX_UNPACKED_BYTES
        ? `It unpacks to more than ${formatCount(this.maxBytes / MB)} MB, the limit for one file. ${SPLIT}`
        : `It unpacks to more than ${limits.MAX_UNPACKED_RATIO} times its size, which is the limit and a sign of a ZIP bomb. ` +
            "If you trust it, unpack it or save it anew, and add the result.",
    );
  }

  takeFiles(count: number): void {
    if (this.take("files", count, limits.MAX_INNER_FILES)) return;
    throw new DocentError(
      "file",
      `It holds more than ${formatCount(limits.MAX_INNER_FILES)} files, the limit for one archive or mail. ${SPLIT}`,
    );
  }

  takePages(count: number): void {
    if (!this.take("pages", count, limits.MAX_PAGES)) checkPages(Infinity);
  }

  takeCells(count: number): void {
    if (!this.take("cells", count, limits.MAX_CELLS)) checkCells(Infinity);
  }

  /** What is refused uses up nothing, so the other files of an archive can still be read. */
  private take(kind: keyof Allowance["used"], count: number, most: number): boolean {
    const fits = this.used[kind] + count <= most;
    if (fits) this.used[kind] += count;
    return fits;
  }
}

export function checkCells(count: number): void {
  if (count <= limits.MAX_CELLS) return;
  throw new DocentError(
    "file",
    `Its tables have more than ${formatCount(limits.MAX_CELLS)} cells, the limit for one file. ${SPLIT}`,
  );
}

/** The allowance of the file that a request is part of, or else a new one. */
export const allowanceOf = (request: { content: Uint8Array; allowance?: Allowance }): Allowance =>
  request.allowance ?? new Allowance(request.content.length);
