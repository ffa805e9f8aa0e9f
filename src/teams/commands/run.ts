import type { Answer } from "../../core/answer.js";
import { DocentError } from "../../core/errors.js";
import { present } from "../links/present.js";
import { escapeMarkdown } from "../../core/markdown.js";
import { answerReplies, problem } from "../replies.js";
import { say } from "../say.js";
import type { TurnContext } from "../work.js";
import type { ChatCommand, CommandContext, Shown } from "./command.js";

/** A quick command needs no typing dots. */
const TYPING_AFTER_MS = 1000;

/** Runs the command that a turn's text is. Resolves to false if it is none of these. */
export async function runCommand(work: TurnContext, commands: readonly ChatCommand[]): Promise<boolean> {
  const { turn, channel, docent, signal } = work;
  const { library, language } = turn;
  let count = 0;
  const reply = async (shown: Shown) => {
    const step = `command ${++count}`;
    const frame = { answered: true, parts: [], citations: [], queries: [], closest: [], ms: 0 };
    const answer: Answer = { ...frame, kind: "library", language, ...shown, notices: shown.notices ?? [] };
    for (const [index, one] of answerReplies(await present(work, answer)).entries())
      await say(work, `${step}.${index}`, one);
  };
  for (const command of commands) {
    const match = command.pattern.exec(turn.question);
    if (!match) continue;
    const context: CommandContext = { docent, library, language, args: match.groups ?? {}, signal, reply, work };
    if (command.accepts && !(await command.accepts(context))) continue;
    const stopTyping = channel.typing?.(turn.reference, TYPING_AFTER_MS, signal);
    try {
      await command.run(context);
    } catch (error) {
      if (!(error instanceof DocentError) || signal.aborted) throw error;
      await say(work, "command failed", problem(escapeMarkdown(error.message)));
    } finally {
      stopTyping?.();
    }
    return true;
  }
  return false;
}
