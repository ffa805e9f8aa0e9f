import { z } from "zod";
import { fold } from "../../../core/language.js";
import { shorten } from "../../../core/markdown.js";
import { estimateTokens } from "../../../core/ports/chat-model.js";
import { dayOf } from "../../../core/time.js";
import { describeFile } from "../file-list.js";
import { quoted } from "../inert.js";
import { tool } from "./tool.js";

const MOST_TOKENS = 3000;

export const listFilesTool = tool(
  "list_files",
  "Lists the files with their titles and the days on which they were added.",
  z.object({ name_contains: z.string().optional() }),
  ({ name_contains: part = "" }, { run, tokens }) => {
    const documents = run.context.documents.filter(({ file, title = "" }) =>
      fold(`${file} ${title}`).includes(fold(part)),
    );
    let room = Math.min(tokens, MOST_TOKENS);
    const lines = documents
      .map((document) => {
        const title = document.title ? `, titled ${quoted(shorten(document.title, 100))}` : "";
        return `${describeFile(document)}${title}, added ${dayOf(document.addedAt)}`;
      })
      .filter((line) => (room -= estimateTokens(line) + 1) >= 0);
    const text = [
      `${documents.length} files${lines.length < documents.length ? `, of which the first ${lines.length}` : ""}:`,
      ...lines,
    ].join("\n");
    run.notes.push(text);
    return text;
  },
);
