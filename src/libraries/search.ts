import type { Hit } from "../core/answer.js";
import { findFile } from "../core/file-name.js";
import { hitsOf } from "../search/hits.js";
import { search, type SearchPorts } from "../search/search.js";
import type { Libraries } from "./libraries.js";
import { wordsFor, type Question } from "./question.js";
import { visibleTo } from "./visible.js";

/** The passages and generated cells that best fit a question, among the files that the asker may see. */
export async function searchLibraries(
  libraries: Libraries,
  ports: SearchPorts,
  asked: Question,
): Promise<{ hits: Hit[]; notices: string[] }> {
  const { question, within } = asked;
  const words = wordsFor(asked);
  const { documents: visible, notices } = await visibleTo(libraries, asked, words);
  const documents = within?.flatMap((name) => findFile(visible, name) ?? []) ?? visible;
  const { found, notice } = await search(ports, question, documents, { words });
  const generated = await libraries.tables.searchGenerated(documents, question);
  const missing = within?.filter((name) => !findFile(visible, name)) ?? [];
  return {
    hits: hitsOf(found, generated),
    notices: [
      ...missing.map((file) => words.plain("notAmongFiles", { file })),
      ...notices,
      ...(notice ? [notice] : []),
    ],
  };
}
