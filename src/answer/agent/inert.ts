import { escapeTags } from "../plain-text.js";

/** Keeps a user's or a file's text from closing the tag that it stands in, and its footnote marks from passing for sources. */
export const inert = (text: string) =>
  escapeTags(text, ["source", "question", "context", "notes"]).replace(/\[(\d+)\]/g, "($1)");

/** A name from a file, on one line and in quotation marks. */
export const quoted = (name: string) => inert(JSON.stringify(name));
