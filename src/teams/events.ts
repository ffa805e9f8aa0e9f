import type { Activity } from "botbuilder";
import type { InstallChange } from "../conversation/installs.js";
import { listAt, textAt } from "../core/json.js";

const CHANGES: Record<string, InstallChange> = {
  channelDeleted: { why: "channel deleted", leaves: true, oneChannel: true },
  channelRestored: { why: "channel deleted", leaves: false, oneChannel: true },
  teamDeleted: { why: "team deleted", leaves: true },
  teamHardDeleted: { why: "team deleted", leaves: true },
  teamRestored: { why: "team deleted", leaves: false },
};

/** What an event says of where the app is installed, if anything. */
export function installChangeIn(activity: Partial<Activity>): InstallChange | undefined {
  const event = textAt(activity, "channelData", "eventType") ?? "";
  // A private or shared channel has the app on its own account.
  const oneChannel =
    event.startsWith("channelMember") ||
    /^(private|shared)$/.test(textAt(activity, "channelData", "channel", "type") ?? "");
  if (activity.type === "installationUpdate") {
    const [, action] = /^(add|remove)(-upgrade)?$/i.exec(textAt(activity, "action") ?? "") ?? [];
    return action ? { why: "uninstalled", leaves: action.toLowerCase() === "remove", oneChannel } : undefined;
  }
  if (activity.type !== "conversationUpdate") return undefined;
  if (Object.hasOwn(CHANGES, event)) return CHANGES[event];
  const bot = textAt(activity, "recipient", "id");
  const hasBot = (list: string) => listAt(activity, list).some((member) => bot && textAt(member, "id") === bot);
  const leaves = hasBot("membersRemoved");
  return leaves || hasBot("membersAdded") ? { why: "uninstalled", leaves, oneChannel } : undefined;
}
