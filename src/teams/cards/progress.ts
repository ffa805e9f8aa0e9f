import type { Reply, Suggestion } from "../../conversation/reply.js";
import type { Words } from "../../core/i18n/words.js";
import { addFilesButton, card, column, QUIET, text, type Card, type CardElement } from "./elements.js";

/** A button has one line, and a phone cuts it after about so many letters. A character of a wide script counts twice. */
const MAX_BUTTON_CHARS = 40;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

const MARKS = {
  working: text("○", { color: "Accent" }),
  ready: text("✓", { color: "Good", weight: "Bolder" }),
  partly: text("!", { color: "Accent", weight: "Bolder" }),
  failed: text("✕", { color: "Attention", weight: "Bolder" }),
};

export function uploadCard(words: Words, reply: Reply & { kind: "upload" }): Card {
  const { tally, rows, more, suggestions, offersUpload } = reply;
  const body = [
    ...(tally ? [text(tally, rows[0]?.state === "failed" ? { color: "Attention" } : {})] : []),
    ...rows.map(({ state, line, detail, notices }) => ({
      type: "ColumnSet",
      columns: [
        { ...column("auto", MARKS[notices.length > 0 ? "partly" : state]), width: "16px" },
        column(
          "stretch",
          text(line),
          ...[detail, ...notices].filter(Boolean).map((sentence) => text(sentence, QUIET, { spacing: "None" })),
        ),
      ],
    })),
    ...more.map((line) => text(line, QUIET)),
    ...(suggestions.length > 0 ? [text(words.line("tryAsking"), QUIET, { spacing: "Medium" })] : []),
    ...questionsOf(suggestions),
  ];
  return card(words, body, offersUpload ? [addFilesButton(words)] : []);
}

/** Buttons, or tiles whose text wraps where a button would cut one of the questions short. */
export function questionsOf(questions: Suggestion[]): CardElement[] {
  const fit = questions.every(({ question }) => question.replace(WIDE, "xx").length <= MAX_BUTTON_CHARS);
  return questions.map(askingOf).map((action) =>
    fit
      ? { type: "ActionSet", spacing: "Small", actions: [action] }
      : {
          type: "Container",
          style: "emphasis",
          spacing: "Small",
          selectAction: action,
          items: [text(action.title, { color: "Accent", weight: "Bolder" })],
        },
  );
}

/** A press asks the question in the user's name. */
function askingOf({ question, file }: Suggestion) {
  const value = { docentAsks: question, within: file === undefined ? [] : [file] };
  // Teams draws `displayText` as the user's own message, with mark-up.
  const title = question.replace(/_/g, " ").replace(/[<>[\]{}*`]/g, "");
  const data = { ...value, msteams: { type: "messageBack", text: title, displayText: title, value } };
  return { type: "Action.Submit", title, tooltip: title, data };
}
