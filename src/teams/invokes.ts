import type { Activity } from "botbuilder";
import type { Bot } from "../conversation/bot.js";
import type { Channel } from "../conversation/channel.js";
import { decideRemoval } from "../conversation/confirm/decide-removal.js";
import { decideReplacement } from "../conversation/confirm/decide-replacement.js";
import { confirmationIn } from "../conversation/state/recent.js";
import { isWithinRate, type Services } from "../conversation/turn-context.js";
import type { Origin } from "../conversation/turn.js";
import { filesOf } from "../conversation/visible-files.js";
import { versionOf } from "../core/digest.js";
import { Words } from "../core/i18n/words.js";
import { textAt, valueAt } from "../core/json.js";
import { CARD, type Card } from "./cards/elements.js";
import { confirmCard, filesCard, noticeCard } from "./cards/files.js";
import { originOf } from "./origin.js";
import type { Outcome } from "./outcome.js";

interface Invocation extends Services {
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
  return { status: 200, body: await invoke.run({ ...services, activity, channel, origin, words }) };
}

/** A card can be forwarded and its data forged, so a file is looked for only in the library of whoever pressed, and where. */
async function pressed(invocation: Invocation) {
  const { channel, activity, origin, words } = invocation;
  const action = valueAt(activity, "value", "action");
  const verb = textAt(action, "verb");
  if (verb !== "replace" && verb !== "keepBoth") return cardResponse(await pressedOnFiles(invocation, action));
  const replacement = { copy: textAt(action, "data", "copy"), namesake: textAt(action, "data", "namesake") };
  const line = await decideReplacement(invocation, channel, { origin, replacement, replace: verb === "replace" });
  // A card in the response would take the place of the question for everyone.
  return line ? cardResponse(noticeCard(words, line)) : message(words.plain("onlySender"));
}

async function pressedOnFiles(invocation: Invocation, action: unknown): Promise<Card> {
  const { docent, channel, activity, origin, words } = invocation;
  const [verb, version] = [textAt(action, "verb"), textAt(action, "data", "version")];
  const view = { words, offersUpload: Boolean(channel.linkBase) };
  const given = valueAt(action, "data", "page");
  const page = Number.isInteger(given) ? (given as number) : undefined;
  if (verb === "files") return filesCard(view, await filesOf(docent, origin.library), page);

  const document = verb === "confirm" && (await docent.list(origin.library)).find((one) => versionOf(one) === version);
  if (document) {
    const lines = [words.line("confirmRemove", { name: document.file })];
    const asked = { at: Date.now(), message: textAt(activity, "replyToId"), lines, removes: versionOf(document) };
    await confirmationIn({ docent, turn: origin }).put(asked);
    return confirmCard(words, document, page);
  }
  const line =
    verb === "remove" || verb === "keep"
      ? await decideRemoval(invocation, { origin, version, remove: verb === "remove" })
      : words.line("gone");
  return page === undefined
    ? noticeCard(words, line)
    : filesCard(view, await filesOf(docent, origin.library), page, line);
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
