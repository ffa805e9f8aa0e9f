import { wordsOfName } from "../../core/context.js";
import type { LeftOutSheet, TableOutline } from "../../core/table.js";
import { cellTermsOf, spacedTerms } from "../query/terms.js";
import { positionsInTurns } from "../worker/turns.js";
import { promiseOf } from "./promise.js";
import { isSmall, spelt } from "./words/grammar.js";

const MOST_NAMED = 5;

/** Against a table with no columns, the planner tells only whether a question asks for rows or for a figure. */
const BLANK: TableOutline = {
  ...{ id: "blank", name: "", kind: "sheet", columns: [], rowCount: 0, sources: [] },
  profile: { columns: [], words: [], firstRow: "" },
};

/**
 * Of the sheets that got no table, those that a question seems to need: it asks for rows or a figure, and names the
 * sheet or one of its columns, or is put to its file alone.
 */
export async function neededSheets<Sheet extends LeftOutSheet & { file: string }>(
  { question, language, isOfOneFile }: { question: string; language: string; isOfOneFile: boolean },
  sheets: readonly Sheet[],
): Promise<Sheet[]> {
  // The planner reads English only, so a question in another language may ask for anything.
  if (language === "en" && !["figure", "rows"].includes(promiseOf(spelt(question), BLANK).aim)) return [];
  const asked = spacedTerms(question);
  const isNamed = (name: string) => !cellTermsOf(name).every(isSmall) && asked.includes(spacedTerms(name));
  const namesOf = ({ file, label = "" }: Sheet) =>
    [file, ...label.split(", ")].map((name) =>
      wordsOfName(
        name
          .replace(/^sheet /, "")
          .split("/")
          .at(-1) ?? "",
      ),
    );
  const needed = await positionsInTurns(
    sheets,
    (sheet) => isOfOneFile || [...namesOf(sheet), ...(sheet.headings ?? [])].some(isNamed),
  );
  return needed.slice(0, MOST_NAMED).map((at) => sheets[at] as Sheet);
}
