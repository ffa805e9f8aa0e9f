import { note } from "../reply.js";
import { say } from "../say.js";
import { confirmationIn } from "../state/recent.js";
import type { TurnContext } from "../turn-context.js";
import { originOfTurn } from "../turn.js";
import { decideRemoval } from "./decide-removal.js";
import { decideReplacement } from "./decide-replacement.js";

/** Takes a "yes" or "no" to the confirmation just before it. Any other message ends that, and resolves to false. */
export async function takeTypedDecision(context: TurnContext): Promise<boolean> {
  const { turn, channel, intents, words, signal } = context;
  const record = confirmationIn(context);
  const asked = await record.get();
  if (!asked || asked.at > turn.receivedAt) return false;
  const decision = turn.files.length === 0 ? await intents.decisionIn(turn.question) : undefined;
  if (decision === undefined) {
    await record.delete();
    return false;
  }
  if (decision === "unclear") {
    await say(context, "answer", note(words.line("yesOrNo")));
    return true;
  }
  const [origin, agrees] = [originOfTurn(turn), decision === "yes"];
  const line =
    "removes" in asked
      ? await decideRemoval(context, { origin, version: asked.removes, remove: agrees })
      : await decideReplacement(context, channel, { origin, replacement: asked.replacement, replace: agrees });
  const [spent] = channel.render({ kind: "decided", lines: asked.lines }, words);
  // Buttons that stay do no harm, since they name a version.
  if (asked.message) await channel.update(turn, asked.message, spent, { signal }).catch(() => undefined);
  await say(context, "answer", note(line ?? words.line("onlySender")));
  return true;
}
