import type english from "../en/answers.js";
import type { Translated } from "../translated.js";

export default {
  dontKnow: "Das weiß ich nicht.",
  foundNothing: "Ich habe {where} nach „{query}“ durchsucht und keine Antwort gefunden.",
  fileCount: "{count} Dateien",
  noQuestion: "Darin stand keine Frage.",
  serviceFailed: "Ein Dienst ist ausgefallen, daher konnte ich die Dateien nicht durchsuchen.",
  howToAdd: "Hängen Sie eine im Chat an oder führen Sie „docent add DATEI“ aus, und fragen Sie erneut.",
  nothingOn: "Zu „{query}“ habe ich nichts gefunden.",
  haveOneFile: "Ich habe eine Datei:",
  haveFiles: "Ich habe {count} Dateien:",
  haveFile: "Ja, ich habe {file}.",
  lackFile: "Ich habe keine Datei namens {file}.",
  similarNames: "Diese haben einen ähnlichen Namen:",
  whichFile: "Welche Datei meinen Sie?",
  keySentences: "Kernsätze aus {file}:",
} satisfies Translated<typeof english>;
