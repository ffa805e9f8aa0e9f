import { versionOf } from "../../core/digest.js";
import { Words } from "../../core/i18n/words.js";
import type { RichLine } from "../../core/markdown.js";
import { confirmationIn } from "../state/recent.js";
import type { Services } from "../turn-context.js";
import type { Origin } from "../turn.js";

/** Removes or keeps a version of a file, and resolves to what to say. A file that has been replaced since is left alone. */
export async function decideRemoval(
  { docent, log }: Services,
  { origin, version, remove }: { origin: Origin; version?: string; remove: boolean },
): Promise<RichLine> {
  const { library, user, language } = origin;
  const words = new Words(language);
  await confirmationIn({ docent, turn: origin }).delete();
  if (!remove) return words.line("kept");
  const document = (await docent.list(library)).find((one) => versionOf(one) === version);
  if (!document) return words.line("gone");
  await docent.remove(library, document.file);
  log("info", "file removed", { library, user });
  return words.line("removed", { name: document.file });
}
