import type english from "../en/sheets.js";
import type { Translated } from "../translated.js";

export default {
  sheetsJoined: "{tables}، بوصفها جدولًا واحدًا",
  sheetRow: "الصف {rows}",
  sheetRows: "الصفوف {rows}",
  sheetRowsOf: "{rows} من {table}",
  sheetStruckRows: "مشطوب في الورقة، ولذلك استُبعد: {rows}.",
  sheetEditedRows: "يوجد جزء مشطوب في {rows}. استُبعد ذلك الجزء واحتُسب الباقي.",
  sheetHiddenRows: "مخفي في الورقة، لكنه قُرئ كبقية الصفوف: {rows}.",
  sheetHiddenColumn: "العمود {column} مخفي في الورقة.",
  sheetAmbiguous: "في {column} قُرئ «{written}» على أنه {value}. لا يبيّن الملف هل النقطة للكسور العشرية أم للآلاف.",
  sheetPeriods: "يجمع هذا {periods} معًا. اذكر أحدها لتحصل على رقمه وحده.",
  sheetPartialColumn: "لا يوجد العمود {column} في {tables}.",
  sheetCopies: "لم يُحتسب أيضًا لأن معظم الصفوف هي نفسها: {tables}.",
  sheetOverlap: "في {table} و{other} بعض الصفوف نفسها، وقد احتُسبت هنا مرتين.",
  itemsUnbalanced: "البنود المقروءة من {files} لا يساوي مجموعها إجمالي الفاتورة، فقد يكون بعضها ناقصًا أو خاطئًا.",
  nearestUnfinished: "ما زال الجدول قيد الفهرسة بحسب المعنى، فقد تفوت صفوف أقرب. اسأل مجددًا بعد قليل.",
} satisfies Translated<typeof english>;
