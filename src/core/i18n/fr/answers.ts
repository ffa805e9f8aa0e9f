import type english from "../en/answers.js";
import type { Translated } from "../translated.js";

export default {
  dontKnow: "Je ne sais pas.",
  foundNothing: "J'ai cherché « {query} » dans {where} sans trouver de réponse.",
  fileCount: "{count} fichiers",
  noQuestion: "Il n'y avait pas de question.",
  serviceFailed: "Un service est en panne : je n'ai pas pu chercher dans les fichiers.",
  howToAdd: "Joignez-en un dans la conversation ou lancez « docent add FICHIER », puis reposez la question.",
  nothingOn: "Je n'ai rien trouvé sur « {query} ».",
  haveOneFile: "J'ai un fichier :",
  haveFiles: "J'ai {count} fichiers :",
  haveFile: "Oui, j'ai {file}.",
  lackFile: "Je n'ai aucun fichier nommé {file}.",
  similarNames: "Ceux-ci ont un nom proche :",
  whichFile: "De quel fichier parlez-vous ?",
  keySentences: "Phrases clés de {file} :",
} satisfies Translated<typeof english>;
