import { messageOf } from "../core/errors.js";
import { helpReply } from "./cards/intro.js";
import { BASIC_COMMANDS, COMMANDS, URGENT_COMMANDS } from "./commands/registry.js";
import { runCommand } from "./commands/run.js";
import { lookUpFiles, takeFiles } from "./intake.js";
import { notePresence } from "./kept/leaving.js";
import { TurnLost } from "./kept/ledger.js";
import { Progress } from "./progress.js";
import { answerQuestion } from "./question.js";
import { problem } from "./replies.js";
import { said, say } from "./say.js";
import { inTurn } from "./waiting.js";
import { allOf, type TurnContext } from "./work.js";

/** A message that brings down each process that takes it must not go round for ever. */
const MOST_TAKEOVERS = 10;

/** Works through a turn from wherever it has got to. Returns with the turn still owed if the bot stops. */
export async function respond(work: TurnContext): Promise<void> {
  const { turn, ledger, words, log, signal } = work;
  try {
    if ((turn.takeovers ?? 0) > MOST_TAKEOVERS) throw new Error("No process has been able to finish it.");
    await steps(work);
  } catch (error) {
    if (signal.aborted || error instanceof TurnLost) return;
    log("error", "turn failed", { turn: turn.id, cause: messageOf(error) });
    await say(work, "broke", problem(words.markdown("broke")));
  }
  await ledger.finish(turn);
  log("info", "turn finished", { turn: turn.id, kind: turn.kind, ms: Date.now() - turn.receivedAt });
}

async function steps(work: TurnContext): Promise<void> {
  const { turn } = work;
  const progress = new Progress(work);
  const admitted = admit(work);
  const filed = takeIn(work, admitted, progress);
  // A look-up may yet find files.
  const asks = () => turn.question !== "" || turn.files.length === 0;
  const isDue = async () => {
    await filed;
    return (await admitted) && !("replied" in turn.said) && asks();
  };
  const urgent = isDue().then(async (due) => {
    if (due && (await runCommand(work, URGENT_COMMANDS))) await said(work, "replied");
  });
  const reply = async () => {
    await urgent;
    if (!(await isDue())) return;
    if (!(await runCommand(work, COMMANDS))) await answerQuestion(work);
    if (turn.files.length > 0) await said(work, "replied");
  };
  await allOf([filed, urgent, asks() ? inTurn(work, filed, reply) : filed]);
  await progress.suggest();
}

/** Finds and stores a turn's files. They start in the order of their messages, however long each takes to look up. */
async function takeIn(work: TurnContext, admitted: Promise<boolean>, progress: Progress): Promise<void> {
  const { turn, lanes } = work;
  const hasFiles = admitted.then(async (may) => {
    if (may) await lookUpFiles(work);
    return may && turn.files.length > 0;
  });
  const started = lanes.run(`lookups ${turn.library}`, async () =>
    (await hasFiles.catch(() => false)) ? { taking: takeFiles(work, progress) } : undefined,
  );
  const { taking } = ((await hasFiles) ? await started : undefined) ?? {};
  if (taking) await allOf([taking, progress.follow(taking)]);
}

/** Resolves to whether the turn is to be worked on. If it is not, its one reply has been sent. */
async function admit(work: TurnContext): Promise<boolean> {
  const { turn, rate, ledger, words } = work;
  if (turn.kind === "message") {
    turn.kind = (await rate.allows(turn.user)) ? "admitted" : "tooFast";
    if (turn.kind === "tooFast") await ledger.save(turn);
  }
  if (turn.kind === "admitted") {
    await notePresence(work, turn);
    return true;
  }
  const reply = turn.kind === "welcome" ? helpReply(work, BASIC_COMMANDS) : problem(words.markdown(turn.kind));
  await say(work, turn.kind, reply);
  return false;
}
