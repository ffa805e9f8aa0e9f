import type { Bot } from "../../conversation/bot.js";
import type { Channel } from "../../conversation/channel.js";
import { newTurn, storedFileOf } from "../../conversation/turn.js";
import { checkKind } from "../../conversation/upload/intake.js";
import { outcomeOf, unsentCauseOf } from "../../conversation/upload/outcome.js";
import { tooLarge } from "../../conversation/upload/too-large.js";
import { rowOf } from "../../conversation/upload/upload-reply.js";
import { digestOf } from "../../core/digest.js";
import type { Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import { attachmentNameOf } from "../../core/file-name.js";
import { Words } from "../../core/i18n/words.js";
import { listAt, textAt, valueAt } from "../../core/json.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";
import { Erased, READABLE } from "../../docent.js";
import { HttpError, queryOf, readBody, readJsonBody, type Result, type RouteHandler, type Routes } from "../http.js";
import type { WireOutcome } from "../page/wire.js";
import { markup, pageOf } from "./html.js";
import { signedRoute, type Opened } from "./opened.js";

/** As many as Teams lets a message have. */
const FILES_A_MESSAGE = 10;
/** Then the dialog asks about its next file, so that a long scan hides no other file's failure. */
const OUTCOME_WAIT_MS = 1000;

/** The "Add files" dialog. Its link names one user and one conversation, and nothing in a request can name another. */
export function uploadRoutes(bot: Bot, channel: Channel): Routes {
  const { services } = bot;
  const { docent, settings, links, queues } = services;

  const store = signedRoute(links, "upload", async ({ request, link: origin, issuedAt, words }) => {
    if (origin.channel !== channel.name) throw new HttpError(403, words.plain("linkWrong"));
    // Files have an allowance of their own, so that a large batch leaves its sender free to ask about it.
    if (
      !(await docent.rateLimit.allows(`files of ${origin.user}`, FILES_A_MESSAGE * settings.limits.messagesPerMinute))
    )
      throw new HttpError(429, words.plain("busy"));
    const query = queryOf(request);
    const [name, unsent] = [attachmentNameOf(query.get("name") ?? ""), query.get("unsent")];
    // With the refusal's receipt, the conversation's card can count this file too.
    const refuse = async (status: number, error: string): Promise<Result> => {
      const refusal = await links.token("receipt", { origin, file: { name, error } });
      return { status, body: { error, refusal } };
    };
    if (unsent) return refuse(422, unsentCauseOf(words, unsent));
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
      if (error instanceof HttpError && error.status === 413) return refuse(413, words.cause(tooLarge()));
      if (error instanceof Erased) throw new HttpError(422, words.cause(error));
      if (error instanceof DocentError && error.kind === "file") return refuse(422, words.cause(error));
      throw error;
    }
  });

  /** Waits a moment for a stored file to be read, or for its pictures if the dialog knows that it is `searchable`. */
  const outcome: RouteHandler = async (request) => {
    const asked = await readJsonBody(request);
    const opened = await links.open("receipt", textAt(asked, "receipt") ?? "");
    const { origin, file } = opened && !opened.expired ? opened.value : {};
    if (!origin || !file?.documentId) throw new HttpError(403, "There is no valid receipt in this.");
    const words = new Words(origin.language);
    const until = valueAt(asked, "searchable") === true ? "read" : "searchable";
    const signal = AbortSignal.timeout(OUTCOME_WAIT_MS);
    const ended = await outcomeOf(docent, file.documentId, words, { until, signal }).catch((error: unknown) => {
      if (!signal.aborted) throw error;
    });
    const { state, detail, notices } = rowOf(words, { ...file, ...ended });
    const final = state !== "working" && !ended?.read?.picturesToRead;
    return { body: { state, detail, notices, final } satisfies WireOutcome };
  };

  /** The files of one batch share one card in the conversation. */
  const announce: RouteHandler = async (request) => {
    const tokens = listAt(await readJsonBody(request), "receipts").filter((token) => typeof token === "string");
    const opened = await Promise.all([...new Set(tokens)].map((token) => links.open("receipt", token)));
    const receipts = opened.flatMap((receipt) => (receipt && !receipt.expired ? receipt.value : []));
    const origin = receipts[0]?.origin;
    if (origin?.channel !== channel.name) throw new HttpError(403, "There is no valid receipt in this.");
    const files = receipts.filter((one) => digestOf(one.origin) === digestOf(origin)).map(({ file }) => file);
    const entered = await bot.receive(newTurn(origin, digestOf(tokens), "admitted", files), channel);
    return { status: entered ? 200 : 429, body: {} };
  };

  return [
    ["get", "/upload", signedRoute(links, "upload", (opened) => Promise.resolve(dialogPage(opened)))],
    ["post", "/upload", store],
    ["post", "/upload-outcome", outcome],
    ["post", "/uploaded", announce],
  ];
}

function dialogPage({ link, words }: Opened<"upload">): Result {
  const phrases = [
    "uploading",
    "beingRead",
    "isReady",
    "connectionCut",
    "offline",
    "unknown",
    "failedOf",
    "readyOf",
  ] as const;
  const counts = { done: "{done}", total: "{total}" };
  const script = {
    maxBytes: MAX_FILE_BYTES,
    ...Object.fromEntries(phrases.map((phrase) => [phrase, words.plain(phrase, counts)])),
  };
  const body = markup`<main id="dialog" data-script="${JSON.stringify(script)}">
<h1 class="unseen">${words.plain("addFiles")}</h1>
<button id="pick" class="dropzone" type="button"><strong>${words.plain("choose")}</strong><span>${words.plain("orDrop")}</span></button>
<input id="picker" type="file" aria-label="${words.plain("choose")}" multiple hidden>
<p class="quiet">${words.plain(link.chatKind === "personal" ? "audiencePersonal" : "audienceGroup")} <span id="formats">${words.plain("formats", { formats: READABLE })}</span></p>
<p class="tally" role="status"><span id="failures"></span> <span id="successes"></span></p>
<ul id="uploads" tabindex="0" aria-label="${words.plain("addFiles")}"></ul>
<footer><p id="offline" role="alert"></p>
<button id="retry" class="button" type="button" hidden>${words.plain("retry")}</button>
<button id="done" class="button primary" type="button" hidden>${words.plain("done")}</button></footer></main>`;
  return pageOf({ title: words.plain("addFiles"), words, kind: "dialog" }, body);
}
