import { listAt, textAt, valueAt } from "../core/json.js";
import { MAX_FILE_BYTES } from "../core/limits.js";
import { assetOf } from "./assets.js";
import { HttpError, readBody, readJsonBody, type RouteHandler, type Routes } from "./http.js";
import type { PageChannel } from "./page-channel.js";
import type { WireDraft } from "./page/wire.js";

/** The chat page and what it calls. These exist only without an app id. */
export function pageRoutes(page: PageChannel): Routes {
  const upload: RouteHandler = async (request) => ({
    body: { url: page.uploads.put(await readBody(request, MAX_FILE_BYTES)) },
  });
  const post: RouteHandler = async (request) => {
    await page.post(draftOf(await readJsonBody(request)));
    return { body: {} };
  };
  const remove: RouteHandler = async (request) => ({
    body: { removed: await page.remove(textAt(await readJsonBody(request), "file") ?? "") },
  });
  const decide: RouteHandler = async (request) => {
    const body = await readJsonBody(request);
    await page.decide(textAt(body, "message") ?? "", valueAt(body, "remove") === true);
    return { body: {} };
  };
  const clear: RouteHandler = async () => {
    await page.clear();
    return { body: {} };
  };
  return [
    ["get", "/", () => assetOf("index.html")],
    ["get", "/chat/state", async () => ({ body: await page.state() })],
    ["post", "/chat/uploads", upload],
    ["post", "/chat/messages", post],
    ["post", "/chat/remove", remove],
    ["post", "/chat/decide", decide],
    ["post", "/chat/clear", clear],
  ];
}

function draftOf(body: unknown): WireDraft {
  const id = textAt(body, "id");
  const text = textAt(body, "text");
  const uploads = listAt(body, "uploads").map((upload) => ({
    name: textAt(upload, "name") ?? "",
    url: textAt(upload, "url") ?? "",
    unsent: textAt(upload, "unsent"),
    pasted: valueAt(upload, "pasted") === true,
  }));
  if (!id || (!text && uploads.length === 0)) throw new HttpError(400, "A message needs an id, and text or files.");
  return { id, text, uploads, within: listAt(body, "within").filter((name) => typeof name === "string") };
}
