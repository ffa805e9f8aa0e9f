import { digestOf } from "../../core/digest.js";
import type { TurnContext } from "../turn-context.js";

/** How long a thread or chat stays at the file that it last added or cited. */
const RECENT_MS = 60 * 60_000;

const storeOf = ({ docent, turn }: TurnContext) => docent.turnStores.recent.in(turn.library);

/** What this thread or group chat has done last, if that was lately. */
export const recentIn = (context: TurnContext) => storeOf(context).get(digestOf(context.turn.conversation));

export async function noteRecent(context: TurnContext, what: "added" | "answered"): Promise<void> {
  const { chatKind, conversation } = context.turn;
  if (chatKind !== "personal") await storeOf(context).put(digestOf(conversation), what, RECENT_MS);
}

export const forgetRecent = (context: TurnContext) => storeOf(context).delete(digestOf(context.turn.conversation));
