import { forgetRecent } from "../context.js";
import { inEveryLanguage } from "../../core/i18n/words.js";
import { oneOf, type ChatCommand } from "./command.js";

export const startAfresh: ChatCommand = {
  help: { usage: "new", summary: inEveryLanguage("helpNew") },
  pattern: oneOf("new|new chat|new conversation|start over|neu|nuevo|nouveau|заново|جديد|新对话"),

  async run({ docent, library, reply, work }) {
    await docent.forget(library, work.turn.conversation);
    await forgetRecent(work);
    await reply({ text: work.words.plain("forgotten") });
  },
};
