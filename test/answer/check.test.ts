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

// The check compares words and their meanings, and does not reason. docs/quality.md names this limit.
test.fails("catches an invention that is made of the source's own words", async () => {
  expect(await docent.check("Managers may sell unused days back for cash.", [FAITHFUL[0][1]])).toBeDefined();
});
