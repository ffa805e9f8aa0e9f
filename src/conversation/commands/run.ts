import type { Answer } from "../../core/answer.js";
import { DocentError } from "../../core/errors.js";
import { Erased } from "../../docent.js";
import { present } from "../links/present.js";
import { answerReply, problem } from "../reply.js";
import { say, sendOnce } from "../say.js";
import type { TurnContext } from "../turn-context.js";
import type { ChatCommand, CommandContext, Shown } from "./command.js";

/** A quick command needs no typing dots. */
const TYPING_AFTER_MS = 1000;

/** Runs the command that a turn's text is. Resolves to false if it is none of these. */
export async function runCommand(context: TurnContext, commands: readonly ChatCommand[]): Promise<boolean> {
  const { turn, channel, docent, signal } = context;
  const { library, language } = turn;
  let count = 0;
  const reply = async (shown: Shown) => {
    const step = `command ${++count}`;
    const frame = { answered: true, parts: [], citations: [], queries: [], closest: [], ms: 0 };
    const answer: Answer = { ...frame, kind: "library", language, ...shown, notices: shown.notices ?? [] };
    const messages = channel.render(answerReply(await present(context, answer)), context.words);
    for (const [index, message] of messages.entries()) await sendOnce(context, `${step}.${index}`, message);
  };
  for (const command of commands) {
    const match = command.pattern.exec(turn.question);
    if (!match) continue;
    const given: CommandContext = {
      docent,
      library,
      words: context.words,
      args: match.groups ?? {},
      signal,
      reply,
      context,
    };
    if (command.accepts && !(await command.accepts(given))) continue;
    const stopTyping = channel.typing?.(turn, TYPING_AFTER_MS, signal);
    try {
      await command.run(given);
    } catch (error) {
      if (!(error instanceof DocentError) || error instanceof Erased || signal.aborted) throw error;
      await say(context, "command failed", problem([context.words.cause(error)]));
    } finally {
      stopTyping?.();
    }
    return true;
  }
  return false;
}
