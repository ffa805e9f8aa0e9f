import type english from "../en/sheets.js";
import type { Translated } from "../translated.js";

export default {
  sheetsJoined: "{tables}, pris comme un seul tableau",
  sheetRow: "ligne {rows}",
  sheetRows: "lignes {rows}",
  sheetRowsOf: "{rows} de {table}",
  sheetStruckRows: "Barré dans la feuille, et donc exclu : {rows}.",
  sheetEditedRows: "En partie barré : {rows}. Cette partie est exclue, le reste compte.",
  sheetHiddenRows: "Masqué dans la feuille, mais lu comme les autres lignes : {rows}.",
  sheetHiddenColumn: "La colonne {column} est masquée dans la feuille.",
  sheetAmbiguous:
    "Dans {column}, « {written} » a été lu comme {value}. Le fichier ne montre pas si le point sépare les décimales ou les milliers.",
  sheetPeriods: "Ceci réunit {periods}. Nommez-en un pour obtenir son propre chiffre.",
  sheetPartialColumn: "Il n'y a pas de colonne {column} dans {tables}.",
  sheetCopies: "Non compté en plus, car les lignes sont presque les mêmes : {tables}.",
  sheetOverlap: "{table} et {other} ont des lignes en commun, comptées deux fois ici.",
  itemsUnbalanced:
    "Les lignes lues dans {files} ne donnent pas le total de la facture : certaines peuvent manquer ou être fausses.",
  nearestUnfinished:
    "Le tableau est encore en cours d'indexation par le sens : des lignes plus proches peuvent manquer. Redemandez dans un moment.",
} satisfies Translated<typeof english>;
