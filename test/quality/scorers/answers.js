import { isRight } from "#dist/cli/eval/grade.js";
import { ask, mapInTurn, readFiles, withLibrary } from "../library.js";
import { kindOf } from "../sample.js";

export function scoreAnswers(questions, { files, settings }) {
  return withLibrary(readFiles(files), settings, (docent) =>
    mapInTurn(questions, async (line) => outcomeOf(line, await ask(docent, line))),
  );
}

function outcomeOf(line, answer) {
  const kind = kindOf(line);
  if (kind !== "answerable") return { [kind]: !answer.answered };
  const right = isRight(line, answer);
  return { right, wrong: answer.answered && !right };
}
