import { SentenceStream } from "../../src/answer/agent/sentence-stream.js";
import { verifierOf } from "../../src/answer/verify/verify.js";
import { Words } from "../../src/core/i18n/words.js";

/** A source whose lines are its blocks. A line with " | " is a row, and the first of those the header. */
function sourceOf(text, ordinal) {
  const lines = text.split("\n");
  const header = lines.find((line) => line.includes(" | "));
  const blocks = lines.map((line) => {
    if (line.includes(" | ")) return { kind: "row", text: line, header: line === header };
    const [, marker, rest] = /^(\d\.|•) (.*)/.exec(line) ?? [];
    return marker ? { kind: "item", marker, depth: 0, text: rest } : { kind: "paragraph", text: line };
  });
  return { document: { id: "1", file: "policy.md" }, passage: { ordinal, section: ordinal, headings: [], blocks } };
}

/** Puts a reply through the check, on a Docent's models. Each part that is shown has the texts of its `grounds`. */
export async function verifyReply(docent, { sources, reply, language, ...options }) {
  const { models } = docent.ports;
  const parts = [];
  const check = verifierOf({ embedder: models.embedder("embedder"), reranker: models, entailment: models }).begin({
    question: "What is the rule?",
    earlier: [],
    notes: [],
    inputTokens: 8000,
    ...options,
    sources: sources.map(sourceOf),
    words: new Words(language),
    show: (part, excerpts) => parts.push({ ...part, grounds: excerpts.map(({ text }) => text) }),
  });
  const stream = new SentenceStream();
  for (const written of [...stream.push(reply), ...stream.end(false)]) await check.offer(written);
  const shownEarly = parts.length;
  return { ...(await check.finish()), parts, shownEarly, text: parts.map(({ text }) => text).join(" ") };
}
