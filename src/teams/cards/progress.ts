import type { Document } from "../../core/document.js";
import type { Reply } from "../channel.js";
import { shorten, type RichLine } from "../../core/markdown.js";
import type { TurnFile } from "../turn.js";
import type { Words } from "../../core/i18n/words.js";
import type { TurnContext } from "../work.js";
import { card, cardReply, column, QUIET, text, type CardElement } from "./elements.js";
import { uploadButtons } from "./intro.js";

/** So many rows fit into a message whatever they hold. Teams itself lets a message have ten files. */
const MOST_ROWS = 25;
const MAX_DETAIL_CHARS = 400;
/** A button has one line, and a phone cuts it after about so many letters. A character of a wide script counts twice. */
const MAX_BUTTON_CHARS = 40;
const WIDE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/gu;

export type PagesRead = Pick<Document, "pages" | "totalPages">;

interface Row {
  mark: CardElement;
  line: RichLine;
  detail: string;
}

export function progressReply(
  { turn, channel, words }: TurnContext,
  readings: Map<TurnFile, PagesRead>,
  questions: Reply["questions"] = [],
): Reply {
  const { files } = turn;
  // Where not all can be named, the failures are.
  const ranked = files.length > MOST_ROWS ? files.toSorted((a, b) => Number(!a.error) - Number(!b.error)) : files;
  const rows = ranked.slice(0, MOST_ROWS).map((file) => rowOf(words, file, readings.get(file)));
  const more = files.length > MOST_ROWS ? [words.line("more", { count: files.length - MOST_ROWS })] : [];
  const body = [
    ...rows.map(({ mark, line, detail }) => ({
      type: "ColumnSet",
      columns: [
        { ...column("auto", mark), width: "16px" },
        column("stretch", text(line), ...(detail ? [text(detail, QUIET, { spacing: "None" })] : [])),
      ],
    })),
    ...more.map((line) => text(line, QUIET)),
    ...(questions.length > 0 ? [text(words.line("tryAsking"), QUIET, { spacing: "Medium" })] : []),
    ...questionsOf(questions),
  ];
  const canRetry = turn.chatKind !== "personal" && files.some(({ error }) => error);
  const lines = rows.map(({ line, detail }) => (detail ? [...line, ` ${detail}`] : line));
  return {
    ...cardReply(card(words, body, canRetry ? uploadButtons(channel, words) : []), [...lines, ...more]),
    questions,
    problem: files.every(({ error }) => error),
  };
}

function rowOf(words: Words, { name, documentId, unchanged, read, error }: TurnFile, reading?: PagesRead): Row {
  if (error) {
    const mark = text("✕", { color: "Attention", weight: "Bolder" });
    return { mark, line: words.line("unreadable", { name }), detail: shorten(error, MAX_DETAIL_CHARS) };
  }
  if (read) {
    const details = [...(unchanged ? [words.plain("unchanged")] : []), ...(read.notices ?? [])];
    return {
      mark: text("✓", { color: "Good", weight: "Bolder" }),
      line: words.line(read.pages > 0 ? "readyPages" : "ready", { name, count: read.pages }),
      detail: shorten(details.join(" "), MAX_DETAIL_CHARS),
    };
  }
  const { pages: done = 0, totalPages: total = 0 } = reading ?? {};
  const phrase = !documentId ? "fetching" : total > 0 ? "readingPages" : "reading";
  return { mark: text("○", { color: "Accent" }), line: words.line(phrase, { name, done, total }), detail: "" };
}

/** Buttons, or tiles whose text wraps where a button would cut one of the questions short. */
function questionsOf(questions: NonNullable<Reply["questions"]>): CardElement[] {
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
function askingOf({ question, file }: { question: string; file: string }) {
  const value = { docentAsks: question, within: [file] };
  // Teams draws `displayText` as the user's own message, with mark-up.
  const title = question.replace(/_/g, " ").replace(/[<>[\]{}*`]/g, "");
  const data = { ...value, msteams: { type: "messageBack", text: title, displayText: title, value } };
  return { type: "Action.Submit", title, tooltip: title, data };
}
