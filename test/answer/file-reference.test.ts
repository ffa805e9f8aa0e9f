import { expect, test } from "vitest";
import { fileReferenceIn } from "../../src/answer/files-meant/file-reference.js";

test.each([
  "Does an invoice above $500 need approval?",
  "Who signs a contract below 10,000 euros?",
  "Is the invoice above 1.500 EUR or below?",
  "What if the invoice is above the limit?",
  "Must the receipt be attached?",
  "Is the invoice attached?",
  "Do I send the form with the invoice attached?",
  "I attached a receipt to my claim, when will I be paid?",
  "Attached garages: are they insured?",
  "Here are the policy questions: who approves leave?",
  "What is the attachment size limit?",
  "How large may the attachments be?",
  "Quelle est la taille maximale des pièces jointes ?",
])("“%s” expects no file", (text) => {
  expect(fileReferenceIn(text)).toMatchObject({ expects: undefined, exclusive: false, rest: text.replace(" ?", "?") });
});

test.each([
  ["See attached", "attached"],
  ["Invoice attached, what is the total?", "attached"],
  ["What does the invoice above say?", "attached"],
  ["I've attached the contract. Who signs it?", "attached"],
  ["What is the total in the attachment?", "attached"],
  ["Here's the report, what is the total?", "attached"],
  ["Was steht im Anhang?", "attached"],
  ["Who wrote this document?", "this"],
  ["Can you read this?", "this"],
  ["Résume ce fichier", "this"],
  ["Who wrote that document?", undefined],
])("“%s” expects the file: %s", (text, expects) => {
  expect(fileReferenceIn(text).expects).toBe(expects);
});

test("the words that point are taken out of the question", () => {
  expect(fileReferenceIn("In these files, who signs?")).toMatchObject({ several: true, rest: "who signs?" });
  expect(fileReferenceIn("Who signs in this file?")).toMatchObject({ several: false, rest: "Who signs?" });
  expect(fileReferenceIn("Is this PDF signed?").rest).toBe("Is it signed?");
});
