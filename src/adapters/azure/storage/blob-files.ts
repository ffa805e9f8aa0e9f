import { buffer } from "node:stream/consumers";
import type { BlobClient, ContainerClient } from "@azure/storage-blob";
import type { FileStore } from "../../../core/ports/file-store.js";
import { codeOf } from "../service-error.js";
import type { Use } from "./account.js";

/** The largest file takes this long at 3 Mbit/s. The SDK itself would wait for ever. */
const TRANSFER_MS = 10 * 60_000;
const inTime = () => ({ abortSignal: AbortSignal.timeout(TRANSFER_MS) });

export async function downloadBlob(blob: BlobClient): Promise<Uint8Array> {
  const { readableStreamBody: body, contentLength } = await blob.download(0, undefined, inTime());
  if (!body || contentLength === undefined) return body ? buffer(body) : new Uint8Array();
  // Filled as the chunks come, since joining them at the end would hold the event loop.
  const content = Buffer.alloc(contentLength);
  let length = 0;
  for await (const chunk of body) length += (chunk as Buffer).copy(content, length);
  return content.subarray(0, length);
}

/** Originals as blobs. They are named by id and carry no metadata, so no user's file name travels in a header. */
export class BlobFiles implements FileStore {
  constructor(private readonly container: Use<ContainerClient>) {}

  async put(id: string, content: Uint8Array): Promise<void> {
    await this.container((container) => container.getBlockBlobClient(id).uploadData(content, inTime()));
  }

  get(id: string): Promise<Uint8Array | undefined> {
    return this.container((container) =>
      downloadBlob(container.getBlobClient(id)).catch((error: unknown) => {
        // A missing container is a failure, and must not pass for a file that was lost.
        if (codeOf(error) !== "BlobNotFound") throw error;
        return undefined;
      }),
    );
  }

  async delete(id: string): Promise<void> {
    await this.container((container) =>
      container.getBlobClient(id).deleteIfExists({ deleteSnapshots: "include", ...inTime() }),
    );
  }
}
