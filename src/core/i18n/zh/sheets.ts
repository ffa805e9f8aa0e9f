import type english from "../en/sheets.js";
import type { Translated } from "../translated.js";

export default {
  sheetsJoined: "{tables}（合为一张表）",
  sheetRow: "第 {rows} 行",
  sheetRows: "第 {rows} 行",
  sheetRowsOf: "{table} 的{rows}",
  sheetStruckRows: "工作表中已划掉，因此未计入：{rows}。",
  sheetEditedRows: "{rows}有部分内容被划掉。该部分未计入，其余照常计入。",
  sheetHiddenRows: "在工作表中被隐藏，但与其他行一样读取：{rows}。",
  sheetHiddenColumn: "{column} 列在工作表中被隐藏。",
  sheetAmbiguous: "{column} 中的“{written}”被读作 {value}。文件未表明该点是小数点还是千位分隔符。",
  sheetPeriods: "此结果合并了 {periods}。指明其中一个即可得到它单独的数字。",
  sheetPartialColumn: "{tables} 中没有 {column} 列。",
  sheetCopies: "以下内容的行基本相同，未重复计入：{tables}。",
  sheetOverlap: "{table} 和 {other} 有部分相同的行，此处被计算了两次。",
  itemsUnbalanced: "从 {files} 读取的明细合计与发票总额不符，部分明细可能缺失或有误。",
  nearestUnfinished: "该表仍在按语义建立索引，可能遗漏更接近的行。请稍后再问。",
} satisfies Translated<typeof english>;
