import { READABLE } from "../../docent.js";
import type { Channel, Reply } from "../channel.js";
import type { ChatCommand } from "../commands/command.js";
import { markdownOf, type RichLine } from "../../core/markdown.js";
import { note } from "../replies.js";
import type { Origin } from "../turn.js";
import type { Words } from "../../core/i18n/words.js";
import type { TurnContext } from "../work.js";
import { addFilesButton, card, cardReply, column, QUIET, text, type CardElement } from "./elements.js";

/** The dialog is a page of Docent's, so there is none without a public address. */
export const uploadButtons = (channel: Channel, words: Words): CardElement[] =>
  channel.linkBase ? [addFilesButton(words)] : [];

/** How to give the bot a file here. */
export function howToAdd({ chatKind }: Origin, channel: Channel, words: Words): RichLine {
  return words.line(chatKind === "personal" ? "promptPersonal" : channel.linkBase ? "promptGroup" : "unseenNoButton");
}

/** The welcome, and the reply to `help`. */
export function helpReply({ turn, channel, words }: TurnContext, commands: ChatCommand[]): Reply {
  const listed = commands.flatMap(({ help }) =>
    help ? { usage: help.usage, summary: help.summary[words.language] ?? help.summary.en } : [],
  );
  const [title, tagline, formats] = [
    words.line("welcome"),
    words.line("tagline"),
    words.line("formats", { formats: READABLE }),
  ];
  const prompt = howToAdd(turn, channel, words);
  const body = [
    text(title, { size: "Large", weight: "Bolder" }),
    text(tagline),
    text(prompt),
    text(formats, QUIET, { spacing: "Small" }),
    text(words.line("commands"), {}, { separator: true, spacing: "Medium" }),
    ...listed.map(({ usage, summary }) => ({
      type: "ColumnSet",
      spacing: "Small",
      columns: [column(2, text([{ bold: usage }])), column(3, text(summary, { isSubtle: true }))],
    })),
  ];
  const lines = listed.map(({ usage, summary }): RichLine => [{ bold: usage }, `: ${summary}`]);
  const buttons = turn.chatKind === "personal" ? [] : uploadButtons(channel, words);
  return cardReply(card(words, body, buttons), [tagline, prompt, formats, words.line("commands"), ...lines]);
}

/** For a message with nothing in it, which in a group may be a file that Teams left out. */
export const promptReply = (work: TurnContext, lead: RichLine = []) =>
  offer(work, [...lead, ...howToAdd(work.turn, work.channel, work.words)]);

export function offerReply(work: TurnContext, why: "unseenGroup" | "unseenMaybe" | "noFiles"): Reply {
  const { turn, channel, words } = work;
  if (why === "noFiles") return promptReply(work, [...words.line("noFiles"), " "]);
  const inGroup = channel.linkBase ? why : "unseenNoButton";
  return offer(work, words.line(turn.chatKind === "personal" ? "unseenPersonal" : inGroup));
}

/** A personal chat has its own paperclip. A group gets the button. */
function offer({ turn, channel, words }: TurnContext, line: RichLine): Reply {
  const buttons = turn.chatKind === "personal" ? [] : uploadButtons(channel, words);
  return buttons.length > 0 ? cardReply(card(words, [text(line)], buttons), [line]) : note(markdownOf(line));
}
