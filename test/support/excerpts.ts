import { Draft } from "../../src/answer/draft.js";
import { excerptsOf } from "../../src/answer/excerpt.js";

/** The excerpts of a passage of these blocks. A string is a paragraph, or a row if it has cells. */
export function excerptsIn(...given) {
  const blocks = given.map((text) =>
    typeof text === "string" ? { kind: text.includes(" | ") ? "row" : "paragraph", text } : text,
  );
  const passage = { ordinal: 0, page: 1, section: 0, headings: [], blocks };
  return excerptsOf({ document: { id: "a", file: "a.pdf" }, passage });
}

export const header = (text) => ({ kind: "row", header: true, text });
export const item = (marker, text, depth = 0) => ({ kind: "item", marker, depth, text });

/** The answer that quotes some excerpts. The last of them that has `words` decides. */
export function quoting(excerpts, words = undefined) {
  const excerpt = words && excerpts.findLast(({ text }) => text.includes(words));
  const start = excerpt?.text.indexOf(words);
  const draft = new Draft();
  draft.quote(excerpts, excerpt ? [{ excerpt, start, end: start + words.length }] : []);
  const { text, parts, citations } = draft;
  const lists = { closest: [], queries: [], notices: [], attachments: [] };
  return { answered: true, kind: "quoted", language: "en", text, parts, citations, ...lists };
}
