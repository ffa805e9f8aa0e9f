// The child process in which the models are fetched and run. A process, because ONNX Runtime is native code: a crash
// in it would take every thread of the bot along.
import { setImmediate as nextTurn } from "node:timers/promises";
import { messageOf } from "../../../core/errors.js";
import { Encoder } from "./encoder.js";
import { KNOWN_MODELS, type ModelName } from "./known-models.js";
import { modelFiles, type ModelSource } from "./model-cache.js";
import type { ModelReply, ModelTask } from "./protocol.js";
import { usualThreads } from "./threads.js";

const PROGRESS_INTERVAL_MS = 100;
/** After a question's task the next one soon follows; background work waits this long, so as not to get between them. */
const QUIET_MS = 80;

const source = JSON.parse(process.argv[2] ?? "") as ModelSource;
const encoders = new Map<ModelName, Encoder>();
let urgentTasks = 0;
let lastUrgentAt = 0;

const send = (reply: ModelReply) => process.send?.(reply, () => undefined);

async function load(model: ModelName) {
  let reportedAt = 0;
  const files = await modelFiles(KNOWN_MODELS[model], source, (bytes, totalBytes) => {
    if (bytes < totalBytes && Date.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
    reportedAt = Date.now();
    send({ fetching: { model, bytes, totalBytes } });
  });
  encoders.set(model, await Encoder.load(files, KNOWN_MODELS[model], source.threads ?? usualThreads()));
}

async function inTurn<Input, Result>(
  inputs: readonly Input[],
  work: (input: Input) => Promise<Result>,
): Promise<Result[]> {
  const results = [];
  for (const input of inputs) results.push(await work(input));
  return results;
}

async function giveWay() {
  await nextTurn();
  while (urgentTasks > 0 || performance.now() - lastUrgentAt < QUIET_MS) {
    await new Promise((resolve) => setTimeout(resolve, QUIET_MS / 4));
  }
}

async function perform(task: ModelTask): Promise<unknown> {
  if (task.kind === "load") return load(task.model);
  const encoder = encoders.get(task.model);
  if (!encoder) throw new Error("the model is not loaded");
  if (task.kind === "embed" && task.background) {
    return inTurn(task.texts, (text) => giveWay().then(() => encoder.embed(text)));
  }
  urgentTasks++;
  try {
    if (task.kind === "embed") return await inTurn(task.texts, (text) => encoder.embed(text));
    if (task.kind === "score") return await inTurn(task.texts, (text) => encoder.score(task.query, text));
    if (task.kind === "entail") return await inTurn(task.pairs, (pair) => encoder.entail(pair));
    return await encoder.findSpans(task.question, task.sentences);
  } finally {
    urgentTasks--;
    lastUrgentAt = performance.now();
  }
}

process.on("message", ({ id, task }: { id: number; task: ModelTask }) => {
  perform(task).then(
    (result) => send({ id, result }),
    (error: unknown) => send({ id, error: messageOf(error) }),
  );
});
process.on("disconnect", () => process.exit());
// Ctrl+C reaches the whole process group. The parent decides when this process ends.
process.on("SIGINT", () => undefined);
