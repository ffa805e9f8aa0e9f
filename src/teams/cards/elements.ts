import type { Activity } from "botbuilder";
import type { Words } from "../../core/i18n/words.js";
import { plainOf, shorten, type RichLine } from "../../core/markdown.js";

export const CARD = "application/vnd.microsoft.card.adaptive";

const MAX_SUMMARY_CHARS = 2000;

export type CardElement = { type: string } & Record<string, unknown>;
export type Card = ReturnType<typeof card>;

interface Style {
  size?: "Small" | "Medium" | "Large";
  color?: "Good" | "Attention" | "Accent";
  weight?: "Bolder";
  isSubtle?: boolean;
}

export const QUIET: Style = { size: "Small", isSubtle: true };

/** Text runs take no Markdown, so nothing in them is a link or a mention. They would still fill in `{{DATE(…)}}`. */
export function text(line: RichLine | string, style: Style = {}, layout: object = {}): CardElement {
  const inlines = (typeof line === "string" ? [line] : line).map((run) => ({
    type: "TextRun",
    text: plainOf([run]).replace(/\{(?=\{)|<(?=\/?at\b)/gi, "$&\u200b") || " ",
    ...style,
    ...(typeof run !== "string" && { weight: "Bolder" }),
  }));
  return { type: "RichTextBlock", inlines, ...layout };
}

export const column = (width: "auto" | "stretch" | number, ...items: CardElement[]): CardElement => ({
  type: "Column",
  width,
  items,
});

export const execute = (title: string, verb: string, data: object, more: object = {}): CardElement => ({
  type: "Action.Execute",
  title,
  verb,
  data,
  ...more,
});

export const addFilesButton = (words: Words): CardElement => ({
  type: "Action.Submit",
  title: words.plain("addFiles"),
  data: { msteams: { type: "task/fetch" } },
});

export function card(words: Words, body: CardElement[], actions: CardElement[] = []) {
  return {
    type: "AdaptiveCard",
    $schema: "http://adaptivecards.io/schemas/adaptive-card.json",
    version: "1.5",
    ...(words.direction === "rtl" && { rtl: true }),
    body,
    ...(actions.length > 0 && { actions }),
  };
}

/** A card goes without text beside it: Teams would split the two, and give neither an id. `lines` say the same in words. */
export function cardActivity(content: Card, lines: RichLine[]): Partial<Activity> {
  const summary = shorten(lines.map(plainOf).join(" "), MAX_SUMMARY_CHARS).replace(/<(?=\/?at\b)/gi, "‹");
  return { type: "message", summary, attachments: [{ contentType: CARD, content }] };
}
