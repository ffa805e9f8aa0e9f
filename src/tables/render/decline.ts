import type { TableOutline } from "../../core/table.js";
import type { Unanswered } from "../planner/plan.js";
import { tableNameOf } from "./coverage.js";
import type { ReplyContext } from "./reply-context.js";
import { clipped, countedRows, listed, readableName } from "./wording.js";

const MOST_COLUMNS_NAMED = 20;
const MAX_REASON_CHARS = 400;

/** Asks which reading is meant, or else says why a table's rows give no answer, and what they could be asked. */
export function writeDecline(
  { words, draft, shown }: ReplyContext,
  failed: { table: TableOutline } & Unanswered,
  { choices, isAmbiguous }: { choices: string[]; isAmbiguous: boolean },
): "clarify" | "unknown" {
  const { table } = failed;
  const values = { rows: countedRows(words, table, table.rowCount), table: tableNameOf(words, table) };
  if (choices.length > 0) shown.choices = choices;
  if (!isAmbiguous) draft.add(words.plain("dontKnow"));
  if ("absent" in failed)
    draft.add(words.plain("tableLookedFor", { ...values, value: clipped(failed.absent, MAX_REASON_CHARS) }));
  else {
    if (!isAmbiguous) draft.add(words.plain("tableTried", values));
    draft.add(clipped(failed.unclear.tell(words), MAX_REASON_CHARS));
  }
  if (isAmbiguous) return "clarify";
  const names = table.columns.map(({ name }) => readableName(name));
  draft.add(
    words.plain("tableColumnsAre", { columns: listed(words, names, "tableAnd", MOST_COLUMNS_NAMED) }),
    [],
    "paragraph",
  );
  if (choices[0]) draft.add(words.plain("tableCouldAsk", { question: choices[0] }));
  return "unknown";
}

/** Names the other tables that a question fits as well as the one that answered it. */
export function writeRivals({ words, draft }: ReplyContext, rivals: readonly TableOutline[]): void {
  const names = rivals.map(({ kind, name }) => (kind === "sheet" ? name : words.plain("tableTheInvoices")));
  draft.add(words.plain("tableRivals", { tables: listed(words, [...new Set(names)]) }));
}
