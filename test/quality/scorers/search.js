import { mapInTurn, questionOf, readFiles, withLibrary } from "../library.js";
import { kindOf } from "../sample.js";

/** Searches for each answerable question of a set whose evidence has pages. */
export function scoreSearch(questions, { files, settings }) {
  const answerable = questions.filter((line) => kindOf(line) === "answerable");
  return withLibrary(readFiles(files), settings, (docent) =>
    mapInTurn(answerable, async (line) => {
      const { hits } = await docent.search(questionOf(line));
      const isEvidence = (hit) => line.evidence.some(({ file, page }) => file === hit.file && page === hit.page);
      return { "top 1": hits.slice(0, 1).some(isEvidence), "top 5": hits.slice(0, 5).some(isEvidence) };
    }),
  );
}
