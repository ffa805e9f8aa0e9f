import type { Activity } from "botbuilder";
import { CARD, type Card } from "./cards/elements.js";
import { confirmCard, filesCard, noticeCard, filesOf } from "./cards/files.js";
import type { Channel, Outcome } from "./channel.js";
import { textAt, valueAt } from "./fields.js";
import { noteRating } from "./kept/feedback.js";
import { removeFile } from "./kept/removal.js";
import { versionOf } from "./links/links.js";
import { originOf, type Origin } from "./turn.js";
import { Words } from "../core/i18n/words.js";
import type { Services } from "./work.js";

interface Invocation extends Services {
  activity: Partial<Activity>;
  channel: Channel;
  origin: Origin;
  words: Words;
}

const DIALOG = { width: 520, height: 440 };

const message = (value: string) => ({ statusCode: 200, type: "application/vnd.microsoft.activity.message", value });
const dialogMessage = (value: string) => ({ task: { type: "message", value } });

/** The body of the response to each invoke, and to one that is over the sender's rate limit. */
const INVOKES: Record<string, { run(invocation: Invocation): Promise<unknown>; refuse?(text: string): unknown }> = {
  "adaptiveCard/action": {
    run: async (invocation) => ({ statusCode: 200, type: CARD, value: await pressed(invocation) }),
    refuse: message,
  },
  "task/fetch": { run: uploadDialog, refuse: dialogMessage },
  "task/submit": { run: () => Promise.resolve(undefined) },
  "message/submitAction": { run: rated, refuse: () => ({}) },
};

/** A press on a button. It is answered in the HTTP response, and Teams may deliver it twice. */
export async function handleInvoke(
  services: Services,
  activity: Partial<Activity>,
  channel: Channel,
): Promise<Outcome> {
  const name = textAt(activity, "name") ?? "";
  const invoke = Object.hasOwn(INVOKES, name) ? INVOKES[name] : undefined;
  if (!invoke) return { status: 501 };
  const origin = originOf(activity, channel.name);
  const words = new Words(origin.language);
  if (invoke.refuse && !(await services.rate.allows(origin.user)))
    return { status: 200, body: invoke.refuse(words.plain("tooFast")) };
  return { status: 200, body: await invoke.run({ ...services, activity, channel, origin, words }) };
}

/** A card can be forwarded and its data forged, so a file is looked for only in the library of whoever pressed, and where. */
async function pressed(invocation: Invocation): Promise<Card> {
  const { activity, docent, origin, words, log } = invocation;
  const action = valueAt(activity, "value", "action");
  const verb = textAt(action, "verb");
  const given = valueAt(action, "data", "page");
  const page = Number.isInteger(given) ? (given as number) : undefined;
  const visible = await filesOf(docent, origin.library);
  if (verb === "files") return filesCard(invocation, visible, page);

  const document = visible.own.find((one) => versionOf(one) === textAt(action, "data", "version"));
  if (verb === "confirm" && document) return confirmCard(words, document, page);
  let line = words.line(verb === "keep" ? "kept" : "gone");
  if (verb === "remove" && document) {
    await removeFile(docent, origin.library, document.file);
    log("info", "file removed", { library: origin.library, user: origin.user });
    visible.own = visible.own.filter((one) => one !== document);
    line = words.line("removed", { name: document.file });
  }
  return page === undefined ? noticeCard(words, line) : filesCard(invocation, visible, page, line);
}

/** The link is made at the press and shown only to the one who pressed, so the card itself holds nothing to pass on. */
async function uploadDialog({ channel, links, origin, words }: Invocation) {
  if (channel.linkBase === undefined) return dialogMessage(words.plain("unseenNoButton"));
  const url = await links.url(channel.linkBase, "upload", origin);
  return { task: { type: "continue", value: { title: words.plain("addFiles"), url, fallbackUrl: url, ...DIALOG } } };
}

async function rated(invocation: Invocation) {
  const { activity, origin } = invocation;
  const value = valueAt(activity, "value", "actionValue");
  const kind = textAt(value, "reaction");
  // A rating that does not name its message is still worth keeping.
  const message = textAt(activity, "replyToId") ?? textAt(activity, "id");
  if (textAt(activity, "value", "actionName") === "feedback" && message && (kind === "like" || kind === "dislike"))
    await noteRating(invocation, origin, { message, kind, comment: commentIn(valueAt(value, "feedback")) });
  return {};
}

/** Teams sends the comment as JSON within a string. */
function commentIn(feedback: unknown): string | undefined {
  try {
    return textAt(typeof feedback === "string" ? JSON.parse(feedback) : feedback, "feedbackText");
  } catch {
    return String(feedback);
  }
}
