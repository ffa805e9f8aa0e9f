import { createHash } from "node:crypto";
import { json } from "node:stream/consumers";
import { citationsOf, personalChat } from "../../support/activities.js";
import { startLoopback } from "../../support/connector.js";
import { startBot } from "../support/bot.js";
import { report } from "../support/figures.js";
import { environment } from "../support/processes.js";

const COLUMNS = 300;
const PATIENCE_MS = 30 * 60_000;
const GATE = "The gate code of the north depot is 4711.";

/** Numbers below a bound, the same in each run. */
function random(state = 1) {
  return (below) => (state = (state * 48271) % 2147483647) % below;
}

function textOf(megabytes) {
  const draw = random();
  const word = () =>
    (36 ** 4 + draw(1 + draw(20_000)) * 997).toString(36).replace(/\d/g, (digit) => "aeiou"[digit % 5]);
  const sentence = () => `The ${Array.from({ length: 12 }, word).join(" ")}.`;
  const paragraphs = [GATE];
  for (let size = 0; size < megabytes * 1e6; size += paragraphs.at(-1).length + 2)
    paragraphs.push(Array.from({ length: 5 }, sentence).join(" "));
  return paragraphs.join("\n\n");
}

function csvOf(rows) {
  const draw = random();
  const line = (first, cell) => [first, ...Array.from({ length: COLUMNS - 1 }, (_, at) => cell(at))].join();
  const records = Array.from({ length: rows }, (_, row) => line(`station ${row}`, () => draw(10_000)));
  return [line("station", (at) => `reading${at}`), ...records].join("\n");
}

/** A real model would take hours over the largest file, in a process of its own. */
const startHashEmbedder = () =>
  startLoopback(async (request, _, reply) => {
    const vectorOf = (text) => [...createHash("sha256").update(text).digest()];
    const data = (await json(request)).input.map((text, index) => ({ index, embedding: vectorOf(text) }));
    reply(200, { object: "list", data });
  });

/** The longest stall in each thing that is done with files of `times` the size. */
async function stallsAt(times, { megabytes, rows, main }, embedder) {
  const settings = { DOCENT_EMBEDDING_MODEL: "hash", OPENAI_BASE_URL: `${embedder.url}/v1`, OPENAI_API_KEY: "none" };
  const bot = await startBot({ ...environment(), ...settings, DOCENT_LOCAL_MODELS: "off" }, { main, watch: true });
  const stalls = {};
  const during = async (name, work) => {
    await bot.longestStall();
    await work();
    stalls[name] = await bot.longestStall();
  };
  const add = (chat, ...file) => Promise.all([bot.embedded(), bot.send(chat, "", file)]);
  const ask = async (chat, question, answer) => (await bot.send(chat, question)).reply(answer, PATIENCE_MS);

  async function useFiles(text, csv) {
    const [chat, other] = [personalChat(), personalChat()];
    await during("adding text", () => add(chat, "notes.txt", text));
    const answer = await ask(chat, "What is the gate code of the north depot?", /4711/);
    await during("showing a page of it", async () => {
      const page = await (await fetch(citationsOf(answer)[0].appearance.url)).text();
      if (!page.includes("4711")) throw new Error(`The viewer shows ${page.slice(0, 500)}`);
    });
    // This reuses the old version's vectors, and then removes that version.
    await during("replacing it", () => add(chat, "notes.txt", `${text}\n\nThe depot closes at six.`));
    await during("adding a wide CSV", () => add(other, "readings.csv", csv));
    await during("listing its rows", () => ask(other, "List all rows in readings.csv", /station/));
  }

  try {
    // Code that is loaded on first use stalls a server once, whatever the file.
    await useFiles(textOf(0.01), csvOf(12));
    await useFiles(textOf(megabytes * times), csvOf(rows * times));
  } finally {
    await bot.close();
  }
  return stalls;
}

/** The longest stall of a server's event loop, for files of one and of ten times a size. */
export async function stalls(options) {
  if (process.platform !== "linux") return console.log("Only Linux tells a thread's processor time.");
  const embedder = await startHashEmbedder();
  try {
    const [once, tenfold] = [await stallsAt(1, options, embedder), await stallsAt(10, options, embedder)];
    for (const [name, ms] of Object.entries(once)) {
      const basis = { ms, "ms for ten": tenfold[name] };
      report(`The longest stall in ${name}, at ten times the size`, tenfold[name] / ms, { most: 2 }, basis);
    }
  } finally {
    await embedder.close();
  }
}
