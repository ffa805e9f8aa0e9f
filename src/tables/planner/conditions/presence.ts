import type { Column } from "../../../core/table.js";
import { readableName } from "../../render/wording.js";
import type { QueryDraft } from "../draft.js";
import { Unclear } from "../unclear.js";
import { follows, isParticiple, type Token } from "../words/token.js";

function addPresence(draft: QueryDraft, token: Token): void {
  const { tokens, roles, query } = draft;
  const likeliest = token.candidates[0]?.column;
  const isFlag = likeliest && roles.yesOf(likeliest);
  const isOperand = tokens.near(token, -1, "by", "sort", "aggregate", "highest", "lowest", "distinct");
  if (!likeliest || (isOperand && !(isFlag && tokens.after(token)))) return;
  const [not, after] = [tokens.near(token, -1, "not"), tokens.near(token, 1, "not")];
  const isEmpty = after?.sense === "without" && !tokens.near(after, 1, "column", "value");
  const needsDate = tokens.has("ask", "when") || tokens.first("highest", "lowest", "period", "every") !== undefined;
  // "orders that were shipped", "orders with a discount"
  const isDone = likeliest.type === "date" && (isParticiple(token) || token.kind === "verb") && !needsDate;
  const isHad = (follows(token, "have") || token.lower === "in stock") && !tokens.near(token, 1, "by", "column");
  if (!isFlag && !isDone && (token.kind === "verb" || (!not && !isEmpty && !isHad))) return;

  const column = draft.pick(token)?.column as Column;
  const [columns, yes] = [[column.name], roles.yesOf(column)];
  const used = [token, isEmpty ? after : undefined];
  if (yes) draft.where({ columns, test: "is", values: yes, ...(isEmpty && { not: true }) }, ...used);
  else if (isEmpty) draft.where({ columns, test: "empty", values: [] }, ...used);
  else if (!roles.figures.includes(column) || roles.profileOf(column).range?.[0] !== 0)
    draft.where({ columns, test: "empty", values: [], not: true }, token);
  // A discount of 0 is none.
  else if (!not) query.where.push({ columns, test: ">", values: [0] });
  else if (roles.isFilled(column)) query.where.push({ columns, test: "is", values: [0] });
  else
    throw new Unclear("planZeroOrEmpty", { column: readableName(column.name) }, [
      `${column.name} 0`,
      `${column.name} is empty`,
    ]);
  tokens.use(token, isEmpty ? undefined : not);
}

/** "with parking", "without an email", "unassigned": a column that is named with no value. */
export function addPresenceConditions(draft: QueryDraft): void {
  // "What is the parking at the Grand Hotel?" asks for that cell.
  if (draft.rowKey && draft.tokens.first("ask", "count")) return;
  for (const token of draft.tokens.of("column", "verb")) addPresence(draft, token);
}
