import { beforeAll, expect, test } from "vitest";
import { FAITHFUL, UNFAITHFUL } from "../support/claims.ts";
import { openDocent } from "../support/docent.ts";

let docent;

beforeAll(async () => {
  docent = await openDocent();
  await docent.prepareModels("check");
});

test.each(FAITHFUL)("passes: %s", async (sentence, evidence) => {
  expect(await docent.check(sentence, [evidence])).toBeUndefined();
});

test.each(UNFAITHFUL)("fails: %s", async (sentence, evidence, fault) => {
  expect(await docent.check(sentence, [evidence])).toBe(fault);
});
