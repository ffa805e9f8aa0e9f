import { helpReply } from "../cards/intro.js";
import { say } from "../say.js";
import { inEveryLanguage } from "../../core/i18n/words.js";
import { oneOf, type ChatCommand } from "./command.js";

export const help = (commands: () => ChatCommand[]): ChatCommand => ({
  help: { usage: "help", summary: inEveryLanguage("helpHelp") },
  pattern: oneOf(
    [
      "help(?: me)?(?:,? please)?|what (?:can|do) you do|(?:who|what) are you|how do (?:you work|i use you)",
      "hilfe|wer bist du|was kannst du|ayuda|quién eres|aide|qui es-tu|помощь|справка|кто ты|مساعدة|من أنت|帮助|你是谁",
    ].join("|"),
  ),
  async run({ work }) {
    await say(work, "answer", helpReply(work, commands()));
  },
});
