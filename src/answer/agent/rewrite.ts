import type { HistoryTurn } from "../history.js";
import type { ModelCalls } from "./model-calls.js";
import { inert, transcriptOf } from "./prompt.js";

const INSTRUCTION =
  'Rewrite the user\'s last question so that it stands alone: replace words such as "it" or "that" with what they mean in the conversation, ' +
  "and add what the question leaves out. Keep its language. Do not answer it. Reply with the rewritten question and nothing else.";
const MAX_QUESTION_CHARS = 400;

/** A follow-up as a question that stands alone, or nothing if the model's reply is no such thing. */
export async function rewrite(
  calls: ModelCalls,
  question: string,
  turns: readonly HistoryTurn[],
): Promise<string | undefined> {
  const reply = await calls.line(
    "rewrite",
    INSTRUCTION,
    `${transcriptOf(turns)}\n\n<question>\n${inert(question)}\n</question>`,
  );
  const rewritten = reply.replace(/^(rewritten |standalone )?question: */i, "").replace(/^["“](.*)["”]$/, "$1");
  // It is shown as the query, so it too must carry no link.
  return rewritten && rewritten.length <= MAX_QUESTION_CHARS && !/\[\d+\]|\]\(|:\/\/|don.t know/i.test(rewritten)
    ? rewritten
    : undefined;
}
