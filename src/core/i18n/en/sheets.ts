/** What an answer from a table says about the rows behind it. */
export default {
  sheetsJoined: "{tables}, taken as one table",
  sheetRow: "row {rows}",
  sheetRows: "rows {rows}",
  sheetRowsOf: "{rows} of {table}",
  sheetStruckRows: "Struck out in the sheet, and so left out: {rows}.",
  sheetEditedRows: "Something is struck out in {rows}. That part is left out, and the rest counts.",
  sheetHiddenRows: "Hidden in the sheet, but read like the other rows: {rows}.",
  sheetHiddenColumn: "The column {column} is hidden in the sheet.",
  sheetAmbiguous:
    'In {column}, "{written}" was read as {value}. The file does not show whether its point marks decimals or thousands.',
  sheetPeriods: "This takes {periods} together. Name one to get its own figure.",
  sheetPartialColumn: "There is no column {column} in {tables}.",
  sheetCopies: "Not counted as well, since the rows are mostly the same: {tables}.",
  sheetOverlap: "{table} and {other} have some of the same rows, which are counted twice here.",
  itemsUnbalanced:
    "The line items that were read from {files} do not add up to the invoice's total, so some may be missing or wrong.",
  nearestUnfinished:
    "The table is still being indexed by meaning, so nearer rows may have been missed. Ask again in a while.",
};
