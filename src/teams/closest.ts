import type { Activity } from "botbuilder";
import type { Presented } from "../conversation/reply.js";
import { closestToShow, richLineOf, splitAtTables } from "../core/answer-layout.js";
import type { AnswerPart } from "../core/answer.js";
import type { Words } from "../core/i18n/words.js";
import { escapeMarkdown, type RichLine } from "../core/markdown.js";
import { bodyOf, isGrid, messagesOf, tableParts } from "./answer-text.js";
import { card, cardActivity, text, type CardElement } from "./cards/elements.js";
import { gridElement } from "./cards/results.js";
import { MAX_SOURCE_CHARS, nameOf } from "./citations.js";

const hasTable = ({ closest }: Presented) => closestToShow(closest).some(({ parts }) => parts.some(({ row }) => row));

/** The passages that came close, as quotations under their links. Nothing if one has a table, which needs a card. */
export function closestText(answer: Presented, words: Words): string {
  if (answer.closest.length === 0 || hasTable(answer)) return "";
  const passages = closestToShow(answer.closest).flatMap(({ place, parts }) => {
    const name = escapeMarkdown(nameOf(place, words, MAX_SOURCE_CHARS).replaceAll("\n", " "));
    const body = bodyOf(messagesOf(parts).flat());
    return [place.url ? `[${name}](${place.url})` : name, ...(body ? [`> ${body.replaceAll("\n", "\n> ")}`] : [])];
  });
  return [`**${words.markdown("closest")}**`, ...passages].join("\n\n");
}

export function closestActivities(answer: Presented, words: Words): Partial<Activity>[] {
  if (!hasTable(answer)) return [];
  const title = words.plain("closest");
  const passages = closestToShow(answer.closest).map(({ place, parts }) => {
    const name = nameOf(place, words, MAX_SOURCE_CHARS);
    const link = place.url && { selectAction: { type: "Action.OpenUrl", title: name, url: place.url } };
    const heading = { type: "Container", ...link, items: [text(name, link ? { color: "Accent" } : {})] };
    return { type: "Container", separator: true, spacing: "Medium", items: [heading, ...elementsOf(parts)] };
  });
  const content = { ...card(words, [text([{ bold: title }]), ...passages]), msteams: { width: "Full" } };
  return [cardActivity(content, [[title]])];
}

function elementsOf(parts: readonly AnswerPart[]): CardElement[] {
  const laidOut = splitAtTables(parts).flatMap((stretch) => (isGrid(stretch) ? tableParts(stretch, true) : stretch));
  return splitAtTables(laidOut).flatMap((stretch) =>
    isGrid(stretch) ? gridElement(stretch) : linesOf(stretch).map((line) => text(line, {}, { spacing: "Small" })),
  );
}

function linesOf(parts: readonly AnswerPart[]): RichLine[] {
  const lines: RichLine[] = [];
  for (const part of parts) {
    let start = 0;
    // A card's text has no line ends, and a row that is too wide for a grid has one after each cell.
    for (const { length } of part.text.split("\n")) {
      const runs = part.heading ? [{ bold: part.text }] : richLineOf(part, start, start + length);
      const last = lines.at(-1);
      if (last && !part.opens && start === 0) last.push(" ", ...runs);
      else lines.push(typeof part.opens === "object" ? [`${part.opens.marker} `, ...runs] : runs);
      start += length + 1;
    }
  }
  return lines.filter(({ length }) => length > 0);
}
