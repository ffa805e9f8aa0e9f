import type { Answer } from "../../core/answer.js";
import type { SetQuestion } from "./read-set.js";

type Labels = Partial<Pick<SetQuestion, "answers" | "all" | "never" | "type">>;
type Reply = Pick<Answer, "answered" | "kind" | "text" | "table">;

/** A long reply holds a short answer by chance. */
const MAX_CHARS = { short: 700, long: 3000 };
const LONG_TYPES = new Set(["howto", "list", "summary", "compare", "extract", "multi"]);
/** How many of a refusal's closest quotes a person is taken to read. */
const QUOTES_READ = 2;

/** Lower case, without Markdown's marks, citations' numbers or thousands separators. */
const normalize = (text: string) =>
  text
    .replace(/\[\d+\]|[*\\]/g, "")
    .replace(/(\d),(?=\d{3})/g, "$1")
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trim()
    .toLowerCase();

/** Whether a text holds a label. A number must stand whole: 18 and 8.5 do not hold 8, and 8.00 does. */
export function holdsLabel(text: string, label: string): boolean {
  const wanted = normalize(label);
  const before = /^\d/.test(wanted) ? "(?<![\\d.])" : "";
  const after = /\d$/.test(wanted) ? "(\\.0+)?(?!\\.?\\d)" : "";
  return new RegExp(before + wanted.replace(/[$()*+.?[\]^{|}]/g, "\\$&") + after).test(normalize(text));
}

/** A right reply holds one label of each of these groups. A question without any cannot be graded. */
export const labelGroupsOf = ({ answers = [], all = [] }: Labels) =>
  [answers, ...all].filter(({ length }) => length > 0);

/** A right reply is short, and holds one of `answers`, one of each group in `all`, and none of `never`. */
export function isRight(labels: Labels, { answered, kind, text, table }: Reply): boolean {
  const { never = [], type = "" } = labels;
  const groups = labelGroupsOf(labels);
  const wantsSeveral = groups.length > 1;
  // A table's rows would hold a single value by chance, so for one value only the lead counts.
  const said = kind === "table" && !wantsSeveral ? text.replace(/\n.*/s, "") : text;
  const shown = wantsSeveral && table ? `${said} ${JSON.stringify(table)}` : said;
  const holdsOneOf = (group: string[]) => group.some((label) => holdsLabel(shown, label));
  const maxChars = wantsSeveral || LONG_TYPES.has(type) ? MAX_CHARS.long : MAX_CHARS.short;
  return answered && Array.from(normalize(said)).length <= maxChars && groups.every(holdsOneOf) && !holdsOneOf(never);
}

/** Whether a refusal still helps, since one of its closest quotes would have been right. */
export function isNear(
  labels: Labels,
  { answered, closest }: { answered: boolean; closest: { file: string; quote?: string }[] },
): boolean {
  const quotes = answered ? [] : closest.slice(0, QUOTES_READ);
  return quotes.some(({ quote = "" }) => isRight(labels, { answered: true, kind: "quoted", text: quote }));
}
