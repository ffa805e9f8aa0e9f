import { helpReply } from "../intro.js";
import { say } from "../say.js";
import { oneOf, type ChatCommand } from "./command.js";

export const help = (commands: () => ChatCommand[]): ChatCommand => ({
  help: { usage: "help", summary: "helpHelp" },
  pattern: oneOf(
    [
      "help(?: me)?(?:,? please)?|what (?:can|do) you do|(?:who|what) are you|how do (?:you context|i use you)",
      "hilfe|wer bist du|was kannst du|ayuda|quién eres|aide|qui es-tu|помощь|справка|кто ты|مساعدة|من أنت|帮助|你是谁",
    ].join("|"),
  ),
  async run({ context }) {
    await say(context, "answer", helpReply(context, commands()));
  },
});
