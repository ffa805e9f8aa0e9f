import { isRight } from "../is-right.js";
import { ask, mapInTurn, readFiles, withLibrary } from "../library.js";
import { kindOf } from "../sample.js";

/** Asks each question, after its `earlier` turns if it has any. */
export function scoreAnswers(questions, { files, settings }) {
  return withLibrary(readFiles(files), settings, (docent) =>
    mapInTurn(questions, async (line) => {
      const conversation = line.earlier && line.id;
      for (const question of line.earlier ?? []) await ask(docent, { question }, conversation);
      return outcomeOf(line, await ask(docent, line, conversation));
    }),
  );
}

function outcomeOf(line, answer) {
  const kind = kindOf(line);
  if (kind !== "answerable") return { [kind]: !answer.answered };
  // The labels of these sets are prose, which no string comparison can judge.
  if (line.earlier || line.evidence[0].page) return { answered: answer.answered, cited: citesEvidence(line, answer) };
  const right = isRight(line, answer);
  return { right, wrong: answer.answered && !right };
}

const citesEvidence = ({ evidence }, { citations: [first] }) =>
  evidence.some(({ file, page }) => file === first?.file && (page === undefined || page === first.page));
