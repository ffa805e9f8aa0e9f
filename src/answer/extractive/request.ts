import type { Document } from "../../core/document.js";
import type { Embedder } from "../../core/ports/models.js";
import { topicWordsOf, wordsOf } from "../../search/words.js";
import { namedLoosely } from "../files-meant/by-name.js";
import { NearestExample } from "../nearest-example.js";

/** What is asked of whole files, and is not to be searched for in them. */
export interface Request {
  task: "summary" | "difference" | "files";
  /** For each file that it names, those that the name fits. */
  named: Document[][];
}

/** A message with more topic words than this, besides the names of files, asks about their content. */
const MOST_TOPIC_WORDS = 7;

/** A file's name is replaced by "this file" before a message is compared with these. */
const TASKS = new NearestExample(
  {
    summary: [
      "summarise this",
      "summarize this file",
      "summarise this file policy",
      "the key points of this file report",
      "can you sum up this file for me please",
      "give me a short summary of this file",
      "tl;dr",
      "tldr of this file",
      "tl;dr of this file",
      "what is this about",
      "what is this file about",
      "what does this file say",
      "what is in this file",
      "what does this file cover",
      "what are the key points",
      "give me the main points of this file",
      "key takeaways from this file",
      "overview of this file",
      "outline this file",
      "give me the gist of this file",
      "give me a quick rundown of this file",
      "explain this file briefly",
      "walk me through this file",
      "this file in a nutshell",
      "what do I need to know from this file",
    ],
    difference: [
      "compare these",
      "compare the two files",
      "compare this file and this file",
      "this file vs this file",
      "what changed",
      "what changed between this file and this file",
      "what is the difference between this file and this file",
      "how does this file differ from this file",
      "what is new in this file compared to this file",
      "show me the changes between the two versions",
      "diff this file and this file",
    ],
    files: [
      "what files do you have",
      "which documents can you search",
      "how many documents do you have",
      "list the files",
      "show me all my documents",
      "what have I uploaded so far",
      "which files are there",
    ],
    question: [
      "what does this file say about parking",
      "summarise the rules on overtime in this file",
      "what is this file",
      "how do I get this file",
      "how does this file work",
      "how much is this file",
      "how long is this file",
      "when is this file",
      "where is this file",
      "who wrote this file",
      "who is this file for",
      "do we have this file",
      "can I use this file",
      "what is covered by this file",
      "what is the price in this file",
      "compare the prices in this file and this file",
      "how do I write a summary",
      "what documents do I need",
      "total this file",
      "this file rules",
      "this file by month",
      "list this file",
      "which this file are open",
      "how many items do we have",
      "list all the orders",
      "what benefits do we have",
      "which documents are required",
      "which files can I share",
      "how do I upload a file",
      "what file types are supported",
      "where are my files stored",
    ],
  },
  {
    summary: [
      ...[
        "fasse das zusammen",
        "fasse this file zusammen",
        "fasse diese Datei zusammen",
        "fassen Sie das Dokument zusammen",
      ],
      ...[
        "Zusammenfassung",
        "Zusammenfassung von this file",
        "worum geht es in this file",
        "worum geht es in dieser Datei",
      ],
      ...["resume esto", "resume este documento", "resume el archivo this file", "resumen", "resumen de this file"],
      ...[
        "résume ce document",
        "résumez ce fichier",
        "résume le fichier this file",
        "резюмируй",
        "резюмируй этот файл",
      ],
      ...[
        "кратко перескажи this file",
        "кратко перескажи этот документ",
        "لخص",
        "لخص هذا الملف",
        "لخص الملف this file",
      ],
      ...["总结", "总结一下", "总结这个文件", "总结一下这份文档", "总结一下 this file"],
    ],
    difference: [
      "vergleiche this file und",
      "compara this file y",
      "сравни this file и",
      "قارن this file و",
      "比较 this file 和",
    ],
    files: [
      ...["welche Dateien hast du", "welche Dokumente haben Sie", "welche Dateien gibt es", "qué archivos tienes"],
      ...["qué documentos hay", "quels fichiers as-tu", "quels documents avez-vous", "какие у тебя есть файлы"],
      ...["какие документы у вас", "ما هي الملفات التي لديك", "你有哪些文件", "你有什么文档"],
    ],
  },
);

export async function requestIn(
  embedder: Embedder,
  question: string,
  documents: readonly Document[],
): Promise<Request | undefined> {
  const { named, masked } = namedLoosely(question, documents);
  const count = topicWordsOf(masked).filter((word) => word !== "file").length;
  if (count > MOST_TOPIC_WORDS || wordsOf(masked).length === 0) return undefined;
  const task = await TASKS.labelOf(embedder, masked);
  return task && task !== "question" ? { task, named } : undefined;
}
