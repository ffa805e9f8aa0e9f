import type english from "../en/sheets.js";
import type { Translated } from "../translated.js";

export default {
  sheetsJoined: "{tables}, взятые как одна таблица",
  sheetRow: "строка {rows}",
  sheetRows: "строки {rows}",
  sheetRowsOf: "{rows} в {table}",
  sheetStruckRows: "Зачёркнуто на листе и поэтому не учтено: {rows}.",
  sheetEditedRows: "Частично зачёркнуто: {rows}. Эта часть не учтена, остальное учтено.",
  sheetHiddenRows: "Скрыто на листе, но прочитано наравне с другими строками: {rows}.",
  sheetHiddenColumn: "Столбец {column} скрыт на листе.",
  sheetAmbiguous:
    "В столбце {column} «{written}» прочитано как {value}. Из файла не видно, отделяет ли точка дробную часть или тысячи.",
  sheetPeriods: "Здесь объединены {periods}. Назовите одно из них, чтобы получить отдельную цифру.",
  sheetPartialColumn: "В {tables} нет столбца {column}.",
  sheetCopies: "Не учтено повторно, так как строки в основном те же: {tables}.",
  sheetOverlap: "В {table} и {other} есть одинаковые строки, и здесь они учтены дважды.",
  itemsUnbalanced:
    "Позиции, прочитанные из {files}, не дают в сумме итог счёта: некоторые могут отсутствовать или быть неверными.",
  nearestUnfinished:
    "Таблица ещё индексируется по смыслу, поэтому более близкие строки могли быть пропущены. Спросите позже ещё раз.",
} satisfies Translated<typeof english>;
