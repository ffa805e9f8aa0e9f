import { DocentError } from "../../../core/errors.js";
import { fileNameOf } from "../../../core/file-name.js";
import { MAX_ARCHIVE_DEPTH } from "../../../core/limits.js";
import type { Page } from "../../../core/page.js";
import type { Allowance } from "../../read/limits.js";
import type { Reader, ReadRequest } from "../../reading.js";
import { noTextOn } from "../no-text.js";

/** Every passage of a file carries its label, so a runaway path keeps only its end. */
const MAX_PATH_CHARS = 300;

export interface InnerFile {
  path: string;
  unpack(): Promise<Uint8Array>;
  /** A picture embedded in a mail's body. If it has no text, that is not reported. */
  optional?: boolean;
}

/** Reads an archive or a mail, and passes each file inside it to `readInner`. */
export type ContainerReader = (request: ReadRequest, readInner: Reader) => ReturnType<Reader>;

/** The request for an archive or a mail. */
export type OuterRequest = ReadRequest & { allowance: Allowance; readInner: Reader };

function labelOf(path: string, taken: Map<string, number>): string {
  const steps = fileNameOf(path).split(/[/\\]/);
  const whole = steps.filter((step) => !/^\.{0,2}$/.test(step)).join("/") || "unnamed";
  const name = whole.length > MAX_PATH_CHARS ? `…${fileNameOf(whole.slice(-MAX_PATH_CHARS))}` : whole;
  const count = (taken.get(name) ?? 0) + 1;
  taken.set(name, count);
  return count === 1 ? name : `${name} (${count})`;
}

async function* pagesOf(file: InnerFile, label: string, outer: OuterRequest, notices: string[]): AsyncGenerator<Page> {
  const depth = (outer.depth ?? 0) + 1;
  if (depth > MAX_ARCHIVE_DEPTH) {
    throw new DocentError(
      "file",
      `It is inside more than ${MAX_ARCHIVE_DEPTH} levels of archives or mails, which is the limit. Unpack it and add it.`,
    );
  }
  const request = {
    ...outer,
    file: file.path,
    content: await file.unpack(),
    range: undefined,
    given: undefined,
    onScan: undefined,
    depth,
  };
  const reading = await outer.readInner(request);
  const empty: number[] = [];
  let hasText = false;
  let first = true;
  for await (const page of reading.pages) {
    // Checked inside the loop, because leaving it by an error makes the reader close its file.
    if (first) outer.allowance.takePages(reading.totalPages);
    first = false;
    outer.onProgress?.();
    hasText ||= page.blocks.length > 0;
    if (page.blocks.length === 0 && page.number !== undefined && page.label === undefined) empty.push(page.number);
    yield { ...page, label: page.label === undefined ? label : `${label}, ${page.label}` };
  }
  if (!hasText) throw new DocentError("file", reading.notices?.[0] ?? "It has no text in it.");
  for (const notice of reading.notices ?? []) notices.push(`In ${label}: ${notice}`);
  if (empty.length > 0) notices.push(`In ${label}: ${noTextOn("page", empty)}`);
}

/** The pages of the files in an archive or a mail. One that fails adds a notice, and the others are read. */
export async function* innerPages(files: InnerFile[], outer: OuterRequest, notices: string[]): AsyncGenerator<Page> {
  const taken = new Map<string, number>();
  for (const file of files) {
    const label = labelOf(file.path, taken);
    let gaveText = false;
    outer.onProgress?.();
    try {
      for await (const page of pagesOf(file, label, outer, notices)) {
        gaveText ||= page.blocks.length > 0;
        yield page;
      }
    } catch (error) {
      // A missing setting or service is no fault of this file, and would fail the next one too.
      if (error instanceof DocentError && error.kind !== "file") throw error;
      const cause =
        error instanceof DocentError ? error.message : "Its reader failed on it. Save a new copy and add that.";
      if (!file.optional) notices.push(`${label} was ${gaveText ? "read only in part" : "not read"}. ${cause}`);
    }
  }
}
