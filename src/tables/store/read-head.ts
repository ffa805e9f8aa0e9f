import { inSharedMemory, unpackList } from "../worker/packed.js";
import { apart } from "../worker/threads.js";
import { headOf, headSizeOf, type Head } from "./derived-file.js";

/** Parsing this much takes a few milliseconds. Only many sheets or invoices make a longer head. */
const MAX_PARSED_BYTES = 512 * 1024;

/** `headOf` for the main thread. */
export async function readHead(bytes: Uint8Array): Promise<{ head: Head; size: number }> {
  const size = headSizeOf(bytes);
  if (size <= MAX_PARSED_BYTES) return headOf(bytes);
  const { sheets, invoices, leftOut } = await apart("splitHead", [await inSharedMemory(bytes.subarray(0, size + 1))]);
  return {
    head: {
      sheets: await unpackList(sheets),
      invoices: await unpackList(invoices),
      leftOut: await unpackList(leftOut),
    },
    size,
  };
}
