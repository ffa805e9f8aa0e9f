import { orElse } from "../../core/errors.js";
import { estimateTokens, type ChatMessage, type ToolCall } from "../../core/ports/chat-model.js";
import type { Source } from "../excerpt.js";
import type { HistoryTurn } from "../history.js";
import type { AnswerContext } from "../context.js";
import { Gate } from "./gate.js";
import { promptTokensOf, type ModelCalls } from "./model-calls.js";
import { inert, promptOf } from "./prompt.js";
import { SentenceStream } from "./sentence-stream.js";
import { Supplied } from "./supplied.js";
import { runTool, TOOL_DESCRIPTIONS } from "./tools.js";

/** Rounds in which the model may use tools. After them it must answer. */
const MAX_TOOL_ROUNDS = 3;
const MAX_CALLS_A_ROUND = 3;
/** The first sources leave this share of the budget to what tools bring. */
const TOOL_SHARE = 0.35;
const PASSAGES_A_SEARCH = 4;
const TOOL_TOKENS = estimateTokens(JSON.stringify(TOOL_DESCRIPTIONS));
/** For the call itself, and the words around its result. */
const TOOL_REPLY_TOKENS = 60;

export interface Writing {
  question: string;
  /** The most needed first, since those beyond the token budget are left out. */
  sources: readonly Source[];
  turns: readonly HistoryTurn[];
  /** The answer is meant to cover all the sources, so it must say if some did not fit. */
  whole?: boolean;
}

/** `answered`: the draft holds an answer. `refused`: the model found none. `unusable`: it failed, or nothing passed. */
export type GenerateOutcome = "answered" | "refused" | "unusable";

/** Has the chat model write the answer into the draft, one checked sentence at a time. */
export async function generate(context: AnswerContext, calls: ModelCalls, task: Writing): Promise<GenerateOutcome> {
  const { question, sources, turns } = task;
  const { notices, draft, ports, words } = context;
  const supplied = new Supplied();
  const room = (messages: ChatMessage[]) => calls.maxInputTokens - TOOL_TOKENS - promptTokensOf(messages);
  const first = supplied.add(sources, room(promptOf(question, "", turns)) * (1 - TOOL_SHARE));
  const messages = promptOf(question, first.text, turns);
  const translate = (sentence: string, into: string) =>
    calls.line(
      "translate",
      `Translate the sentence faithfully into ${LANGUAGE_NAMES.of(into) ?? into}. Reply with the translation and nothing else.`,
      `<sentence>${inert(sentence)}</sentence>`,
    );
  const gate = new Gate({ models: ports, question, supplied: supplied.sources, draft, translate });

  const reply = async (mustAnswer: boolean): Promise<ToolCall[]> => {
    const sentences = new SentenceStream();
    for await (const event of calls.stream("generate", { messages, tools: TOOL_DESCRIPTIONS, mustAnswer })) {
      if ("calls" in event && event.calls.length > 0) return event.calls.slice(0, MAX_CALLS_A_ROUND);
      for (const sentence of "text" in event ? sentences.push(event.text) : sentences.end(event.cut))
        await gate.offer(sentence);
      if ("cut" in event && event.cut && gate.kept > 0) notices.add(words.plain("outputLimit"));
    }
    return [];
  };

  const replyTo = async (call: ToolCall): Promise<string> => {
    const search = async (query: string, documents: AnswerContext["documents"]) =>
      (await context.search(query, documents)).found.slice(0, PASSAGES_A_SEARCH);
    const result = await runTool(call, {
      documents: context.documents,
      index: ports.index,
      supplied: supplied.sources,
      search,
    });
    const tokens = room(messages) - MAX_CALLS_A_ROUND * TOOL_REPLY_TOKENS;
    if (typeof result === "string")
      return estimateTokens(result) <= Math.max(tokens, TOOL_REPLY_TOKENS) ? result : NO_ROOM;
    const { text, leftOut } = supplied.add(result, tokens);
    return text || (leftOut > 0 ? NO_ROOM : "Nothing new was found.");
  };

  let failure: string | undefined;
  await orElse(
    undefined,
    async () => {
      for (let round = 0; round <= MAX_TOOL_ROUNDS; round++) {
        const mustAnswer = round === MAX_TOOL_ROUNDS || room(messages) < 2 * MAX_CALLS_A_ROUND * TOOL_REPLY_TOKENS;
        const wanted = await reply(mustAnswer);
        if (wanted.length === 0 || mustAnswer) break;
        messages.push({ role: "assistant", content: "", calls: wanted });
        for (const call of wanted) messages.push({ role: "tool", callId: call.id, content: await replyTo(call) });
      }
    },
    (cause) => (failure = cause),
  );
  if (failure !== undefined) ports.log("warn", "chat model failed", { cause: failure });
  gate.finish();
  context.stages.begin("check")({ ms: Math.round(gate.ms), kept: gate.kept, dropped: gate.dropped });

  // What has been streamed cannot be taken back. What has not gives way to a whole quoted answer.
  if (gate.kept === 0 || (failure !== undefined && !draft.streams)) {
    if (failure === undefined && gate.refused) return "refused";
    draft.clear();
    notices.add(words.plain("quotedInstead", { cause: failure ?? words.plain("noSupportedAnswer") }));
    return "unusable";
  }
  if (failure !== undefined) notices.add(words.plain("answerCut", { cause: failure }));
  if (task.whole && first.leftOut > 0)
    notices.add(words.plain("restsOnSample", { count: sources.length - first.leftOut }));
  if (gate.dropped > 0)
    notices.add(words.plain(gate.dropped === 1 ? "sentenceLeftOut" : "sentencesLeftOut", { count: gate.dropped }));
  if (gate.unverified) notices.add(words.plain("onlyFiguresChecked"));
  return "answered";
}

const NO_ROOM = "There is no room for more. Answer from the sources that you have.";
const LANGUAGE_NAMES = new Intl.DisplayNames("en", { type: "language" });
