const KIND = "(?:file|document|doc|pdf|attachment|upload|spreadsheet|workbook|deck|presentation)";
const FILE = `${KIND}s?`;
const THING = `(?:${FILE}|report|contract|invoice|sheet|slides|paper|policy|manual)`;
const ENDS = String.raw`(?=\s*(?:[.?!,:]|$)| (?:says?|is about|mean|for me|please|above|below|and)\b)`;

/** Teams does not tell a bot that a message in a group has a file, so the words are the only sign of one. */
const ATTACHED = new RegExp(
  [
    String.raw`\b(?:the|my|this|see|find|check|read) attached\b`,
    String.raw`^attached\b|\b(?:i|we)(?:['’]ve| have)?(?: just)? attached\b`,
    String.raw`\b(?:the|my|this|see) attachments?${ENDS}`,
    String.raw`\b${THING} (?:attached${ENDS}|above\b|below\b)|\bhere(?:['’]s| is| are) (?:the|a|my|our) ${THING}\b`,
    String.raw`angehängte|beigefügte|\banbei\b|\b(?:im|den|siehe) anhang(?! [a-z\d]\b)`,
    String.raw`(?:archivo|documento|pdf|el)s? adjunto|ci-joint|pièces? jointes?|fichiers? joints?`,
    "во вложении|(?:прикрепл[её]нн|вложенн|приложенн)\\S+ (?:файл|документ)|الملف المرفق|المستند المرفق|附件(?:里|中|的|说)|这个附件",
  ].join("|"),
  "iu",
);

/** "In this file" and the like. The first group has the preposition, if there is one. */
const ENGLISH_POINTER = new RegExp(
  String.raw`\b((?:in|from|of|according to) )?(?:(?:this|that|these|those|the (?:attached|uploaded)) ${FILE}|the attachments?|the ${FILE} (?:that )?i (?:just )?(?:attached|sent|uploaded|added|shared))\b`,
  "i",
);
const OTHER_POINTER =
  /\bdiese[mnrs]? (?:datei|dokument|pdf)|\best(?:e|os) (?:archivo|documento|pdf)|\bces? (?:fichier|document|pdf)|эт(?:от|ом|ого|их?) (?:файл|документ)|هذا (?:الملف|المستند)|这[个份些](?:文件|文档)/iu;
/** "Read this" points to a file without a word for one. */
const BARE_POINTER = new RegExp(
  String.raw`^(?:please |can you |could you )?(?:summari[sz]e|read|index|add|review) (?:this|these)${ENDS}`,
  "i",
);
const SEVERAL = new RegExp(
  String.raw`\b(?:these|them|${KIND}s)\b|\bdiesen? (?:dateien|dokumente)|\bestos |\bces |этих? |这些`,
  "iu",
);
const ONLY_POINTS =
  /^((it|this|that|these|them|the|my|attached|files?|documents?|docs?|pdfs?|report|attachment|das|dies\w*|die|datei|dokument|est\w+|el|archivo|documento|ce\w*|fichier|это\w*|этот|файл|документ|هذا|الملف)( |$)|这个|这份|文件|文档)*$/iu;

/** How a message points to a file without naming it. */
export interface FileReference {
  /** `attached`: a file of this very message. `this`: that, or the one that the conversation is at. */
  expects?: "attached" | "this";
  /** It says "this file", so no other may answer. */
  exclusive: boolean;
  several: boolean;
  /** The message without the words that point. */
  rest: string;
}

export function fileReferenceIn(text: string): FileReference {
  const english = ENGLISH_POINTER.exec(text)?.[0];
  const exclusive = english !== undefined || OTHER_POINTER.test(text);
  // "That file" and "the file I sent" are earlier ones.
  const isNear = (english === undefined ? exclusive : /\b(?:this|these) /i.test(english)) || BARE_POINTER.test(text);
  return {
    expects: ATTACHED.test(text) ? "attached" : isNear ? "this" : undefined,
    exclusive,
    several: SEVERAL.test(english ?? text),
    rest: text
      .replace(ENGLISH_POINTER, (_, preposition?: string) => (preposition ? "" : "it"))
      .replace(/ +(?=[ ?,.])|^[^\p{L}\p{N}]+/gu, ""),
  };
}

/** Whether a text names a document that is none of these files. */
export function namesAnotherFile(text: string, files: string[]): boolean {
  const names = text.toLowerCase().match(/[^\s"“”'‘’«»(),]{1,255}\.(?:pdf|docx?|xlsx?|pptx?|csv)\b/g) ?? [];
  return names.some((name) => !files.some((file) => file.toLowerCase().endsWith(name)));
}

/** Whether some words, such as what a summary is asked of, only point to the file at hand. */
export const onlyPoints = (words: string) => ONLY_POINTS.test(words);
