import type { Activity } from "botbuilder";
import { queriesToShow, type Presented } from "../conversation/reply.js";
import type { AnswerPart } from "../core/answer.js";
import { Words } from "../core/i18n/words.js";
import { escapeMarkdown, shorten } from "../core/markdown.js";
import { bodyOf, HOLDS_SPACE, isGrid, markersOf, messagesOf } from "./answer-text.js";
import { choicesActivities } from "./cards/choices.js";
import { gridActivity, resultActivities } from "./cards/results.js";
import { closestActivities, closestText } from "./closest.js";
import { MAX_CITATIONS, MAX_SOURCE_CHARS, messageEntityOf, nameOf, type Numbered } from "./citations.js";

/** More would bury the conversation. */
const MOST_MESSAGES = 5;
/** Of the queries and the notices. */
const MOST_ASIDES = 5;
const MAX_ASIDE_CHARS = 300;

export const textActivity = (text: string): Partial<Activity> => ({ type: "message", textFormat: "markdown", text });

/**
 * An answer as Teams draws it: its text, in several messages if it is long or a table's card stands within it, then a
 * card for a query's result and pictures, and one for the questions to choose from.
 */
export function answerActivities(answer: Presented): Partial<Activity>[] {
  const words = new Words(answer.language);
  const ofParts = messagesOf(answer.parts);
  const all = ofParts.length > 0 ? ofParts : messagesOf([{ text: answer.text, cites: [] }]);
  const firstUnsent = all.filter((parts) => !isGrid(parts))[MOST_MESSAGES];
  const messages = firstUnsent ? all.slice(0, all.indexOf(firstUnsent)) : all;
  const numbered = answer.citations.map((citation, index) => ({ ...citation, position: index + 1 }));
  const citedIn = (parts: AnswerPart[]) =>
    numbered.filter(({ position }) => parts.some(({ cites }) => cites.includes(position)));
  const marked = new Set(citedIn(all.flat()));
  const closing = {
    citations: numbered.filter((citation) => !marked.has(citation)),
    before: firstUnsent ? [words.markdown("cut")] : [],
    after: asidesOf(answer, words),
  };

  const activities: Partial<Activity>[] = [];
  // A card has no citations of its own, so those of its rows go with the text after it, if need be on their own.
  let ofCards: Numbered[] = [];
  const sent = isGrid(messages.at(-1) ?? []) ? [...messages, []] : messages;
  for (const parts of sent) {
    if (isGrid(parts)) {
      activities.push(gridActivity(parts, words));
      ofCards.push(...citedIn(parts));
      continue;
    }
    const { citations, before, after } = parts === sent.at(-1) ? closing : { citations: [], before: [], after: [] };
    const due = [...new Set([...citedIn(parts), ...ofCards, ...citations])];
    const shown = due.slice(0, MAX_CITATIONS).sort((a, b) => a.position - b.position);
    const footer = [...before, sourcesOf(shown, due.length - shown.length, words), ...after].filter(Boolean);
    const text = [bodyOf(parts), footer.join("\n\n")].filter(Boolean).join(`\n\n${HOLDS_SPACE}\n\n`);
    if (text || parts.length > 0) activities.push({ ...textActivity(text), ...labelsOf(answer, shown, words) });
    ofCards = [];
  }
  return [
    ...activities,
    ...resultActivities(answer, words),
    ...closestActivities(answer, words),
    ...choicesActivities(answer, words),
  ];
}

/** The AI label, the citations and the thumbs. */
function labelsOf({ kind }: Presented, citations: Numbered[], words: Words): Partial<Activity> {
  if (kind === "library" || kind === "failed") return {};
  return { entities: [messageEntityOf(citations, words)], channelData: { feedbackLoop: { type: "default" } } };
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
  const queries = queriesToShow(answer).slice(0, MOST_ASIDES);
  return [
    closestText(answer, words),
    ...answer.notices.slice(0, MOST_ASIDES).map((notice) => `_${brief(notice)}_`),
    queries.length > 0
      ? `_${words.markdown("searchedFor")} ${queries.map((one) => `“${brief(one)}”`).join(", ")}_`
      : "",
  ];
}
