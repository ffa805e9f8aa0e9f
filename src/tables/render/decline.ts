import type { TableOutline } from "../../core/table.js";
import type { Unanswered } from "../planner/plan.js";
import { tableNameOf } from "./coverage.js";
import type { ReplyContext } from "./reply-context.js";
import { clipped, countedRows, listed } from "./wording.js";

const MOST_COLUMNS_NAMED = 20;
const MAX_REASON_CHARS = 400;

/** Says why a table's rows give no answer. Without `why`, no query can hold the question. */
export function writeDecline({ words, draft }: ReplyContext, table: TableOutline, why?: Unanswered): void {
  const values = { rows: countedRows(words, table, table.rowCount), table: tableNameOf(words, table) };
  if (why && "absent" in why) {
    draft.add(words.plain("tableLookedFor", { ...values, value: clipped(why.absent, MAX_REASON_CHARS) }));
    return;
  }
  draft.add(words.plain("tableTried", values));
  draft.add(why ? clipped(why.tell(words), MAX_REASON_CHARS) : words.plain("tableNoQuery"));
  if (why?.unclear.endsWith("?")) return;
  const names = table.columns.map(({ name }) => name);
  const columns = listed(words, names, "tableAnd", MOST_COLUMNS_NAMED);
  draft.add(words.plain("tableColumnsAre", { columns }), [], "paragraph");
}

/** Names the other tables that a question fits as well as the one that answered it. */
export function writeRivals({ words, draft }: ReplyContext, rivals: readonly TableOutline[]): void {
  const names = rivals.map(({ kind, name }) => (kind === "sheet" ? name : words.plain("tableTheInvoices")));
  draft.add(words.plain("tableRivals", { tables: listed(words, [...new Set(names)]) }));
}
