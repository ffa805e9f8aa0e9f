import { digestOf, versionOf } from "../../core/digest.js";
import { Words } from "../../core/i18n/words.js";
import type { RichLine } from "../../core/markdown.js";
import type { Channel } from "../channel.js";
import type { Replacement } from "../reply.js";
import { confirmationIn } from "../state/recent.js";
import type { Services } from "../turn-context.js";
import { newTurn, storedFileOf, type Origin } from "../turn.js";

/** Does as the sender has decided, and resolves to what to say. Anyone else in the group gets nothing. */
export async function decideReplacement(
  { docent, receive }: Services,
  channel: Channel,
  { origin, replacement, replace }: { origin: Origin; replacement: Partial<Replacement>; replace: boolean },
): Promise<RichLine | undefined> {
  const { library, user } = origin;
  const words = new Words(origin.language);
  await confirmationIn({ docent, turn: origin }).delete();
  const held = await docent.list(library);
  const [copy, namesake] = [replacement.copy, replacement.namesake].map((version) =>
    held.find((document) => versionOf(document) === version),
  );
  if (!copy || !namesake) return words.line("gone");
  if (copy.addedBy !== user) return undefined;
  if (!replace) return words.line("keptBoth");
  const uploaded = await docent.uploads.replace(copy, namesake, { library, user, receivedAt: Date.now() });
  if (!uploaded) return words.line("gone");
  // As an upload's turn, it shows its progress, and questions wait for it.
  await receive(newTurn(origin, digestOf(uploaded.document.id), "admitted", [storedFileOf(uploaded)]), channel);
  return words.line("haveReplaced", { name: namesake.file });
}
