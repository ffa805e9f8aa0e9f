import type english from "../en/answers.js";
import type { Translated } from "../translated.js";

export default {
  dontKnow: "لا أعرف.",
  foundNothing: "بحثت عن «{query}» في {where} ولم أجد إجابة.",
  fileCount: "الملفات ({count})",
  noQuestion: "لم تتضمن الرسالة سؤالًا.",
  serviceFailed: "تعطلت إحدى الخدمات فلم أتمكن من البحث في الملفات.",
  howToAdd: "أرفق ملفًا في المحادثة أو شغّل «docent add FILE» ثم اسأل مرة أخرى.",
  nothingOn: "لم أجد شيئًا عن «{query}».",
  haveOneFile: "عدد الملفات لديّ 1:",
  haveFiles: "عدد الملفات لديّ {count}:",
  haveFile: "نعم، لديّ {file}.",
  lackFile: "ليس لديّ ملف باسم {file}.",
  similarNames: "هذه ملفات بأسماء مشابهة:",
  whichFile: "أي ملف تقصد؟",
  keySentences: "أهم الجمل في {file}:",
} satisfies Translated<typeof english>;
