import type english from "../en/sheets.js";
import type { Translated } from "../translated.js";

export default {
  sheetsJoined: "{tables}, tomadas como una sola tabla",
  sheetRow: "fila {rows}",
  sheetRows: "filas {rows}",
  sheetRowsOf: "{rows} de {table}",
  sheetStruckRows: "Tachado en la hoja, y por eso excluido: {rows}.",
  sheetEditedRows: "Hay algo tachado en: {rows}. Esa parte se excluye y el resto cuenta.",
  sheetHiddenRows: "Oculto en la hoja, pero leído como las demás filas: {rows}.",
  sheetHiddenColumn: "La columna {column} está oculta en la hoja.",
  sheetAmbiguous:
    "En {column}, «{written}» se leyó como {value}. El archivo no indica si el punto separa decimales o miles.",
  sheetPeriods: "Esto reúne {periods}. Indique uno para obtener su propia cifra.",
  sheetPartialColumn: "No hay columna {column} en {tables}.",
  sheetCopies: "No se cuenta además, porque las filas son casi las mismas: {tables}.",
  sheetOverlap: "{table} y {other} tienen algunas filas iguales, que aquí se cuentan dos veces.",
  itemsUnbalanced:
    "Las líneas leídas de {files} no suman el total de la factura, así que algunas pueden faltar o ser erróneas.",
  nearestUnfinished:
    "La tabla aún se está indexando por significado, así que pueden faltar filas más cercanas. Vuelva a preguntar dentro de un rato.",
} satisfies Translated<typeof english>;
