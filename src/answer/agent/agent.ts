import type { ClosePassage } from "../../core/answer.js";
import { DocentError } from "../../core/errors.js";
import { PhrasedError } from "../../core/i18n/words.js";
import { ContextOverflow } from "../../core/ports/chat-model.js";
import type { Found } from "../../search/found.js";
import type { TableTools } from "../../tables/tables.js";
import type { Answerer, Asking, Ending } from "../answerer.js";
import { noteUnread, type AnswerContext } from "../context.js";
import type { Source } from "../excerpt.js";
import { filesAtHand } from "../files-meant/files-meant.js";
import { closestOf, placesOf, sayNothingFound } from "../refusal.js";
import { CheckedReply } from "./checked-reply.js";
import { firstRequest, situationOf } from "./first-request.js";
import { runLoop } from "./loop.js";
import { ModelCalls } from "./model-calls.js";
import type { Run } from "./run.js";
import { SourceList } from "./sources.js";
import { Toolbox } from "./tools/toolbox.js";

/** Each overflow lowers the model's known limit, as a rule by half or to the true one. */
const MAX_ATTEMPTS = 4;
/** The bound on the cost of reading whole files in parts, for one question. */
const MOST_PARTS = 16;
const MOST_REMEMBERED = { passages: 30, calls: 8 };

/** Lets the chat model lead. Gives nothing when it fails or nothing of its reply holds, and says so in a notice. */
export const answerByAgent: Answerer = async (context, asking) => {
  const { ports, words, notices, draft } = context;
  const { chat } = ports;
  if (!chat) return undefined;
  noteUnread(context);
  const [found, tables] = await Promise.all([firstSearch(context, asking), tablesOf(context), chat.limits()]);
  const calls = new ModelCalls(chat, context.stages, asking.signal);
  const before = [...notices];
  for (let attempt = 1; ; attempt++) {
    const limits = await chat.limits();
    const run: Run = {
      context,
      asking,
      calls,
      limits,
      tables,
      sources: new SourceList(),
      notes: [],
      calculations: [],
      partsLeft: MOST_PARTS,
    };
    const ending = await answerOnce(run, found);
    if (!(ending instanceof DocentError)) return ending;
    draft.clear();
    for (const notice of notices) if (!before.includes(notice)) notices.delete(notice);
    if (ending instanceof ContextOverflow && attempt < MAX_ATTEMPTS) continue;
    notices.add(words.plain("quotedInstead", { cause: words.cause(ending) }));
    return undefined;
  }
};

/** The question is searched as it was typed. The files at hand, and those of the last answer, get a lead. */
async function firstSearch(context: AnswerContext, asking: Asking): Promise<Found[]> {
  const situation = situationOf({ context, asking });
  const atHand = asking.within ? [] : filesAtHand(asking.question, situation);
  const { found, query } = await context.search(asking.question, context.documents, atHand);
  // "Shorter" is no search that anyone needs to be told of.
  if (situation.last) context.queries.delete(query);
  return found;
}

async function tablesOf({ ports, documents, words }: AnswerContext): Promise<TableTools | undefined> {
  const outlines = await ports.tables.outlines(documents);
  return outlines.length > 0 ? ports.tables.toolsFor(outlines, words) : undefined;
}

/** Resolves to the ending, or to why there is none. */
async function answerOnce(run: Run, found: readonly Found[]): Promise<Ending | DocentError> {
  const { context, asking } = run;
  const { draft, words, notices, ports } = context;
  const [toolbox, reply] = [new Toolbox(run), new CheckedReply(run)];
  const messages = await firstRequest(run, toolbox, found);
  try {
    if (await runLoop(run, toolbox, messages, reply)) notices.add(words.plain("outputLimit"));
  } catch (error) {
    if (!(error instanceof DocentError)) throw error;
    ports.log("warn", "chat model failed", { cause: error.message });
    // What has been streamed cannot be taken back. What has not gives way to a whole answer.
    if (!reply.hasBegun || !draft.streams) return error;
    notices.add(words.plain("answerCut", { cause: error.message }));
  }
  const remembered = { question: asking.question };
  if (run.questionBack !== undefined && !reply.hasBegun) {
    draft.add(run.questionBack);
    return { kind: "clarify", remembered };
  }

  const end = context.stages.begin("check");
  const { shown, leftOut, unconfirmed, notices: verdicts } = await reply.finish();
  end({ kept: shown, dropped: leftOut, unconfirmed });
  if (reply.refused) return { kind: "unknown", closest: refuse(run, reply, found), remembered };
  if (!reply.hasBegun) return new PhrasedError("service", "noSupportedAnswer");
  for (const notice of verdicts) notices.add(notice);
  const grounds = await attachCited(run, [...reply.cited]);
  const isAboutFiles = reply.cited.size + unconfirmed + leftOut + run.calculations.length === 0;
  return { kind: isAboutFiles ? "library" : "generated", remembered: { ...remembered, ...grounds } };
}

/** Says "I don't know", and gives the closest places: those of what the model pointed to, or else the first search's. */
function refuse({ context, asking }: Run, { pointers }: CheckedReply, found: readonly Found[]): ClosePassage[] {
  sayNothingFound(context, asking.question, context.documents);
  for (const [at, { text }] of pointers.entries()) context.draft.add(text, [], at === 0 ? "paragraph" : undefined);
  const pointedTo = pointers.flatMap(({ excerpts }) => excerpts);
  return pointedTo.length > 0 ? placesOf(pointedTo) : closestOf(found);
}

/** Shows what goes with the tools' results that were cited, and gives what a follow-up needs to have them all again. */
async function attachCited({ sources, calculations }: Run, cited: readonly Source[]) {
  const derived = cited.flatMap((source) => sources.derivedOf(source) ?? []);
  for (const { onCited } of derived) await onCited?.();
  const passages = cited
    .filter((source) => !sources.derivedOf(source))
    .map(({ document, passage }) => ({ document: document.id, ordinal: passage.ordinal }));
  const calls = [...new Set(derived.flatMap(({ call }) => call ?? [])), ...calculations];
  return { passages: passages.slice(0, MOST_REMEMBERED.passages), calls: calls.slice(0, MOST_REMEMBERED.calls) };
}
