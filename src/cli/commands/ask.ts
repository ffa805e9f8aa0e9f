import { join } from "node:path";
import { closestToShow } from "../../core/answer-layout.js";
import { nameOfPlace, type Answer, type ResultTable } from "../../core/answer.js";
import { aligned } from "../aligned.js";
import { layOut } from "../answer-lines.js";
import type { Command } from "../command.js";
import { eachQuestion, QUESTION_ARGS, QUESTION_FLAGS } from "../each-question.js";
import type { Output } from "../output.js";
import { withDocent } from "../with-docent.js";
import { writeOut } from "../write-out.js";

export const askCommand: Command = {
  summary: 'Answer a question, with its sources. "-" reads JSON lines.',
  args: QUESTION_ARGS,
  flags: { out: { value: "FOLDER", help: "save an answer's chart and CSV file in this folder" }, ...QUESTION_FLAGS },

  run: (call) =>
    withDocent(call.output, async (docent) => {
      await docent.prepareModels("ask");
      const { out } = call.flags;
      let number = 0;
      return eachQuestion(call, async (question) => {
        const answer = await docent.ask(question);
        // The files of several answers must not replace each other.
        const prefix = call.args.join() === "-" ? `${++number}-` : "";
        const attachments = [];
        for (const { name, type, description, content } of answer.attachments ?? []) {
          const path = out === undefined ? undefined : join(out, prefix + name);
          if (path) await writeOut(path, content);
          attachments.push({ name, type, description, bytes: content.length, path });
        }
        const text = [answer.text, answer.table && linesOf(answer.table)].filter(Boolean).join("\n\n");
        const files = attachments.map(({ name, description, path }) =>
          path ? `Saved ${path}. ${description}.` : `--out FOLDER saves ${name}. ${description}.`,
        );
        const { unconfirmed = [] } = answer;
        const json = { ...answer, text, unconfirmed, attachments: answer.attachments && attachments };
        print(call.output, json, [...describe(answer), files.join("\n")].filter(Boolean).join("\n\n"));
        for (const notice of answer.notices) call.output.note(notice);
        return answer.kind !== "failed";
      });
    }),
};

const linesOf = (table: ResultTable) => aligned(table).join("\n");

/** Stand for the ends of bold text until all control characters are out of it. A reply has no private characters. */
const [BOLD, NORMAL] = ["\uF000", "\uF001"];
const showsBold = () => process.stdout.isTTY && process.stdout.hasColors();
/** Where the output is no terminal, or one that does not tell its width. */
const USUAL_COLUMNS = 120;
const QUOTE_BAR = "  │ ";

function describe({ text, parts, table, citations, closest, choices = [] }: Answer): string[] {
  const terminal = {
    columns: process.stdout.columns || USUAL_COLUMNS,
    bold: (words: string) => (showsBold() ? BOLD + words + NORMAL : words),
  };
  const hasLayout = parts.some(({ heading, row, emphasis }) => heading ?? row ?? emphasis);
  const places = closestToShow(closest).map(({ place, parts: words }) => {
    const lines = layOut(words, { ...terminal, columns: terminal.columns - QUOTE_BAR.length }).split("\n");
    return [
      `  ${nameOfPlace(place)}`,
      ...(words.length > 0 ? lines.map((line) => (QUOTE_BAR + line).trimEnd()) : []),
    ].join("\n");
  });
  return [
    hasLayout ? layOut(parts, terminal) : text,
    table ? linesOf(table) : "",
    citations.map((citation, index) => `[${index + 1}] ${nameOfPlace(citation)}`).join("\n"),
    places.length > 0 ? `Closest, but not an answer:\n${places.join("\n\n")}` : "",
    choices.length > 0 ? ["You could ask:", ...choices.map((question) => `  • ${question}`)].join("\n") : "",
  ];
}

function print(output: Output, json: object, text: string) {
  if (output.json || !showsBold() || !text.includes(NORMAL)) {
    output.result(json, text);
    return;
  }
  const styled = text
    .replace(/[^\P{Cc}\n\t]/gu, " ")
    .replace(new RegExp(`${BOLD}([^${BOLD}${NORMAL}]*)${NORMAL}`, "g"), "\u001b[1m$1\u001b[22m");
  output.endProgress();
  process.stdout.write(`${styled}\n`);
}
