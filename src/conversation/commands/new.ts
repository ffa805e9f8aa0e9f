import { forgetRecent } from "../state/recent.js";
import { oneOf, type ChatCommand } from "./command.js";

export const startAfresh: ChatCommand = {
  help: { usage: "new", summary: "helpNew" },
  pattern: oneOf("new|new chat|new conversation|start over|neu|nuevo|nouveau|заново|جديد|新对话"),

  async run({ docent, library, reply, context }) {
    await docent.forget(library, context.turn.conversation);
    await forgetRecent(context);
    await reply({ text: context.words.plain("forgotten") });
  },
};
