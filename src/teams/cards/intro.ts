import type { Reply } from "../../conversation/reply.js";
import type { Words } from "../../core/i18n/words.js";
import { addFilesButton, card, column, QUIET, text, type Card } from "./elements.js";

/** The welcome, and the reply to `help`. */
export function helpCard(words: Words, { help, offersUpload }: Reply & { kind: "help" }): Card {
  const body = [
    text(words.line("welcome"), { size: "Large", weight: "Bolder" }),
    text(help.tagline),
    text(help.prompt),
    text(help.formats, QUIET, { spacing: "Small" }),
    text(words.line("commands"), {}, { separator: true, spacing: "Medium" }),
    ...help.commands.map(({ usage, summary }) => ({
      type: "ColumnSet",
      spacing: "Small",
      columns: [column(2, text([{ bold: usage }])), column(3, text(summary, { isSubtle: true }))],
    })),
  ];
  return card(words, body, offersUpload ? [addFilesButton(words)] : []);
}
