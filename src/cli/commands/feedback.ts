import { DAY_MS } from "../../core/time.js";
import type { FeedbackEntry } from "../../docent.js";
import { COMMON_FLAGS, UsageError, type Command } from "../command.js";
import { withDocent } from "../with-docent.js";

const TITLES: Record<FeedbackEntry["kind"], string> = {
  dislike: "Thumbs down",
  unanswered: `Got "I don't know"`,
  like: "Thumbs up",
};

export const feedback: Command = {
  summary: `List ratings, and the questions that got "I don't know".`,
  flags: {
    scope: { value: "LIBRARY", help: "only this library (default: all)" },
    days: { value: "N", help: "only the last N days" },
    json: COMMON_FLAGS.json,
  },

  async run({ flags: { scope, days }, output }) {
    if (days !== undefined && !(Number(days) > 0)) throw new UsageError("--days takes a number above 0.");
    const all = await withDocent(output, (docent) => docent.feedback.list(scope));
    const entries = all.filter(({ at }) => at > Date.now() - Number(days ?? Infinity) * DAY_MS);
    if (entries.length === 0) output.say("There is no feedback, and no question went unanswered.");
    for (const [kind, title] of Object.entries(TITLES)) {
      const own = entries.filter((entry) => entry.kind === kind);
      if (own.length > 0) output.say(`${title} (${own.length})`);
      if (output.json) for (const entry of own) output.result({ ...entry, at: new Date(entry.at).toISOString() }, "");
      for (const group of kind === "unanswered" ? alike(own) : own.map((entry) => [entry])) output.say(linesOf(group));
    }
    return 0;
  },
};

/** The question that was missed most often comes first. */
function alike(entries: FeedbackEntry[]): FeedbackEntry[][] {
  const groups = new Map<string, FeedbackEntry[]>();
  for (const entry of entries) {
    const key = (entry.question ?? "").toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "");
    groups.set(key, [...(groups.get(key) ?? []), entry]);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}

function linesOf(group: FeedbackEntry[]): string {
  const { at, question = "(the question is not known)", comment, sources = [] } = group[0] as FeedbackEntry;
  const times = group.length > 1 ? `  (${group.length} times)` : "";
  return [
    `  ${new Date(at).toISOString().slice(0, 10)}  ${question}${times}`,
    ...(comment ? [`Comment: ${comment.replace(/\s+/g, " ")}`] : []),
    ...(sources.length > 0 ? [`Cited: ${sources.join("; ")}`] : []),
  ].join(`\n${" ".repeat(14)}`);
}
