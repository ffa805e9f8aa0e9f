import type english from "../en/sheets.js";
import type { Translated } from "../translated.js";

export default {
  sheetsJoined: "{tables}, als eine Tabelle genommen",
  sheetRow: "Zeile {rows}",
  sheetRows: "Zeilen {rows}",
  sheetRowsOf: "{rows} von {table}",
  sheetStruckRows: "Im Blatt durchgestrichen und daher ausgelassen: {rows}.",
  sheetEditedRows: "Teils durchgestrichen: {rows}. Dieser Teil ist ausgelassen, der Rest zählt.",
  sheetHiddenRows: "Im Blatt ausgeblendet, aber wie die anderen Zeilen gelesen: {rows}.",
  sheetHiddenColumn: "Die Spalte {column} ist im Blatt ausgeblendet.",
  sheetAmbiguous:
    "In {column} wurde „{written}“ als {value} gelesen. Die Datei zeigt nicht, ob der Punkt Dezimalstellen oder Tausender trennt.",
  sheetPeriods: "Das fasst {periods} zusammen. Nennen Sie eines davon, um dessen eigenen Wert zu erhalten.",
  sheetPartialColumn: "In {tables} gibt es keine Spalte {column}.",
  sheetCopies: "Nicht zusätzlich gezählt, da die Zeilen größtenteils dieselben sind: {tables}.",
  sheetOverlap: "{table} und {other} haben teils dieselben Zeilen, die hier doppelt zählen.",
  itemsUnbalanced:
    "Die aus {files} gelesenen Positionen ergeben nicht die Rechnungssumme. Einige können fehlen oder falsch sein.",
  nearestUnfinished:
    "Die Tabelle wird noch inhaltlich indexiert, daher können nähere Zeilen fehlen. Fragen Sie später noch einmal.",
} satisfies Translated<typeof english>;
