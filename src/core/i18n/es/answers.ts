import type english from "../en/answers.js";
import type { Translated } from "../translated.js";

export default {
  dontKnow: "No lo sé.",
  foundNothing: "He buscado «{query}» en {where} y no he encontrado la respuesta.",
  fileCount: "{count} archivos",
  noQuestion: "No había ninguna pregunta.",
  serviceFailed: "Un servicio ha fallado y no he podido buscar en los archivos.",
  howToAdd: "Adjunte uno en el chat o ejecute «docent add ARCHIVO» y vuelva a preguntar.",
  nothingOn: "No he encontrado nada sobre «{query}».",
  haveOneFile: "Tengo un archivo:",
  haveFiles: "Tengo {count} archivos:",
  haveFile: "Sí, tengo {file}.",
  lackFile: "No tengo ningún archivo llamado {file}.",
  similarNames: "Estos tienen un nombre parecido:",
  whichFile: "¿A qué archivo se refiere?",
  keySentences: "Frases clave de {file}:",
} satisfies Translated<typeof english>;
