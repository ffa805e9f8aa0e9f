import { say } from "../say.js";
import { filesOf, headingOf, sharedLinesOf } from "../visible-files.js";
import { oneOf, type ChatCommand } from "./command.js";

/** For a client that draws no cards, and so has no pages. */
const MOST_NAMED = 50;

export const files: ChatCommand = {
  help: { usage: "files", summary: "helpFiles" },
  urgent: true,
  pattern: oneOf(
    "(?:(?:list|show)(?: me)? )?(?:(?:all|my|the) ){0,2}files|dateien|archivos|fichiers|файлы|الملفات|文件",
  ),

  async run({ docent, library, context }) {
    const { words } = context;
    const visible = await filesOf(docent, library);
    const names = visible.own.slice(0, MOST_NAMED).map(({ file }) => [`• ${file}`]);
    const more =
      visible.own.length > MOST_NAMED ? [words.line("more", { count: visible.own.length - MOST_NAMED })] : [];
    const lines = [headingOf(words, visible), ...names, ...more, ...sharedLinesOf(words, visible)];
    await say(context, "answer", { kind: "files", files: visible, lines });
  },
};
