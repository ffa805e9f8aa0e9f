import { expect, test } from "vitest";
import answers from "../../src/core/i18n/en/answers.js";
import chat from "../../src/core/i18n/en/chat.js";
import tables from "../../src/core/i18n/en/tables.js";

test("no part of the catalogue hides a phrase of another", () => {
  const names = [chat, answers, tables].flatMap((part) => Object.keys(part));
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
