import { versionOf } from "../../core/digest.js";
import { say } from "../say.js";
import type { TurnContext } from "../turn-context.js";

/** A file that has the name of another person's is kept beside it. This asks its sender whether it should replace it. */
export async function askToReplace(context: TurnContext): Promise<void> {
  const { turn, docent, words } = context;
  for (const [index, { name, namesake, read }] of turn.files.entries()) {
    const copy = read && namesake?.isAnothers && (await docent.list(turn.library)).find(({ file }) => file === name);
    if (!copy) continue;
    await say(context, `replace ${index}`, {
      kind: "confirmReplace",
      replacement: { copy: versionOf(copy), namesake: namesake.version },
      lines: [words.line("confirmReplace", { name: namesake.file })],
    });
  }
}
