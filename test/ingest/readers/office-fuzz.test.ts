import { expect, it } from "vitest";
import { OFFICE_FUZZERS } from "../../support/office-fuzz.js";

it.each(Object.keys(OFFICE_FUZZERS))("copes with %s", async (name) => {
  await expect(OFFICE_FUZZERS[name](30, 1)).resolves.toBeUndefined();
});
