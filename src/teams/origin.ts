import { TurnContext as BotContext } from "botbuilder";
import type { Activity } from "botbuilder";
import type { ChatKind, Origin } from "../conversation/turn.js";
import { spokenOf } from "../core/i18n/words.js";
import { listAt, textAt, valueAt } from "../core/json.js";
import { languageOf } from "../core/language.js";
import { libraryName } from "../core/scope.js";

/** A conversation of an unknown kind counts as a group, so that it can never see a personal file. */
export function chatKindOf(activity: unknown): ChatKind {
  const type = textAt(activity, "conversation", "conversationType");
  if (type === "personal" || type === "channel") return type;
  if (type) return "groupChat";
  if (textAt(activity, "channelData", "channel", "id")) return "channel";
  return valueAt(activity, "conversation", "isGroup") ? "groupChat" : "personal";
}

export const tenantOf = (activity: unknown) =>
  textAt(activity, "channelData", "tenant", "id") ?? textAt(activity, "conversation", "tenantId");

/** The sender's Entra object id, or else the id that Teams gave them for this bot. */
export const userOf = (activity: unknown) =>
  textAt(activity, "from", "aadObjectId") ?? textAt(activity, "from", "id") ?? conversationOf(activity);

export const conversationOf = (activity: unknown) => textAt(activity, "conversation", "id") ?? "";

/** In a channel's events the conversation can be another channel, so `channelData` comes first. */
export const channelOf = (activity: unknown) =>
  textAt(activity, "channelData", "channel", "id") ?? conversationOf(activity).replace(/;.*/, "");

export const teamOf = (activity: unknown) =>
  textAt(activity, "channelData", "team", "id") ?? textAt(activity, "channelData", "teamsTeamId");

/** The library of the user, group chat or channel. Never the team's: its private channels would share it. */
export function libraryOf(activity: unknown): string {
  const [tenant, kind] = [tenantOf(activity), chatKindOf(activity)];
  if (kind === "personal") return libraryName(tenant, "user", userOf(activity));
  if (kind === "groupChat") return libraryName(tenant, "chat", conversationOf(activity));
  return libraryName(tenant, "channel", channelOf(activity));
}

/** The language is that of the words typed, if they show one, and else that of the user's Teams. */
export function originOf(activity: Partial<Activity>, channel: string, text = ""): Origin {
  const chatKind = chatKindOf(activity);
  const client = listAt(activity, "entities").find((entity) => textAt(entity, "type") === "clientInfo");
  const reference = BotContext.getConversationReference(activity);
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
