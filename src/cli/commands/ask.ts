import { join } from "node:path";
import { nameOfPlace, type Answer, type ResultTable } from "../../core/answer.js";
import { aligned } from "../aligned.js";
import type { Command } from "../command.js";
import { eachQuestion, QUESTION_ARGS, QUESTION_FLAGS } from "../each-question.js";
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
        call.output.result(
          { ...answer, text, attachments: answer.attachments && attachments },
          [describe({ ...answer, text }), files.join("\n")].filter(Boolean).join("\n\n"),
        );
        for (const notice of answer.notices) call.output.note(notice);
        return answer.kind !== "failed";
      });
    }),
};

const linesOf = (table: ResultTable) => aligned(table).join("\n");

function describe({ text, citations, closest }: Answer): string {
  const sources = citations.map((citation, index) => `[${index + 1}] ${nameOfPlace(citation)}`).join("\n");
  const nearby =
    closest.length > 0 &&
    `Closest, but not an answer:\n${closest.map((place) => `  ${nameOfPlace(place)}`).join("\n")}`;
  return [text, sources, nearby].filter(Boolean).join("\n\n");
}
