import { join } from "node:path";
import { aligned } from "../aligned.js";
import { sectionsOf, type Terminal } from "../answer-lines.js";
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
        const text = [answer.text, answer.table && aligned(answer.table).join("\n")].filter(Boolean).join("\n\n");
        const files = attachments.map(({ name, description, path }) =>
          path ? `Saved ${path}. ${description}.` : `--out FOLDER saves ${name}. ${description}.`,
        );
        const { unconfirmed = [] } = answer;
        const json = { ...answer, text, unconfirmed, attachments: answer.attachments && attachments };
        print(call.output, json, [...sectionsOf(answer, terminal()), files.join("\n")].filter(Boolean).join("\n\n"));
        for (const notice of answer.notices) call.output.note(notice);
        return answer.kind !== "failed";
      });
    }),
};

/** Stand for the ends of bold text until all control characters are out of it. A reply has no private characters. */
const [BOLD, NORMAL] = ["\uF000", "\uF001"];
const showsBold = () => process.stdout.isTTY && process.stdout.hasColors();
/** Where the output is no terminal, or one that does not tell its width. */
const USUAL_COLUMNS = 120;

const terminal = (): Terminal => ({
  columns: process.stdout.columns || USUAL_COLUMNS,
  bold: (words) => (showsBold() ? BOLD + words + NORMAL : words),
});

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
