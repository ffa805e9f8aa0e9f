import type { Column } from "../../../core/table.js";
import type { QueryDraft } from "../draft.js";
import { Unclear } from "../unclear.js";

const isSame = (asked: string, own: string) =>
  asked === own || (asked === "$" && own === "USD") || (own === "$" && asked.endsWith("D"));

/** Keeps to the rows in a currency. Amounts in another are never taken for it. */
export function keepCurrency({ roles, query }: QueryDraft, column: Column | undefined, asked: string): void {
  if (column?.currencyColumn) {
    const own = roles.profileOf(roles.named(column.currencyColumn)).samples;
    const values = own.filter((value) => isSame(asked, String(value)));
    query.where.push({ columns: [column.currencyColumn], test: "is", values: values.length > 0 ? values : [asked] });
  } else if (column?.unit && !isSame(asked, column.unit)) {
    throw new Unclear("planOtherCurrency", { column: column.name, unit: column.unit, asked });
  }
}

/** "in euros" */
export function addCurrencyConditions(draft: QueryDraft): void {
  for (const token of draft.tokens.of("currency")) {
    const { column } = draft.needFigure(draft.money);
    if (!column.unit && !column.currencyColumn) throw new Unclear("planNoCurrency", { column: column.name });
    keepCurrency(draft, column, token.sense);
    draft.tokens.use(token);
  }
}
