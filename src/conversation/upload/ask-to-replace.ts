import { versionOf } from "../../core/digest.js";
import { say } from "../say.js";
import { confirmationIn, type Confirmation } from "../state/recent.js";
import type { TurnContext } from "../turn-context.js";

/** A file that has the name of another person's is kept beside it. This asks its sender whether it should replace it. */
export async function askToReplace(context: TurnContext): Promise<void> {
  const { turn, docent, words } = context;
  const asked: Confirmation[] = [];
  for (const [index, { name, namesake, read }] of turn.files.entries()) {
    const copy = read && namesake?.isAnothers && (await docent.list(turn.library)).find(({ file }) => file === name);
    if (!copy) continue;
    const replacement = { copy: versionOf(copy), namesake: namesake.version };
    const [at, lines] = [Date.now(), [words.line("confirmReplace", { name: namesake.file })]];
    const message = await say(context, `replace ${index}`, { kind: "confirmReplace", replacement, lines });
    asked.push({ at, message, lines, replacement });
  }
  // After several such questions, a "yes" would not say which it answers.
  if (asked[0] && asked.length === 1) await confirmationIn(context).put(asked[0]);
}
