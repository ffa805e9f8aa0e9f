import type { Activity } from "botbuilder";
import type { Reply } from "../conversation/reply.js";
import type { Words } from "../core/i18n/words.js";
import { markdownOf } from "../core/markdown.js";
import { answerActivities, textActivity } from "./answer-activities.js";
import { addFilesButton, card, cardActivity, text, type Card } from "./cards/elements.js";
import { confirmCard, filesCard, noticeCard, replaceCard } from "./cards/files.js";
import { helpCard } from "./cards/intro.js";
import { uploadCard } from "./cards/progress.js";

/** A reply as Teams' messages. `hasLinks`: the bot has a public address, and so an upload dialog. */
export function activitiesOf(reply: Reply, words: Words, hasLinks: boolean): Partial<Activity>[] {
  const drawn = (content: Card) => [cardActivity(content, reply.lines)];
  switch (reply.kind) {
    case "answer":
      return answerActivities(reply.answer);
    case "note":
      return reply.offersUpload
        ? drawn(
            card(
              words,
              reply.lines.map((line) => text(line)),
              [addFilesButton(words)],
            ),
          )
        : [textActivity(reply.lines.map(markdownOf).join("  \n"))];
    case "help":
      return drawn(helpCard(words, reply));
    case "files":
      return drawn(filesCard({ words, offersUpload: hasLinks }, reply.files));
    case "confirmRemove":
      return drawn(confirmCard(words, reply.document));
    case "confirmReplace":
      return drawn(replaceCard(words, reply));
    case "decided":
      return drawn(noticeCard(words, reply.lines.flat()));
    case "upload":
      return drawn(uploadCard(words, reply));
  }
}
