// The figures of docs/sizing.md:  node test/bench/sizing.js SET
// SET is a folder with docs/ and questions.jsonl. Times are processor time. Linux only.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { withContext } from "#dist/core/context.js";
import { estimateTokens } from "#dist/core/ports/chat-model.js";
import { odataFilterOf } from "#dist/adapters/azure/search/query.js";
import { Docent, readSettings } from "#dist/docent.js";
import { route } from "#dist/search/route.js";

const [set] = process.argv.slice(2);
const QUESTIONS = 20;
const TICKS_PER_SECOND = 100;

/** This process and the one that runs the models. */
function processes() {
  const children = readFileSync(`/proc/self/task/${process.pid}/children`, "utf8").split(" ").filter(Boolean);
  return [process.pid, ...children];
}
const sum = (numbers) => numbers.reduce((total, number) => total + Number(number), 0);
const ticksOf = (pid) => readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ").slice(11, 13);
const peakOf = (pid) => /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))[1];

async function secondsOf(work) {
  const before = sum(processes().flatMap(ticksOf));
  await work();
  return (sum(processes().flatMap(ticksOf)) - before) / TICKS_PER_SECOND;
}

const say = (name, value) => console.log(`${name}: ${Number(value.toPrecision(3))}`);
const folder = mkdtempSync(join(tmpdir(), "docent-measure-"));
const open = (DOCENT_LOCAL_MODELS) =>
  Docent.open({ settings: readSettings({ ...process.env, DOCENT_DATA: folder, DOCENT_LOCAL_MODELS }) });

// On Azure a service makes the vectors, so reading is all that a worker's processor does.
const worker = await open("off");
const files = readdirSync(join(set, "docs")).map((file) => ({ file, content: readFileSync(join(set, "docs", file)) }));
const reading = await secondsOf(async () => {
  for (const file of files) await worker.add({ library: "shared", ...file });
});
const documents = await worker.list("shared");
const pages = sum(documents.map(({ pages }) => pages));
let tokens = 0;
for (const document of documents) {
  const passages = await worker.parts.store.index.range(document.id, 0, document.passages);
  tokens += sum(passages.map((passage) => estimateTokens(withContext(document, passage))));
}
await worker.close();
say("pages", pages);
say("passages a page", sum(documents.map(({ passages }) => passages)) / pages);
say("estimated tokens a page", tokens / pages);
say("kB of original a page", sum(files.map(({ content }) => content.length)) / pages / 1000);
say("pages read in a second of one core", pages / reading);

const lines = readFileSync(join(set, "questions.jsonl"), "utf8").trim().split("\n");
const questions = lines.slice(0, QUESTIONS).map((line) => JSON.parse(line).question);
const bot = await open("on");
await bot.prepareModels();
const { index } = bot.parts.store;
const calls = { keywords: 0, hybrid: 0 };
const keywords = index.keywords.bind(index);
index.keywords = (...query) => (calls.keywords++, keywords(...query));
index.hybrid = async () => void calls.hybrid++;
const asking = await secondsOf(async () => {
  for (const question of questions) await bot.ask({ library: "shared", question });
});
say("seconds of one core for a quoted answer", asking / questions.length);
say("keyword queries a question", calls.keywords / questions.length);
say("semantic queries a question", calls.hybrid / questions.length);
say("MB at the peak, the models included", sum(processes().map(peakOf)) / 1000);
await bot.close();
rmSync(folder, { recursive: true });

for (const count of [1000, 10_000, 50_000]) {
  const copies = Array.from({ length: count }, (_, at) => {
    const document = documents[at % documents.length];
    return { ...document, id: crypto.randomUUID(), file: `${at}/${document.file}` };
  });
  const few = questions.slice(0, 3);
  route(questions.at(-1), copies);
  const choosing = await secondsOf(() => few.forEach((question) => route(question, copies)));
  say(`${count} files, seconds to choose among them`, choosing / few.length);
  say(
    `${count} files, kB of filter in each query`,
    odataFilterOf({ libraries: ["shared"], documents: copies.map(({ id }) => id) }).length / 1000,
  );
}
