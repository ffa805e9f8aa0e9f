/** A long reply holds a short answer by chance. */
const MAX_CHARS = { short: 700, long: 3000 };
const LONG_TYPES = new Set(["howto", "list", "summary", "compare", "extract", "multi"]);

/** Lower case, without Markdown's marks, citations' numbers or thousands separators. */
const normalize = (text) =>
  text
    .replace(/\[\d+\]|[*\\]/g, "")
    .replace(/(\d),(?=\d{3})/g, "$1")
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();

/** Whether a text holds a label. A number must stand whole: 18 and 8.5 do not hold 8, and 8.00 does. */
export function holdsLabel(text, label) {
  const wanted = normalize(label);
  const before = /^\d/.test(wanted) ? "(?<![\\d.])" : "";
  const after = /\d$/.test(wanted) ? "(\\.0+)?(?!\\.?\\d)" : "";
  return new RegExp(before + wanted.replace(/[$()*+.?[\]^{|}]/g, "\\$&") + after).test(normalize(text));
}

/** A right reply is short, and holds one of `answers`, one of each group in `all`, and none of `never`. */
export function isRight({ answers = [], all = [], never = [], type }, { answered, kind, text, table }) {
  const groups = [answers, ...all].filter((group) => group.length > 0);
  const wantsSeveral = groups.length > 1;
  // A table's rows would hold a single value by chance, so for one value only the lead counts.
  const said = kind === "table" && !wantsSeveral ? text.split("\n")[0] : text;
  const shown = wantsSeveral && table ? `${said} ${JSON.stringify(table)}` : said;
  const holdsOneOf = (labels) => labels.some((label) => holdsLabel(shown, label));
  const maxChars = wantsSeveral || LONG_TYPES.has(type) ? MAX_CHARS.long : MAX_CHARS.short;
  return answered && normalize(said).length <= maxChars && groups.every(holdsOneOf) && !holdsOneOf(never);
}
