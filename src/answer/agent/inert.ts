/** Keeps a user's or a file's text from closing the tag that it stands in, and its footnote marks from passing for sources. */
export const inert = (text: string) =>
  text.replace(/<(?= {0,9}\/? {0,9}(?:source|question|context|notes)\b)/gi, "‹").replace(/\[(\d+)\]/g, "($1)");

/** A name from a file, on one line and in quotation marks. */
export const quoted = (name: string) => inert(JSON.stringify(name));
