/**
 * Makes untrusted text stay text in Markdown. Only what could take effect is escaped, so that "a_b.pdf", "2 * 3" and
 * "R&D" read the same in a notification or a search result, where Markdown is not drawn.
 */
export function escapeMarkdown(text: string): string {
  return text
    .split(/\r\n?|\n/)
    .map(escapeLine)
    .join("  \n");
}

function escapeLine(line: string): string {
  return line
    .replace(/\p{Cc}/gu, " ")
    .trim()
    .replace(/[\\`[\]]/g, "\\$&")
    .replace(/(?<! )\*|\*(?! )/g, "\\*")
    .replace(/(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, "\\_")
    .replace(/~/g, (tilde, at: number, all: string) => (all.includes("~", at + 1) ? "\\~" : tilde))
    .replace(/&(?=#?\w+;)/g, "&amp;")
    .replace(/<(?=[a-z/!?])/gi, "&lt;")
    .replace(/^(?:>|#(?=#*(?: |$))|[-+](?= |$)|[-=|:](?=[-=|: ]*$))/, "\\$&")
    .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2");
}

/** Plain text, some of it bold. It can be drawn as Markdown, on a card or as it is. */
export type RichLine = (string | { bold: string })[];

export const plainOf = (line: RichLine) => line.map((run) => (typeof run === "string" ? run : run.bold)).join("");

export function markdownOf(line: RichLine): string {
  const runs = line.map((run) => {
    if (typeof run !== "string") return `**${escapeMarkdown(run.bold)}**`;
    return run.trim() === "" ? run : run.replace(run.trim(), () => escapeMarkdown(run));
  });
  return runs.join("");
}

/** At most `most` UTF-16 units, never ending in half a character. */
export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const start = text.slice(0, Math.max(most - 1, 0)).replace(/[\ud800-\udbff]$/, "");
  return `${start.trimEnd()}…`;
}
