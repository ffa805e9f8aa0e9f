import type { Request } from "restify";
import { DocentError } from "../core/errors.js";
import { spokenOf, Words, type Phrase } from "../core/i18n/words.js";
import { textAt } from "../core/json.js";
import type { Docent } from "../docent.js";
import { USUAL_ADDRESSES } from "../docent/setup/address.js";
import type { ChatSetup, ServerChoice, Warning } from "../docent/setup/chat-setup.js";
import { PROVIDERS } from "../settings/saved-chat.js";
import { HttpError, readJsonBody, type RouteHandler, type Routes } from "./http.js";
import type { WireSetup } from "./page/setup-wire.js";

const LABELS = [
  "setupOffer",
  "setupOpen",
  "setupChange",
  "setupTitle",
  "setupPrivacy",
  "setupWhere",
  "setupOther",
  "setupAddress",
  "setupKey",
  "setupKeyKept",
  "setupKeyOptional",
  "setupModel",
  "setupDeployment",
  "setupList",
  "setupListing",
  "setupNoList",
  "setupConnect",
  "setupTrying",
  "setupDisconnect",
  "setupDisconnected",
  "setupClose",
  "setupOffline",
] satisfies Phrase[];

/** Connecting a chat model from the page. Like the page, these exist only without an app id, and only for this machine. */
export function setupRoutes(docent: Docent): Routes {
  const route =
    (work: (setup: ChatSetup, words: Words, request: Request) => unknown): RouteHandler =>
    async (request) => {
      const wishes = (request.headers["accept-language"] ?? "").split(",").map((wish) => wish.split(";")[0]?.trim());
      const words = new Words(spokenOf(...wishes));
      try {
        return { body: await work(await docent.chatSetup(), words, request) };
      } catch (error) {
        if (!(error instanceof DocentError)) throw error;
        throw new HttpError(error.kind === "service" ? 502 : 400, words.cause(error));
      }
    };
  const list = route(async (setup, _, request) => ({ models: await setup.models(choiceOf(await bodyOf(request))) }));
  const connect = route(async (setup, words, request) => {
    const body = await bodyOf(request);
    return wireOf(setup, words, await setup.connect(choiceOf(body), textAt(body, "model") ?? ""));
  });
  const disconnect = route(async (setup, words, request) => {
    await bodyOf(request);
    setup.disconnect();
    return wireOf(setup, words);
  });
  return [
    ["get", "/chat/setup", route((setup, words) => wireOf(setup, words))],
    ["post", "/chat/setup", connect],
    ["post", "/chat/setup/models", list],
    ["post", "/chat/setup/disconnect", disconnect],
  ];
}

/** No form and no other site's script can send this type, even from a browser that leaves `Origin` out. */
function bodyOf(request: Request): Promise<unknown> {
  if (request.getContentType() !== "application/json") throw new HttpError(415, "The body must be application/json.");
  return readJsonBody(request);
}

function choiceOf(body: unknown): ServerChoice {
  const provider = PROVIDERS.find((name) => name === textAt(body, "provider"));
  if (!provider) throw new HttpError(400, `The provider must be one of ${PROVIDERS.join(", ")}.`);
  return { provider, address: textAt(body, "address"), key: textAt(body, "key") };
}

function wireOf(setup: ChatSetup, words: Words, warnings: Warning[] = []): WireSetup {
  const { inUse, saved, overriding } = setup.state();
  const overridden: Warning[] =
    overriding.length > 0 ? [{ phrase: "setupOverridden", values: { names: overriding.join(", ") } }] : [];
  return {
    language: words.language,
    direction: words.direction,
    words: Object.fromEntries(LABELS.map((phrase) => [phrase, words.plain(phrase)])),
    usualAddresses: USUAL_ADDRESSES,
    inUse: inUse && words.plain("setupInUse", inUse),
    saved,
    isFixed: overriding.includes("DOCENT_CHAT_MODEL"),
    notes: [...warnings, ...overridden].map(({ phrase, values }) => words.plain(phrase, values)),
  };
}
