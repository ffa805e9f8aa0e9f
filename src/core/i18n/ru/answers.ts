import type english from "../en/answers.js";
import type { Translated } from "../translated.js";

export default {
  dontKnow: "Я не знаю.",
  foundNothing: "Поиск по запросу «{query}» ({where}) не дал ответа.",
  fileCount: "файлов: {count}",
  noQuestion: "В сообщении нет вопроса.",
  serviceFailed: "Из-за сбоя службы не удалось выполнить поиск по файлам.",
  howToAdd: "Прикрепите файл в чате или выполните «docent add ФАЙЛ» и спросите снова.",
  nothingOn: "По запросу «{query}» ничего не найдено.",
  haveOneFile: "Файлов у меня: 1.",
  haveFiles: "Файлов у меня: {count}.",
  haveFile: "Да, у меня есть {file}.",
  lackFile: "У меня нет файла с именем {file}.",
  similarNames: "Файлы с похожим именем:",
  whichFile: "Какой файл вы имеете в виду?",
  keySentences: "Ключевые предложения из {file}:",
} satisfies Translated<typeof english>;
