import type { Bot } from "../../conversation/bot.js";
import type { Channel } from "../../conversation/channel.js";
import { isWithinRate } from "../../conversation/turn-context.js";
import { newTurn, storedFileOf } from "../../conversation/turn.js";
import { checkKind } from "../../conversation/upload/intake.js";
import { tooLarge } from "../../conversation/upload/too-large.js";
import { digestOf } from "../../core/digest.js";
import type { Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import { attachmentNameOf } from "../../core/file-name.js";
import { listAt } from "../../core/json.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { Erased, READABLE } from "../../docent.js";
import { HttpError, queryOf, readBody, readJsonBody, type Result, type RouteHandler, type Routes } from "../http.js";
import { markup, pageOf } from "./html.js";
import { signedRoute, type Opened } from "./opened.js";

/** The "Add files" dialog. Its link names one user and one conversation, and nothing in a request can name another. */
export function uploadRoutes(bot: Bot, channel: Channel): Routes {
  const { services } = bot;
  const { docent, settings, links, queues } = services;

  const store = signedRoute(links, "upload", async ({ request, link: origin, issuedAt, words }) => {
    if (origin.channel !== channel.name) throw new HttpError(403, words.plain("linkWrong"));
    if (!(await isWithinRate(services, origin.user))) throw new HttpError(429, words.plain("tooFast"));
    const name = attachmentNameOf(queryOf(request).get("name") ?? "");
    try {
      checkKind(name);
      const { library, user, chatKind } = origin;
      const sender = { library, user, receivedAt: Date.now(), inGroup: chatKind !== "personal" };
      // The files of one dialog come in a request each.
      const isOfBatch = ({ addedBy, addedAt }: Document) => addedBy === user && addedAt >= issuedAt;
      const uploaded = await queues.downloads.run(user, async () => {
        const content = await readBody(request, MAX_FILE_BYTES);
        return docent.uploads.accept({ ...sender, file: name, content, isOfBatch }, settings.limits);
      });
      const file = storedFileOf(uploaded);
      return { body: { receipt: await links.token("receipt", { origin, file }) } };
    } catch (error) {
      if (error instanceof HttpError && error.status === 413) throw new HttpError(413, words.cause(tooLarge()));
      throw error instanceof Erased || (error instanceof DocentError && error.kind === "file")
        ? new HttpError(422, words.cause(error))
        : error;
    }
  });

  /** The files of one batch share one card in the conversation. */
  const announce: RouteHandler = async (request) => {
    const tokens = listAt(await readJsonBody(request), "receipts").filter((token) => typeof token === "string");
    const opened = await Promise.all([...new Set(tokens)].map((token) => links.open("receipt", token)));
    const receipts = opened.flatMap((receipt) => (receipt && !receipt.expired ? receipt.value : []));
    const origin = receipts[0]?.origin;
    if (origin?.channel !== channel.name) throw new HttpError(403, "There is no valid receipt in this.");
    const files = receipts.filter((one) => digestOf(one.origin) === digestOf(origin)).map(({ file }) => file);
    const entered = await bot.receive(newTurn(origin, digestOf(tokens[0]), "admitted", files), channel);
    return { status: entered ? 200 : 429, body: {} };
  };

  return [
    ["get", "/upload", signedRoute(links, "upload", (opened) => Promise.resolve(dialogPage(opened)))],
    ["post", "/upload", store],
    ["post", "/uploaded", announce],
  ];
}

function dialogPage({ link, words }: Opened<"upload">): Result {
  const script = {
    maxBytes: MAX_FILE_BYTES,
    uploading: words.plain("uploading"),
    uploaded: words.plain("uploaded"),
    tooLarge: words.cause(tooLarge()),
    failed: words.plain("unknown"),
  };
  const body = markup`<main id="dialog" data-script="${JSON.stringify(script)}">
<h1 class="unseen">${words.plain("addFiles")}</h1>
<button id="pick" class="dropzone" type="button"><strong>${words.plain("choose")}</strong><span>${words.plain("orDrop")}</span></button>
<input id="picker" type="file" aria-label="${words.plain("choose")}" multiple hidden>
<p class="quiet">${words.plain(link.chatKind === "personal" ? "audiencePersonal" : "audienceGroup")} ${words.plain("formats", { formats: READABLE })}</p>
<ul id="uploads" aria-live="polite"></ul>
<button id="done" class="button primary" type="button" hidden>${words.plain("done")}</button></main>`;
  return pageOf({ title: words.plain("addFiles"), words, kind: "dialog" }, body);
}
