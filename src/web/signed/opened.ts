import type { Request } from "restify";
import type { Carried, Links } from "../../conversation/links/links.js";
import { Words } from "../../core/i18n/words.js";
import { queryOf, type Result, type RouteHandler } from "../http.js";
import { noticePage } from "./html.js";

export interface Opened<Kind extends keyof Carried> {
  request: Request;
  token: string;
  link: Carried[Kind];
  issuedAt: number;
  words: Words;
}

/** A route that runs only for a link that Docent signed and that has not expired. Giving nothing means that its file is gone. */
export function signedRoute<Kind extends "view" | "result" | "upload">(
  links: Links,
  kind: Kind,
  serve: (opened: Opened<Kind>) => Promise<Result | undefined>,
): RouteHandler {
  return async (request) => {
    const token = queryOf(request).get("t") ?? "";
    const opened = await links.open(kind, token);
    const words = new Words(opened?.value.language ?? request.header("accept-language", "").slice(0, 2));
    const refuse = (status: number, text: string): Result =>
      request.method === "GET" ? noticePage(status, words, text) : { status, body: { error: text } };
    if (!opened) return refuse(403, words.plain("linkWrong"));
    if (opened.expired) return refuse(410, words.plain(kind === "upload" ? "uploadExpired" : "linkExpired"));
    return (
      (await serve({ request, token, link: opened.value, issuedAt: opened.issuedAt, words })) ??
      refuse(410, words.plain("gone"))
    );
  };
}
