import { beforeAll, describe, expect, test } from "vitest";
import { addFile, openDocent } from "../support/docent.ts";
import { textPdf } from "../support/pdf.ts";

// A model wrote these.
const lease = (days, extra = "") => `# Lease

## 1. Rent

1. The rent is due on the first day of each month.
2. Late rent bears interest after ${days} days.

## 2. Repairs

1. The landlord keeps the roof sound.
2. The tenant repairs broken glass, which includes:
   1. the shop window;
   2. the skylight.
3. Each side insures its own goods.
${extra}`;
const sections = (count) =>
  Array.from(
    { length: count },
    (_, at) =>
      `## Depot ${at + 1}\n\nDepot ${at + 1} stores timber for the northern yards and is open all year. ${"It has a crane and a weighbridge. ".repeat(30)}`,
  ).join("\n\n");
const ABSTRACT = "The trial ran for a year in nine depots. Waste fell by a fifth, and no depot asked to leave. "
  .repeat(3)
  .trim();

let docent;
const ask = (question, more) => docent.ask({ library: "shared", question, ...more });

beforeAll(async () => {
  docent = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
  await addFile(docent, "lease v1.md", lease(14));
  await addFile(docent, "lease v2.md", lease(28, "\n## 3. Pets\n\nNo animal may be kept on the premises.\n"));
  await addFile(docent, "depots.md", `# Depots\n\n${sections(8)}`);
  await addFile(docent, "network.md", `# Network\n\n${sections(60)}`);
  await addFile(docent, "trial.md", `# Trial\n\n## Executive summary\n\n${ABSTRACT}\n\n${sections(3)}`);
  await addFile(docent, "menu.pdf", await textPdf(["Soup is served on Monday.", "Fish is served on Friday."]));
});

describe("a place by its number", () => {
  test.each([
    ["What does clause 2.2 say in lease v1.md?", /broken glass[^]*shop window[^]*skylight/, "insures"],
    ["show me section 3 of lease v2", /No animal may be kept/, "rent"],
    ["page 2", /^menu\.pdf\n\nFish is served on Friday/, "Soup"],
    ["read pages 1-2 of the menu", /Soup[^]*Fish/, "lease"],
  ])("%s", async (question, right, wrong) => {
    const { text } = await ask(question);
    expect(text).toMatch(right);
    expect(text).not.toContain(wrong);
  });

  test("that two files have is asked back, and each choice leads there", async () => {
    const { kind, choices } = await ask("What does clause 1.2 say?");
    expect([kind, choices]).toEqual(["clarify", ["clause 1.2, lease v1.md", "clause 1.2, lease v2.md"]]);
    expect((await ask(choices[1])).text).toContain("after 28 days");
  });

  test("that no file has is named", async () => {
    expect((await ask("page 9")).text).toBe("I don't know. I found no text at “page 9”.");
  });
});

describe("a summary", () => {
  test("is the file's own, where it has one", async () => {
    expect((await ask("Summarise trial.md")).text).toBe(`trial.md sums itself up so:\n\n${ABSTRACT} [1]`);
  });

  test("is otherwise each section's lead", async () => {
    const { text, notices } = await ask("summarise the depots");
    expect(text.match(/Depot \d stores timber/g)).toHaveLength(8);
    expect([text.length < 3000, notices.filter((notice) => notice.includes("sections"))]).toEqual([true, []]);
  });

  test("says how many sections it left out", async () => {
    expect((await ask("Summarise network.md")).notices).toContainEqual(
      expect.stringMatching(/^This shows \d+ of the 60 sections/),
    );
  });

  test("of a name that fits two files is asked back", async () => {
    expect((await ask("Summarise the lease")).choices).toEqual(["Summarise lease v1.md", "Summarise lease v2.md"]);
  });

  test.each(["Fasse trial.md zusammen", "Resumen de trial.md", "Кратко перескажи trial.md", "总结一下 trial.md"])(
    "is asked for by “%s”",
    async (question) => {
      expect((await ask(question)).text).toContain(ABSTRACT);
    },
  );
});

describe("a comparison", () => {
  test.each(["What changed between lease v1 and lease v2?", "compare lease v2.md and lease v1.md"])(
    "of two versions is their diff: %s",
    async (question) => {
      const { text, parts, citations } = await ask(question);
      expect(text).toMatch(/^Changes from lease v1\.md to lease v2\.md \(2\):/);
      expect(text).toMatch(/Before: Late rent.*14 days[^]*After: Late rent.*28 days[^]*Added: .*No animal/);
      expect(text).not.toContain("roof");
      expect(parts.flatMap((part) => (part.emphasis ?? []).map((span) => part.text.slice(...span)))).toEqual([
        "14",
        "28",
      ]);
      expect(citations.map(({ file }) => file)).toEqual(["lease v1.md", "lease v2.md", "lease v2.md"]);
    },
  );

  test("of two unlike files gives each side", async () => {
    expect((await ask("Compare menu.pdf and trial.md")).text).toMatch(/Soup is served[^]*Waste fell by a fifth/);
  });
});
