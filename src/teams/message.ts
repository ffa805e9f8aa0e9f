import { randomUUID } from "node:crypto";
import type { Activity } from "botbuilder";
import { linksToFile } from "../conversation/question/missing-attachment.js";
import { MAX_TEXT_CHARS, messageTurn, turnIdOf, type Origin, type Post, type Turn } from "../conversation/turn.js";
import { listAt, textAt } from "../core/json.js";
import { attachmentsOf, htmlOf } from "./attachments.js";
import { mentionsOfBot, typedTextOf } from "./message-text.js";
import { channelOf, originOf, tenantOf } from "./origin.js";
import { quotesOf } from "./quotes.js";

/** The turn that a message opens, or nothing if it is not meant for the bot. */
export function turnOf(activity: Partial<Activity>, channel: string): Turn | undefined {
  // A question that is picked on one of the bot's cards comes without a mention.
  const picked = textAt(activity, "value", "docentAsks");
  const text = (picked ?? typedTextOf(activity)).slice(0, MAX_TEXT_CHARS);
  const origin = originOf(activity, channel, text);
  if (origin.chatKind !== "personal" && !picked && mentionsOfBot(activity).length === 0) return undefined;
  if (textAt(activity, "from", "role") === "bot" || activity.from?.id === (activity.recipient?.id ?? null))
    return undefined;
  const id = turnIdOf(origin, activity.id ?? randomUUID());
  const within = listAt(activity, "value", "within").filter((name) => typeof name === "string");
  const written = [textAt(activity, "text") ?? "", htmlOf(activity)].map((form) =>
    form.replace(/<blockquote[^]*<\/blockquote>/i, ""),
  );
  return {
    ...messageTurn(origin, id, text, attachmentsOf(activity, id), within),
    quotes: quotesOf(activity),
    post: origin.chatKind === "personal" || picked ? undefined : postOf(activity, origin),
    linked: [text, ...written].some(linksToFile),
  };
}

function postOf(activity: unknown, { chatKind, conversation }: Origin): Post {
  const tenant = tenantOf(activity) ?? "";
  if (chatKind !== "channel") return { tenant };
  return {
    tenant,
    group: textAt(activity, "channelData", "team", "aadGroupId"),
    channel: channelOf(activity),
    root: textAt(activity, "channelData", "replyChain", "id") ?? /;messageid=([^;]+)/.exec(conversation)?.[1],
  };
}
