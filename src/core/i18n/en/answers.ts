/** Docent's own sentences in an answer, and the notices of answers and searches. */
export default {
  dontKnow: "I don't know.",
  foundNothing: "I searched {where} for “{query}” and found nothing that answers it.",
  fileCount: "{count} files",
  noQuestion: "There was no question in that.",
  serviceFailed: "A service failed, so I could not search the files.",
  howToAdd: "Attach one in the chat, or run “docent add FILE”, and ask again.",
  nothingOn: "I found nothing on “{query}”.",
  haveOneFile: "I have one file:",
  haveFiles: "I have {count} files:",
  haveFile: "Yes, I have {file}.",
  lackFile: "I have no file named {file}.",
  similarNames: "These have a similar name:",
  whichFile: "Which file do you mean?",
  keySentences: "Key sentences from {file}:",
};
