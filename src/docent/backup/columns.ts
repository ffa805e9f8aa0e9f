import type { Document } from "../../core/document.js";
import { decode, encode, isWhole } from "../../tables/store/derived-file.js";
import { carryOver } from "../../tables/store/generated.js";
import type { RowStore } from "../../tables/store/row-store.js";

/** Gives saved generated columns to the file as it has been read here. Rejects if they do not fit it. */
export async function restoreColumns(rowStore: RowStore, document: Document, saved: Uint8Array): Promise<void> {
  if (!isWhole(saved)) throw new Error("They are in another format.");
  await rowStore.change(document, async (bytes) => {
    const derived = await decode(bytes);
    carryOver(await decode(saved), derived);
    return encode(derived);
  });
}
