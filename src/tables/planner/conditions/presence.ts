import type { Column } from "../../../core/table.js";
import type { QueryDraft } from "../draft.js";
import { pick, Unclear, type Token } from "../words/token.js";

/** "orders with a discount", "orders that were shipped" */
function isWanted({ tokens }: QueryDraft, token: Token, { type }: Column): boolean {
  const isHad = /\b(with|have|has|had|having)( an?| any)?$/.test(tokens.leadOf(token));
  if (isHad) return !tokens.near(token, 1, "by", "column");
  const needsDate = tokens.has("ask", "when") || tokens.first("highest", "lowest", "period", "every") !== undefined;
  return type === "date" && token.lower.endsWith("ed") && !needsDate;
}

function addPresence(draft: QueryDraft, token: Token): void {
  const { tokens, roles, query } = draft;
  if (tokens.near(token, -1, "by", "sort", "aggregate", "highest", "lowest", "distinct")) return;
  const likeliest = token.candidates[0]?.column as Column;
  const [not, after] = [tokens.near(token, -1, "not"), tokens.near(token, 1, "not")];
  const isEmpty = after?.sense === "without" && !tokens.near(after, 1, "column", "value");
  if (!roles.flagsOf(likeliest) && !not && !isEmpty && !isWanted(draft, token, likeliest)) return;

  const column = pick(token)?.column as Column;
  const [columns, flags, { range, filled }] = [[column.name], roles.flagsOf(column), roles.profileOf(column)];
  if (isEmpty) draft.where({ columns, test: "empty", values: [] }, token, after);
  else if (flags) draft.where({ columns, test: "is", values: flags.yes }, token);
  else if (!roles.figures.includes(column) || range?.[0] !== 0)
    draft.where({ columns, test: "empty", values: [], not: true }, token);
  // A discount of 0 is none.
  else if (!not) query.where.push({ columns, test: ">", values: [0] });
  else if (filled === roles.table.rowCount) query.where.push({ columns, test: "is", values: [0] });
  else throw new Unclear("planZeroOrEmpty", { column: column.name });
  tokens.use(token, isEmpty ? undefined : not);
}

/** "with parking", "without an email", "unassigned": a column that is named with no value. */
export function addPresenceConditions(draft: QueryDraft): void {
  // "Does the Grand Hotel have parking?" asks for that cell.
  if (draft.isOfOneRow && !draft.tokens.has("count")) return;
  for (const token of draft.tokens.of("column")) addPresence(draft, token);
}
