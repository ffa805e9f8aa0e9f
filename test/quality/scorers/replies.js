import { json } from "node:stream/consumers";
import { startLoopback } from "../../support/connector.js";
import { holdsLabel } from "#dist/cli/eval/grade.js";
import { ask, mapInTurn, withLibrary } from "../library.js";

/** Markers and Markdown take a few words from a text that is otherwise whole. */
const WHOLE_SHARE = 0.97;

/** Has a stand-in chat model give large models' recorded replies, and scores what the check lets a reader see. */
export async function scoreReplies(records, { settings }) {
  const sources = [...new Set(records.map(({ source }) => source))];
  const nameOf = (source) => `source-${sources.indexOf(source)}.md`;
  const files = sources.map((source) => ({ file: nameOf(source), content: Buffer.from(source) }));
  const model = await startReplayingModel();
  try {
    return await withLibrary(files, { ...settings, ...model.env }, (docent) =>
      mapInTurn(records, async (record) => {
        const turn = model.replyNext(record.reply);
        const answer = await ask(docent, { question: record.question, within: nameOf(record.source) });
        // A reply can only be checked against a source that the search found whole.
        const isSent = shareIn(turn.prompt ?? "", new Set(wordsOf(record.source))) >= WHOLE_SHARE;
        return { "source sent": isSent, ...(isSent && outcomeOf(record, confirmedText(answer))) };
      }),
    );
  } finally {
    await model.close();
  }
}

function outcomeOf({ set, label, reply, figure }, shown) {
  if (set === "worked") return { "result kept": holdsLabel(shown, figure) };
  const isWhole = shareIn(shown, wordsOf(reply).filter(isProse)) >= WHOLE_SHARE;
  return label === "sound" ? { "sound whole": isWhole } : { "unsound caught": !isWhole };
}

/** The model's words that are shown with no mark of doubt. */
const confirmedText = ({ kind, text, unconfirmed = [] }) =>
  kind === "generated" ? unconfirmed.reduce((rest, sentence) => rest.replace(sentence, ""), text) : "";

const wordsOf = (text) => text.toLowerCase().match(/[\p{L}\p{N}]{3,}/gu) ?? [];
const isProse = (word) => !/\d/.test(word);

/** The share of some words that a text holds, each as often as it is listed. */
function shareIn(text, [...words]) {
  const left = wordsOf(text);
  const found = words.filter((word) => left.includes(word) && left.splice(left.indexOf(word), 1));
  return found.length / Math.max(1, words.length);
}

/** A chat server that gives the next reply to the first request with sources, and refuses every other request. */
async function startReplayingModel() {
  let turn;
  const server = await startLoopback(async (request, _, respond) => {
    if (!request.url.endsWith("/chat/completions")) return respond(404, {});
    const prompt = (await json(request)).messages.map(({ content }) => content).join("\n");
    const markers = [...new Set(prompt.match(/^\[\d+\]/gm))].join("");
    if (turn.prompt || !markers) return respond(400, { error: { message: "No reply was recorded for this." } });
    turn.prompt = prompt;
    const message = { role: "assistant", content: citing(turn.reply, markers) };
    respond(200, { choices: [{ message, finish_reason: "stop" }] });
  });
  return {
    env: { OPENAI_BASE_URL: `${server.url}/v1`, OPENAI_API_KEY: "none", DOCENT_CHAT_MODEL: "recorded" },
    replyNext: (reply) => (turn = { reply }),
    close: server.close,
  };
}

/** The recorded replies cite nothing, so each sentence gets every source's marker. A line that ends in a colon gets none. */
function citing(reply, markers) {
  const cite = (sentence) => sentence.replace(/([^\s.:])(\.?\s*)$/, `$1 ${markers}$2`);
  const sentencesOf = (line) => line.split(/(?<=\. +)(?<!^\s*\d+\. +)(?=[A-Z])/);
  return reply.replace(/^.+$/gm, (line) => sentencesOf(line).map(cite).join(""));
}
