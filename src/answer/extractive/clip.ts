import type { Coverage } from "../../search/coverage.js";
import { wordsOf } from "../../search/words.js";
import type { Excerpt } from "../excerpt.js";
import type { Option } from "./weigh.js";

/**
 * Of a sentence too long to read in a chat, the clauses that answer, with "…" where it is cut.
 * Its place in the passage stays as it is, so the citation still quotes it whole.
 */
export function clip({ excerpt, span }: Option, coverage: Coverage, mostChars: number): Excerpt {
  if (excerpt.text.length <= mostChars || excerpt.block.kind === "row" || excerpt.block.kind === "code") return excerpt;
  const clauses = excerpt.text.split(/(?<=[,;:] |[，；、،] ?)/);
  const answer = wordsOf(span?.text ?? "").join(" ");
  const windows = clauses.map((_, first) => {
    let end = first + 1;
    while (end < clauses.length && clauses.slice(first, end + 1).join("").length + "…  …".length <= mostChars) end++;
    const text = clauses.slice(first, end).join("").trim();
    return {
      text: `${first > 0 ? "… " : ""}${text}${end < clauses.length ? " …" : ""}`,
      worth: coverage.of(text) + Number(wordsOf(text).join(" ").includes(answer)),
    };
  });
  return { ...excerpt, text: windows.reduce((best, each) => (each.worth > best.worth ? each : best)).text };
}
