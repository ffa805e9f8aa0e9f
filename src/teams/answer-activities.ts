import type { Activity } from "botbuilder";
import { queriesToShow, type Presented } from "../conversation/reply.js";
import { Words } from "../core/i18n/words.js";
import { escapeMarkdown, shorten } from "../core/markdown.js";
import { bodyOf, HOLDS_SPACE, markersOf, messagesOf } from "./answer-text.js";
import { resultActivities } from "./cards/results.js";
import { MAX_CITATIONS, messageEntityOf, nameOf, type Numbered } from "./citations.js";

/** More would bury the conversation. */
const MOST_MESSAGES = 5;
/** Of the queries, the closest places and the notices. */
const MOST_ASIDES = 5;
const MAX_ASIDE_CHARS = 300;
const MAX_SOURCE_CHARS = 120;

export const textActivity = (text: string): Partial<Activity> => ({ type: "message", textFormat: "markdown", text });

/** An answer as Teams draws it: its text, in several messages if it is long, then a card for its table and pictures. */
export function answerActivities(answer: Presented): Partial<Activity>[] {
  const words = new Words(answer.language);
  const all = messagesOf(answer.parts.length > 0 ? answer.parts : [{ text: answer.text, cites: [] }]);
  const messages = all.slice(0, MOST_MESSAGES);
  const numbered = answer.citations.map((citation, index) => ({ ...citation, position: index + 1 }));
  const marked = new Set(all.flat().flatMap(({ cites }) => cites));

  const texts = messages.map((parts, index) => {
    const last = index === messages.length - 1;
    const own = numbered.filter(({ position }) => parts.some(({ cites }) => cites.includes(position)));
    const due = last ? [...own, ...numbered.filter(({ position }) => !marked.has(position))] : own;
    const citations = due.slice(0, MAX_CITATIONS);
    const footer = [
      last && all.length > messages.length ? words.markdown("cut") : "",
      sourcesOf(citations, due.length - citations.length, words),
      ...(last ? asidesOf(answer, words) : []),
    ].filter(Boolean);
    const activity = textActivity([bodyOf(parts), ...(footer.length > 0 ? [HOLDS_SPACE, ...footer] : [])].join("\n\n"));
    if (answer.kind !== "library" && answer.kind !== "failed") {
      activity.entities = [messageEntityOf(citations, words)];
      activity.channelData = { feedbackLoop: { type: "default" } };
    }
    return activity;
  });
  return [...texts, ...resultActivities(answer, words)];
}

/** File and page in the text itself, for notifications and for clients that draw no citations. */
function sourcesOf(citations: Numbered[], unnamed: number, words: Words): string {
  const positions = new Map<string, number[]>();
  for (const citation of citations) {
    const name = escapeMarkdown(nameOf(citation, words, MAX_SOURCE_CHARS));
    positions.set(name, [...(positions.get(name) ?? []), citation.position]);
  }
  if (positions.size === 0) return "";
  const sources = [...positions].map(([name, cites]) => `${name} ${markersOf(cites)}`).join("; ");
  const more = unnamed > 0 ? `. ${words.markdown("more", { count: unnamed })}` : "";
  return `${words.markdown("sources", { count: positions.size })} ${sources}${more}`;
}

function asidesOf(answer: Presented, words: Words): string[] {
  const brief = (text: string) => escapeMarkdown(shorten(text.replace(/\s+/g, " "), MAX_ASIDE_CHARS));
  const places = new Map(answer.closest.map((place) => [brief(nameOf(place, words, MAX_SOURCE_CHARS)), place.url]));
  const closest = [...places].slice(0, MOST_ASIDES).map(([name, url]) => (url ? `[${name}](${url})` : name));
  const queries = queriesToShow(answer).slice(0, MOST_ASIDES);
  return [
    closest.length > 0 ? `${words.markdown("closest")} ${closest.join("; ")}` : "",
    ...answer.notices.slice(0, MOST_ASIDES).map((notice) => `_${brief(notice)}_`),
    queries.length > 0
      ? `_${words.markdown("searchedFor")} ${queries.map((one) => `“${brief(one)}”`).join(", ")}_`
      : "",
  ];
}
