import type { Unsent } from "./wire.js";

/** A connection that carries nothing for this long is gone, although the browser may not say so for minutes. */
const STALL_MS = 60_000;

/** The request or its response was lost on the way. */
export class Unreachable extends Error {}

/** Why a file cannot be sent, as far as the browser can tell. */
export async function faultOf(file: File, maxBytes: number): Promise<Unsent | undefined> {
  if (file.size > maxBytes) return "tooLarge";
  // A dropped folder looks like a file until it is read.
  const start = (file.size > 0 ? file.slice(0, 1) : file).arrayBuffer();
  return start.then(
    () => undefined,
    () => "notOpened",
  );
}

/** Posts a file, and resolves to Docent's response. `fetch` cannot tell how much has gone out. */
export function sendFile<Body>(address: string, file: Blob, onProgress: (share: number) => void) {
  return new Promise<{ status: number; body: Partial<Body> & { error?: string } }>((resolve, reject) => {
    const request = new XMLHttpRequest();
    let stall: number | undefined;
    const watch = () => {
      clearTimeout(stall);
      stall = setTimeout(() => request.abort(), STALL_MS);
    };
    request.upload.addEventListener("progress", ({ loaded, total }) => {
      watch();
      onProgress(loaded / Math.max(total, 1));
    });
    request.addEventListener("loadend", () => {
      clearTimeout(stall);
      // What is not JSON comes from a proxy that could not reach Docent, or that takes no body this large.
      const body = (request.response ?? (request.status === 413 ? {} : undefined)) as Partial<Body> | undefined;
      if (body) resolve({ status: request.status, body });
      else reject(new Unreachable("The connection to Docent was cut."));
    });
    request.open("POST", address);
    request.responseType = "json";
    request.send(file);
    watch();
  });
}
