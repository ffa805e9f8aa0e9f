import type { Activity } from "botbuilder";
import type { Bot } from "../conversation/bot.js";
import type { Channel } from "../conversation/channel.js";
import { isWithinRate, type Services } from "../conversation/turn-context.js";
import type { Origin } from "../conversation/turn.js";
import { decideReplacement } from "../conversation/upload/decide-replacement.js";
import { filesOf } from "../conversation/visible-files.js";
import { versionOf } from "../core/digest.js";
import { Words } from "../core/i18n/words.js";
import { textAt, valueAt } from "../core/json.js";
import { CARD, type Card } from "./cards/elements.js";
import { confirmCard, filesCard, noticeCard } from "./cards/files.js";
import { originOf } from "./origin.js";
import type { Outcome } from "./outcome.js";

interface Invocation extends Services {
  bot: Bot;
  activity: Partial<Activity>;
  channel: Channel;
  origin: Origin;
  words: Words;
}

const DIALOG = { width: 520, height: 440 };

const message = (value: string) => ({ statusCode: 200, type: "application/vnd.microsoft.activity.message", value });
const cardResponse = (value: Card) => ({ statusCode: 200, type: CARD, value });
const dialogMessage = (value: string) => ({ task: { type: "message", value } });

/** The body of the response to each invoke, and to one that is over the sender's rate limit. */
const INVOKES: Record<string, { run(invocation: Invocation): Promise<unknown>; refuse?(text: string): unknown }> = {
  "adaptiveCard/action": {
    run: pressed,
    refuse: message,
  },
  "task/fetch": { run: uploadDialog, refuse: dialogMessage },
  "task/submit": { run: () => Promise.resolve(undefined) },
  "message/submitAction": { run: rated, refuse: () => ({}) },
};

/** A press on a button. It is answered in the HTTP response, and Teams may deliver it twice. */
export async function handleInvoke(bot: Bot, channel: Channel, activity: Partial<Activity>): Promise<Outcome> {
  const { services } = bot;
  const name = textAt(activity, "name") ?? "";
  const invoke = Object.hasOwn(INVOKES, name) ? INVOKES[name] : undefined;
  if (!invoke) return { status: 501 };
  const origin = originOf(activity, channel.name);
  const words = new Words(origin.language);
  if (invoke.refuse && !(await isWithinRate(services, origin.user)))
    return { status: 200, body: invoke.refuse(words.plain("tooFast")) };
  return { status: 200, body: await invoke.run({ ...services, bot, activity, channel, origin, words }) };
}

/** A card can be forwarded and its data forged, so a file is looked for only in the library of whoever pressed, and where. */
async function pressed(invocation: Invocation) {
  const { bot, channel, activity, origin, words } = invocation;
  const action = valueAt(activity, "value", "action");
  const verb = textAt(action, "verb");
  if (verb !== "replace" && verb !== "keepBoth") return cardResponse(await pressedOnFiles(invocation, action));
  const replacement = { copy: textAt(action, "data", "copy"), namesake: textAt(action, "data", "namesake") };
  const line = await decideReplacement(bot, channel, { origin, replacement, replace: verb === "replace" });
  // A card in the response would take the place of the question for everyone.
  return line ? cardResponse(noticeCard(words, line)) : message(words.plain("onlySender"));
}

async function pressedOnFiles({ docent, channel, origin, words, log }: Invocation, action: unknown): Promise<Card> {
  const verb = textAt(action, "verb");
  const view = { words, offersUpload: Boolean(channel.linkBase) };
  const given = valueAt(action, "data", "page");
  const page = Number.isInteger(given) ? (given as number) : undefined;
  const visible = await filesOf(docent, origin.library);
  if (verb === "files") return filesCard(view, visible, page);

  const document = visible.own.find((one) => versionOf(one) === textAt(action, "data", "version"));
  if (verb === "confirm" && document) return confirmCard(words, document, page);
  let line = words.line(verb === "keep" ? "kept" : "gone");
  if (verb === "remove" && document) {
    await docent.remove(origin.library, document.file);
    log("info", "file removed", { library: origin.library, user: origin.user });
    visible.own = visible.own.filter((one) => one !== document);
    line = words.line("removed", { name: document.file });
  }
  return page === undefined ? noticeCard(words, line) : filesCard(view, visible, page, line);
}

/** The link is made at the press and shown only to the one who pressed, so the card itself holds nothing to pass on. */
async function uploadDialog({ channel, links, origin, words }: Invocation) {
  if (channel.linkBase === undefined) return dialogMessage(words.plain("unseenNoButton"));
  const url = await links.url(channel.linkBase, "upload", origin);
  return { task: { type: "continue", value: { title: words.plain("addFiles"), url, fallbackUrl: url, ...DIALOG } } };
}

async function rated({ activity, origin, docent, settings }: Invocation) {
  const value = valueAt(activity, "value", "actionValue");
  const kind = textAt(value, "reaction");
  // A rating that does not name its message is still worth keeping.
  const message = textAt(activity, "replyToId") ?? textAt(activity, "id");
  if (textAt(activity, "value", "actionName") === "feedback" && message && (kind === "like" || kind === "dislike"))
    await docent.feedback.rate(
      origin,
      { message, kind, comment: commentIn(valueAt(value, "feedback")) },
      settings.keeps.feedbackDays,
    );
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
