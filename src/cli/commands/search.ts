import { nameOfPlace } from "../../core/answer.js";
import type { Command } from "../command.js";
import { eachQuestion, QUESTION_ARGS, QUESTION_FLAGS } from "../each-question.js";
import { withDocent } from "../with-docent.js";

const PREVIEW_CHARS = 300;

export const searchCommand: Command = {
  summary: 'Show the five best passages. "-" reads JSON lines.',
  args: QUESTION_ARGS,
  flags: QUESTION_FLAGS,

  run: (call) =>
    withDocent(call.output, async (docent) => {
      await docent.prepareModels("search");
      return eachQuestion(call, async (question) => {
        const result = await docent.search(question);
        const hits = result.hits.map(
          (hit, index) => `${index + 1}. ${nameOfPlace(hit)} (score ${hit.score.toFixed(1)})\n   ${preview(hit.text)}`,
        );
        call.output.result(result, hits.join("\n\n") || "Nothing was found.");
        for (const notice of result.notices) call.output.note(notice);
        return true;
      });
    }),
};

function preview(text: string): string {
  const characters = Array.from(text.replace(/\s+/g, " "));
  return characters.slice(0, PREVIEW_CHARS).join("") + (characters.length > PREVIEW_CHARS ? "…" : "");
}
