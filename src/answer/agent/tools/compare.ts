import { z } from "zod";
import { estimateTokens } from "../../../core/ports/chat-model.js";
import { changesBetween, type Change } from "../../diff.js";
import type { Excerpt } from "../../excerpt.js";
import { bodyOf, MOST_READ } from "../../passages.js";
import { quoted } from "../inert.js";
import type { Derived } from "../sources.js";
import { fileNamed, mistake, tool } from "./tool.js";

const MOST_TOKENS = 24_000;

export const compareTool = tool(
  "compare",
  "Gives every difference between two versions of a document, by section.",
  z.object({ old_file: z.string(), new_file: z.string() }),
  async ({ old_file: oldName, new_file: newName }, { run, tokens, call }) => {
    const { context, sources } = run;
    const [old, fresh] = [fileNamed(run, oldName), fileNamed(run, newName)];
    const [before, after] = await Promise.all(
      [old, fresh].map(async (each) => (each.passages > MOST_READ ? undefined : bodyOf(context.ports.index, each))),
    );
    const changes = before && after && changesBetween(before, after);
    if (!changes) throw mistake("These files are too long or too different to be lined up. Use review.");
    const summary = `${quoted(old.file)} and ${quoted(fresh.file)} ${changes.length > 0 ? `differ in ${changes.length} places, and are the same elsewhere` : "have the same text"}.`;
    run.notes.push(summary);
    const sections = new Map<string, Change[]>();
    for (const change of changes) sections.set(change.section, [...(sections.get(change.section) ?? []), change]);
    const texts = [summary];
    let [room, shown] = [Math.min(tokens, MOST_TOKENS), 0];
    for (const [section, own] of sections) {
      const lines = own.flatMap(linesOf);
      if (estimateTokens(lines.map(({ block }) => block.text).join("\n")) > room) break;
      const title = `Changes from ${old.file} (old) to ${fresh.file} (new)${section && ` in ${section}`}`;
      texts.push(sources.showDerived({ title, lines, call }, Infinity));
      room -= estimateTokens(texts.at(-1) ?? "");
      shown += own.length;
    }
    if (shown < changes.length) {
      texts.push(`The last ${changes.length - shown} did not fit.`);
      context.notices.add(context.words.plain("changesCovered", { count: shown, total: changes.length }));
    }
    return texts.join("\n");
  },
);

function linesOf({ removed, added }: Change): Derived["lines"] {
  const [was, is] = removed.length > 0 && added.length > 0 ? ["Old", "New"] : ["Removed", "Added"];
  const lineWith = (label: string) => (excerpt: Excerpt) => ({
    block: { kind: "code", text: `${label}: ${excerpt.text}` } as const,
    grounds: [excerpt],
  });
  return [...removed.map(lineWith(was)), ...added.map(lineWith(is))];
}
