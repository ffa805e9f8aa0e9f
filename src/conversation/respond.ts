import { allOf } from "../core/all-of.js";
import { messageOf } from "../core/errors.js";
import { Erased } from "../docent.js";
import { BASIC_COMMANDS, COMMANDS, URGENT_COMMANDS } from "./commands/registry.js";
import { runCommand } from "./commands/run.js";
import { takeTypedDecision } from "./confirm/typed-decision.js";
import { helpReply } from "./intro.js";
import { replyInOrder } from "./order.js";
import { answerQuestion } from "./question/answer-question.js";
import { replyToRemark } from "./question/remarks.js";
import { problem } from "./reply.js";
import { markSaid, say } from "./say.js";
import { TurnLost } from "./state/turn-store.js";
import { isWithinRate, type TurnContext } from "./turn-context.js";
import { installOf } from "./turn.js";
import { askToReplace } from "./upload/ask-to-replace.js";
import { lookUpFiles, takeFiles } from "./upload/intake.js";
import { Progress } from "./upload/progress.js";

/** A message that brings down each process that takes it must not go round for ever. */
const MOST_TAKEOVERS = 10;

/** Works through a turn from wherever it has got to. Returns with the turn still pending if the bot stops. */
export async function respond(context: TurnContext): Promise<void> {
  const { turn, turns, words, log, signal } = context;
  try {
    if ((turn.takeovers ?? 0) > MOST_TAKEOVERS) throw new Error("No process has been able to finish it.");
    await runSteps(context);
  } catch (error) {
    if (signal.aborted) return;
    if (error instanceof TurnLost && !(await turns.wasErased(turn))) return;
    if (error instanceof TurnLost || error instanceof Erased) await sayDropped(context);
    else {
      log("error", "turn failed", { turn: turn.id, cause: messageOf(error) });
      await say(context, "broke", problem(words.line("broke")));
    }
  }
  await turns.finish(turn);
  log("info", "turn finished", { turn: turn.id, kind: turn.kind, ms: Date.now() - turn.receivedAt });
}

/** A message that still shows work under way would stay so for ever. */
async function sayDropped({ turn, channel, words, signal }: TurnContext): Promise<void> {
  const { said } = turn;
  const [message] = channel.render(problem(words.line("dropped")), words);
  for (const id of ["outcome" in said ? null : said.progress, "answer" in said ? null : said.stream])
    if (id) await channel.update(turn, id, message, { signal }).catch(() => undefined);
}

/** Every step starts at once and waits for what it needs, so that the turn takes its place in each order on arrival. */
async function runSteps(context: TurnContext): Promise<void> {
  const { turn, locks } = context;
  const progress = new Progress(context);
  const admitted = admit(context);
  const filed = takeInFiles(context, admitted, progress);
  // A function, since a look-up may yet find files.
  const asks = () => turn.question !== "" || turn.files.length === 0;
  const needsReply = async () => {
    await filed;
    return (await admitted) && !("replied" in turn.said) && asks();
  };
  const urgent = needsReply().then(async (needed) => {
    const runUrgent = async () => (await takeTypedDecision(context)) || runCommand(context, URGENT_COMMANDS);
    // A "yes" must not pass the "remove" that it answers.
    if (needed && (await locks.run(`urgent ${turn.conversation} ${turn.user}`, runUrgent)))
      await markSaid(context, "replied");
  });
  const reply = async () => {
    await urgent;
    if (!(await needsReply())) return;
    if (!(await runCommand(context, COMMANDS)) && !(await replyToRemark(context))) await answerQuestion(context);
    if (turn.files.length > 0) await markSaid(context, "replied");
  };
  await allOf([filed, urgent, asks() ? replyInOrder(context, filed, reply) : filed]);
  await progress.complete();
}

/** Finds and stores a turn's files. They start in the order of their messages, however long each takes to look up. */
async function takeInFiles(context: TurnContext, admitted: Promise<boolean>, progress: Progress): Promise<void> {
  const { turn, locks } = context;
  const hasFiles = admitted.then(async (may) => {
    if (may) await lookUpFiles(context);
    return may && turn.files.length > 0;
  });
  // The promise is wrapped in an object, so that the lock is free as soon as the files have started.
  const started = locks.run(`lookups ${turn.library}`, async () =>
    (await hasFiles.catch(() => false)) ? { taking: takeFiles(context, progress) } : undefined,
  );
  const { taking } = ((await hasFiles) ? await started : undefined) ?? {};
  if (!taking) return;
  await allOf([taking, progress.follow(taking)]);
  await askToReplace(context);
}

/** Resolves to whether the turn is to be worked on. If it is not, its one reply has been sent. */
async function admit(context: TurnContext): Promise<boolean> {
  const { turn, docent, turns, words } = context;
  if (turn.kind === "message") {
    turn.kind = (await isWithinRate(context, turn.user)) ? "admitted" : "tooFast";
    if (turn.kind === "tooFast") await turns.save(turn);
  }
  if (turn.kind === "admitted") {
    await docent.retention.notePresence(installOf(turn), turn);
    return true;
  }
  const reply = turn.kind === "welcome" ? helpReply(context, BASIC_COMMANDS) : problem(words.line(turn.kind));
  await say(context, turn.kind, reply);
  return false;
}
