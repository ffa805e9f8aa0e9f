import { shorten } from "../../core/markdown.js";
import { estimateTokens } from "../../core/ports/chat-model.js";
import type { Column, ColumnProfile, TableOutline } from "../../core/table.js";

const MAX_EXAMPLE_CHARS = 60;

function describeColumn(
  { name, type, unit, carried }: Column,
  profile: ColumnProfile | undefined,
  most: number,
): string {
  const { samples = [], distinct = 0, range, prose } = profile ?? {};
  const shown =
    prose || type !== "text" ? [] : samples.slice(0, most).map((each) => shorten(String(each), MAX_EXAMPLE_CHARS));
  return [
    `${JSON.stringify(name)}: ${prose ? "long text" : type}`,
    unit && `in ${unit}`,
    range && `from ${range[0]} to ${range[1]}`,
    carried && type === "money" && "of the whole invoice",
    shown.length > 0 && `${shown.length === distinct ? "one of" : "such as"} ${JSON.stringify(shown)}`,
  ]
    .filter(Boolean)
    .join(" ");
}

/** A table for a chat model: its columns, with as many of their values as fit, or else its name and size alone. */
export function describeTable(name: string, { rowCount, columns, profile }: TableOutline, tokens: number): string {
  const head = `Table ${JSON.stringify(name)}, ${rowCount} ${rowCount === 1 ? "row" : "rows"}`;
  for (const most of [Infinity, 3, 0]) {
    const text = `${head}. Columns: ${columns.map((column, at) => describeColumn(column, profile.columns[at], most)).join("; ")}`;
    if (estimateTokens(text) <= tokens) return text;
  }
  return `${head}, ${columns.length} columns`;
}
