import { randomUUID } from "node:crypto";
import { TurnContext, type Activity } from "botbuilder";
import { languageOf } from "../core/language.js";
import { attachmentsOf, htmlOf } from "./attachments.js";
import type { Reference } from "./channel.js";
import { listAt, textAt } from "./fields.js";
import { digestOf } from "./kept/keys.js";
import {
  channelOf,
  chatKindOf,
  conversationOf,
  libraryOf,
  teamOf,
  tenantOf,
  userOf,
  type ChatKind,
} from "./library.js";
import { mentionsOfBot, typedTextOf } from "./mentions.js";
import { quotesOf, type Quote } from "./quotes.js";
import { linksToFile } from "./file-words.js";
import { spokenOf, type Spoken } from "../core/i18n/words.js";

/** More than a question or a command can use. */
const MAX_TEXT_CHARS = 8000;

export interface TurnFile {
  name: string;
  /** May be a credential. It is dropped as soon as the download has ended. */
  url?: string;
  /** Without this it was attached in a personal chat. */
  from?: "paste" | "graph";
  /** Set once the original is stored. */
  documentId?: string;
  unchanged?: boolean;
  /** Set once it can be searched. */
  read?: { pages: number; notices?: string[] };
  error?: string;
}

/** Where a message stands in a channel or group chat, in the terms of Graph. */
export interface Post {
  tenant: string;
  group?: string;
  channel?: string;
  /** The first message of its thread. */
  root?: string;
}

/** Who wrote, and where. It is taken from an activity that was let in, and never from what a card sends back. */
export interface Origin {
  channel: string;
  reference: Reference;
  chatKind: ChatKind;
  library: string;
  conversation: string;
  team?: string;
  user: string;
  language: Spoken;
}

/** A message to the bot and how far the reply has got. It is plain JSON, so any process can finish it. */
export interface Turn extends Origin {
  /** The same for every delivery of one message. */
  id: string;
  /** The process that is working on it. */
  owner?: string;
  takeovers?: number;
  /** `message` until it has been counted against the sender's rate limit. */
  kind: "message" | "admitted" | "tooFast" | "busy" | "welcome";
  question: string;
  /** The files that the question was put to, when the client names them. */
  within?: string[];
  files: TurnFile[];
  quotes?: Quote[];
  post?: Post;
  /** Whether Graph has told which files the message has. Missing until it has been asked. */
  looked?: boolean;
  /** It links to a file in the cloud. */
  linked?: boolean;
  receivedAt: number;
  /** The steps that are done, each with the id of its message. */
  said: Record<string, string | null>;
}

/** The language is that of the words typed, if they show one, and else that of the user's Teams. */
export function originOf(activity: Partial<Activity>, channel: string, text = ""): Origin {
  const chatKind = chatKindOf(activity);
  const client = listAt(activity, "entities").find((entity) => textAt(entity, "type") === "clientInfo");
  const reference = TurnContext.getConversationReference(activity);
  // Only a message can be replied to.
  if (activity.type !== "message") delete reference.activityId;
  return {
    channel,
    reference,
    chatKind,
    library: libraryOf(activity),
    conversation: conversationOf(activity),
    team: chatKind === "channel" ? teamOf(activity) : undefined,
    user: userOf(activity),
    language: spokenOf(languageOf(text), textAt(activity, "locale"), textAt(client, "locale")),
  };
}

export function newTurn(origin: Origin, id: string, kind: Turn["kind"], files: TurnFile[] = []): Turn {
  return { ...origin, id, kind, question: "", files, receivedAt: Date.now(), said: {} };
}

/** The turn that a message opens, or nothing if it is not meant for the bot. */
export function turnOf(activity: Partial<Activity>, channel: string): Turn | undefined {
  // A question that is picked on one of the bot's cards comes without a mention.
  const picked = textAt(activity, "value", "docentAsks");
  const text = (picked ?? typedTextOf(activity)).slice(0, MAX_TEXT_CHARS);
  const origin = originOf(activity, channel, text);
  if (origin.chatKind !== "personal" && !picked && mentionsOfBot(activity).length === 0) return undefined;
  if (textAt(activity, "from", "role") === "bot" || activity.from?.id === (activity.recipient?.id ?? null))
    return undefined;

  const id = digestOf(channel, origin.library, origin.conversation, activity.id ?? randomUUID());
  const files = attachmentsOf(activity, id);
  const within = listAt(activity, "value", "within").filter((name) => typeof name === "string");
  return {
    ...newTurn(origin, id, "message", files),
    // Some clients send a file's name as the text of its message.
    question: files.some(({ name }) => name === text) ? "" : text,
    within: within.length > 0 ? within : undefined,
    quotes: quotesOf(activity),
    post: origin.chatKind === "personal" || picked ? undefined : postOf(activity, origin),
    linked: linksToFile(`${text} ${htmlOf(activity).replace(/<blockquote[^]*<\/blockquote>/i, "")}`),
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
