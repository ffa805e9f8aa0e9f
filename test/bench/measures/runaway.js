import { eventsOf } from "#dist/adapters/openai/chat-reply.js";
import { SentenceStream } from "#dist/answer/agent/sentence-stream.js";
import { report, ROUNDS } from "../support/figures.js";

const CHUNKS = 2000;
/** Linear time gives 10 and quadratic time 100. The margin is for the garbage collector. */
const MOST = 20;

/** Replies that never end: how each starts, and the chunk that it repeats. */
const REPLIES = {
  sentences: ["", "It is due [1]. "],
  "empty lines": ["Yes.", "\n\n"],
  spaces: ["Yes.", "    "],
  "one line": ["", "word "],
  initials: ["", "A. "],
  "open brackets": ["", "["],
  "open links": ["", "[a]( ![b. C "],
  markers: ["Yes. ", "[1]"],
  stars: ["", "**a *b _c "],
  thoughts: ["<think>", "Hm. "],
  "open thoughts": ["", "<think"],
  "table rows": ["|a|b|\n|-|-|\n", "|c|d|\n"],
  "one row": ["", "| a "],
  "a formula": ["\\[\n", "\\frac{a\n"],
  dollars: ["", "$a $$ \\( "],
};

function responseOf(texts) {
  const choices = [...texts.map((content) => ({ delta: { content } })), { delta: {}, finish_reason: "stop" }];
  const events = choices.map((choice) => Buffer.from(`data: ${JSON.stringify({ choices: [choice] })}\n\n`));
  return new Response(ReadableStream.from(events));
}

/** The milliseconds of CPU from the server's events to the parts, in the round that was disturbed least. */
async function cpuMs([start, chunk], count) {
  const rounds = [];
  for (let round = 0; round < ROUNDS; round++) {
    const response = responseOf([start, ...Array(count).fill(chunk)]);
    const stream = new SentenceStream();
    const before = process.cpuUsage();
    for await (const event of eventsOf(response, Infinity))
      if ("text" in event) stream.push(event.text);
      else stream.end(event.cut);
    const { user, system } = process.cpuUsage(before);
    rounds.push((user + system) / 1000);
  }
  return Math.min(...rounds);
}

/** A chat model's runaway replies, each at one length and at ten times that. */
export async function runaway() {
  for (const [name, reply] of Object.entries(REPLIES)) {
    // The long one goes first, so that the short one is not slowed by the compiler's warm-up.
    const long = await cpuMs(reply, CHUNKS * 10);
    const short = await cpuMs(reply, CHUNKS);
    report(`Ten times the reply, ${name}`, long / short, { most: MOST }, { ms: short, "ms for ten": long });
  }
}
