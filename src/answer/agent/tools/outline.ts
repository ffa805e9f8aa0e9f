import { z } from "zod";
import { shorten } from "../../../core/markdown.js";
import { estimateTokens } from "../../../core/ports/chat-model.js";
import { describeFile } from "../file-list.js";
import { inert } from "../inert.js";
import { passagesOf } from "../../passages.js";
import { fileNamed, tool } from "./tool.js";

const MOST_TOKENS = 3000;

export const outlineTool = tool(
  "outline",
  "Gives a file's headings with their pages, and its tables' columns.",
  z.object({ file: z.string() }),
  async ({ file }, { run, tokens }) => {
    const document = fileNamed(run, file);
    const room = Math.min(tokens, MOST_TOKENS);
    const names = [...(run.tables?.named ?? [])].filter(([, table]) =>
      table.sources.some(({ id }) => id === document.id),
    );
    const tables = names.map(([name]) => inert(run.tables?.describe(name, room / 2 / names.length) ?? ""));
    const entries: { depth: number; line: string }[] = [];
    let before: string[] = [];
    for await (const { passage } of passagesOf(run.context.ports.index, document)) {
      const path = [passage.label ?? [], passage.headings].flat();
      const changed = path.findIndex((heading, depth) => heading !== before[depth]);
      for (let depth = changed; depth >= 0 && depth < path.length; depth++) {
        const page = passage.page === undefined ? "" : ` (page ${passage.page})`;
        entries.push({ depth, line: `${"  ".repeat(depth)}${inert(shorten(path[depth] ?? "", 100))}${page}` });
      }
      before = path;
    }
    const headings = fitted(entries, room - estimateTokens(tables.join()));
    run.notes.push(`${describeFile(document)}\n${headings}`);
    return [describeFile(document), ...tables, headings].join("\n");
  },
);

/** Leaves out the deepest headings until the rest fit, and then the last ones. */
function fitted(entries: readonly { depth: number; line: string }[], tokens: number): string {
  const linesTo = (most: number) => entries.filter(({ depth }) => depth <= most).map(({ line }) => line);
  const lines = [5, 3, 2, 1].map(linesTo).find((each) => estimateTokens(each.join("\n")) <= tokens) ?? linesTo(0);
  const shown = lines.filter((line) => (tokens -= estimateTokens(line) + 1) >= 0);
  const more = entries.length - shown.length;
  return [...shown, ...(more > 0 ? [`${more} more headings are not shown.`] : [])].join("\n") || "It has no headings.";
}
