import { expect, it } from "vitest";
import { faultsOf, times } from "../../support/pdf-fuzz.js";

it("keeps every word of a random layout, and reads or refuses a damaged copy", async () => {
  const faults: string[] = [];
  for (const seed of times(25, (at) => at + 1)) faults.push(...(await faultsOf(seed)));
  expect(faults).toEqual([]);
});
