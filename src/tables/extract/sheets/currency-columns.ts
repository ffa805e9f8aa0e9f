import { freeName, isIdentifier, wordsOfColumn } from "../../../core/table-columns.js";
import { currencyOf } from "../../../core/values/currency.js";
import type { TypedColumn } from "./type-column.js";

const NAMES_CURRENCY = /(^| )(currency|curr|ccy|wahrung|waehrung|valuta|devise|moneda|divisa)( code)?$/;
const NAMES_NO_MONEY =
  /(^| )(qty|quantity|units|count|number|year|month|week|days?|hours?|age|score|rating|weight|percent|pct|fx|exchange|menge|anzahl|aantal|quantite|cantidad)( |$)/;

const holdsCurrencies = ({ column, cells }: TypedColumn) =>
  column.type === "text" &&
  (NAMES_CURRENCY.test(wordsOfColumn(column.name)) ||
    (cells.some(Boolean) && cells.every((cell) => cell === null || /^(USD|EUR|GBP|CHF|JPY|\p{Sc})$/u.test(`${cell}`))));

/** Ties each column of amounts to the column that holds their currencies, and adds one where the cells themselves did. */
export function withCurrencies(typed: TypedColumn[]): TypedColumn[] {
  const stated = typed.filter(holdsCurrencies);
  for (const each of stated)
    each.cells = each.cells.map((cell) => (cell === null ? null : (currencyOf(`${cell}`.toUpperCase()) ?? cell)));
  const taken = new Set(typed.map(({ column }) => column.name.toLowerCase()));
  const distance = (a: TypedColumn, b: TypedColumn) => Math.abs(typed.indexOf(a) - typed.indexOf(b));

  return typed.flatMap((each): TypedColumn[] => {
    const { column, cells, currencies } = each;
    if (currencies) {
      const name = freeName(`${column.name} currency`, taken);
      return [
        { column: { ...column, currencyColumn: name }, cells },
        { column: { name, type: "text" }, cells: currencies },
      ];
    }
    const [nearest] = stated.toSorted((a, b) => distance(a, each) - distance(b, each));
    // "$" may be any of the dollars that the currency column tells apart.
    const isAmount =
      column.unit === "$" ||
      ((column.type === "number" || column.type === "money") &&
        !column.unit &&
        !column.role &&
        !isIdentifier(column) &&
        !NAMES_NO_MONEY.test(wordsOfColumn(column.name)));
    if (!nearest || !isAmount) return [each];
    return [{ column: { ...column, unit: undefined, type: "money", currencyColumn: nearest.column.name }, cells }];
  });
}
