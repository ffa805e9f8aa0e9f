import { wordsOf } from "../../search/words.js";

const FILE = "(?:file|document|doc|pdf|attachment|upload|spreadsheet|workbook|deck|presentation)s?";
const THING = `(?:${FILE}|report|contract|invoice|sheet|slides|paper|policy|manual)`;
/** The phrase is over, so its last word qualifies nothing that follows: not "above $500", nor "attached to a claim". */
const ENDS = String.raw`(?=\s*(?:[.?!,:](?!\d)|$)| (?:says?|is about|mean|for me|please|and)\b)`;

/**
 * Teams does not tell a bot that a message in a group has a file, so the words are the only sign of one. They must
 * point to one particular file: "an invoice above" and "must the receipt be attached?" speak of a rule.
 */
const ATTACHED = new RegExp(
  [
    String.raw`\b(?:(?:the|my|this|see|find|check|read) attached\b(?! to\b)|(?:in|from|see|read|check|summari[sz]e) (?:the |my |this )?attachments?${ENDS}|the attachment says?\b)`,
    String.raw`^attached(?: is| are|${ENDS})|\b(?:i|we)(?:['’]ve| have)?(?: just)? attached(?: it| (?:the|a|an|my|our) ${THING})?${ENDS}`,
    String.raw`(?<!\b(?:is|was|are|were|keep|leave|need|with) )\b(?:the|this|these|my) ${THING} (?:attached|above|below)${ENDS}`,
    String.raw`^${THING} attached${ENDS}|\bhere(?:['’]s| is| are) (?:the|a|my|our) ${THING}${ENDS}`,
    String.raw`angehängte|beigefügte|\banbei\b|\b(?:im|den|siehe) anhang(?! [a-z\d]\b)`,
    String.raw`(?:archivo|documento|pdf|el)s? adjunto|ci-joint|(?:la|en) pièce jointe|le fichier joint`,
    "во вложении|(?:прикрепл[её]нн|вложенн|приложенн)\\S+ (?:файл|документ)|الملف المرفق|المستند المرفق|附件(?:里|中|的|说)|这个附件",
  ].join("|"),
  "iu",
);

/** "In this file" and the like. `bare` is "read this", which points to a file without a word for one. */
const POINTER = new RegExp(
  [
    String.raw`\b(?<english>(?<preposition>(?:in|from|of|according to) )?(?:(?:(?<near>this|these)|that|those|the (?:attached|uploaded)) ${FILE}|the attachments?${ENDS}|the ${FILE} (?:that )?i (?:just )?(?:attached|sent|uploaded|added|shared)))\b`,
    String.raw`\bdiese[mnrs]? (?:datei|dokument|pdf)|\best(?:e|os) (?:archivo|documento|pdf)|\bces? (?:fichier|document|pdf)`,
    "эт(?:от|ом|ого|их?) (?:файл|документ)|هذا (?:الملف|المستند)|这[个份些](?:文件|文档)",
    `(?<bare>^(?:please |can you |could you )?(?:summari[sz]e|read|index|add|review) (?:this|these)${ENDS})`,
  ].join("|"),
  "iu",
);

const PLURALS = new Set(
  wordsOf(`these them files documents docs pdfs attachments uploads spreadsheets workbooks decks presentations
    dateien dokumente estos ces эти этих 这些`),
);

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
  const pointer = POINTER.exec(text);
  const { english, preposition, near, bare } = pointer?.groups ?? {};
  // "That file" and "the file I sent" are earlier ones.
  const isNear = pointer !== null && (english === undefined || near !== undefined);
  const pieces = english === undefined ? [text] : text.split(english);
  const rest = pieces
    .join(preposition ? "" : "it")
    .replaceAll("  ", " ")
    .replaceAll(" ?", "?")
    .trim();
  return {
    expects: ATTACHED.test(text) ? "attached" : isNear ? "this" : undefined,
    exclusive: pointer !== null && bare === undefined,
    several: wordsOf(english ?? text).some((word) => PLURALS.has(word)),
    rest: rest.startsWith(",") ? rest.slice(1).trim() : rest,
  };
}

/** Whether a text names a document that is none of these files. */
export function namesAnotherFile(text: string, files: string[]): boolean {
  const names =
    text.toLowerCase().match(/[^\s"“”'‘’«»(),]{1,255}\.(?:pdf|docx?|xlsx?|pptx?|csv|rtf|odt|msg|vtt)\b/g) ?? [];
  return names.some((name) => !files.some((file) => file.toLowerCase().endsWith(name)));
}
