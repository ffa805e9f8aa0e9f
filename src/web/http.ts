import type { IncomingMessage } from "node:http";
import type { Request, Response } from "restify";
import { DocentError, messageOf } from "../core/errors.js";
import type { Log } from "../core/log.js";
import { inRequest } from "./request-log.js";

/** Teams' own limit is 100 KB a message. This leaves room for its HTML twin and for escapes. */
const MAX_JSON_BYTES = 1024 * 1024;

/** A request that is refused, with the words to tell the client. */
export class HttpError extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

type Headers = Record<string, string>;

export type Result = { status?: number; headers?: Headers } & ({ body?: unknown } | { type: string; content: Buffer });
export type RouteHandler = (request: Request) => Promise<Result>;
export type Routes = [method: "get" | "post", path: string, route: RouteHandler][];

export const queryOf = (request: Request) => new URLSearchParams(request.getQuery());

/** A file to be saved and never shown: a browser must not run what someone uploaded as a page of Docent's. */
export function attachment(name: string, content: Uint8Array): Result {
  const base = Buffer.from(name.split("/").at(-1) ?? "").toString();
  const encoded = encodeURIComponent(base).replace(/['()*]/g, (sign) => `%${sign.charCodeAt(0).toString(16)}`);
  const disposition = `attachment; filename="${base.replace(/[^\w .-]/g, "_")}"; filename*=UTF-8''${encoded}`;
  return {
    type: "application/octet-stream",
    content: Buffer.from(content.buffer, content.byteOffset, content.byteLength),
    headers: { "content-disposition": disposition },
  };
}

/** Turns a route into a restify handler. An unforeseen failure goes to the log, and the client learns nothing of it. */
export function handlerOf(route: RouteHandler, log: Log) {
  return async (request: Request, response: Response): Promise<void> => {
    const result = await inRequest(request, () =>
      route(request).catch((error: unknown): Result => {
        if (error instanceof HttpError) return { status: error.status, body: { error: error.message } };
        log("error", "request failed", { path: request.path(), cause: messageOf(error) });
        const words =
          error instanceof DocentError ? error.message : "Something went wrong in Docent. Its log says what.";
        return { status: 500, body: { error: words } };
      }),
    );
    const { status = 200, headers = {} } = result;
    for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
    if (!("content" in result)) return void response.send(status, result.body);
    response.sendRaw(status, result.content, {
      "content-type": result.type,
      "content-length": `${result.content.length}`,
    });
  };
}

export async function readBody(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const tooLarge = new HttpError(413, `The body is larger than ${maxBytes / 2 ** 20} MB.`);
  if (Number(request.headers["content-length"]) > maxBytes) throw tooLarge;
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    // The stream outlives a refusal, so that the client can still be told.
    for await (const chunk of request.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > maxBytes) break;
      chunks.push(chunk);
    }
  } catch {
    throw new HttpError(400, "The body broke off.");
  }
  if (size <= maxBytes) return Buffer.concat(chunks);
  request.resume();
  throw tooLarge;
}

export async function readJsonBody(request: IncomingMessage): Promise<unknown> {
  const body = await readBody(request, MAX_JSON_BYTES);
  try {
    return JSON.parse(body.toString("utf8"));
  } catch {
    throw new HttpError(400, "The body is not JSON.");
  }
}
