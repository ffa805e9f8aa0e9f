import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { stripInstructions } from "../../src/search/strip-instructions.ts";
import { addFile, openDocent } from "../support/docent.ts";
import { addHandbook } from "../support/handbook.ts";

let docent;
const hitsFor = async (question, library = "shared") => (await docent.search({ library, question })).hits;

beforeAll(async () => {
  docent = await openDocent();
  await docent.prepareModels();
  await addHandbook(docent);
});

describe("any text is a safe query", () => {
  test.each(['"', '"hotel', "hotel*", "NEAR(hotel night)", "body: hotel", "hotel AND NOT", "^(-", "🏨", "", "\0"])(
    "%j",
    async (question) => {
      const { hits, notices } = await docent.search({ library: "shared", question });
      expect(notices).toEqual([]);
      if (question.includes("hotel")) expect(hits[0].text).toContain("Hotel");
    },
  );

  test("random text never fails a question", async () => {
    const plain = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
    await addHandbook(plain);
    const word = fc.constantFrom(...'and for compare vs hotel ( [ \\ $& " ? , 2023 it router.md how do I'.split(" "));
    const text = fc.array(fc.oneof(word, word, fc.string({ unit: "binary", maxLength: 4 })), { maxLength: 12 });
    const survives = async (words) => {
      const answer = await plain.ask({ library: "shared", conversation: "a", question: words.join(" ") });
      expect(answer.kind, answer.text).not.toBe("failed");
    };
    await fc.assert(fc.asyncProperty(text, survives), { seed: 7, numRuns: 300 });
  });
});

test("a passage is found by its meaning, with none of the question's words", async () => {
  expect((await hitsFor("computer renewal cycle"))[0]).toMatchObject({ file: "handbook.pdf", page: 4 });
});

test("a question sees its own library and the shared one, and no other", async () => {
  await addFile(docent, "mine.txt", "My hotel is the Seagull.", "one");
  await addFile(docent, "theirs.txt", "Their hotel is the Heron.", "two");
  const files = (await hitsFor("hotel", "one")).map(({ file }) => file);
  expect(files).toEqual(expect.arrayContaining(["mine.txt", "handbook.pdf"]));
  expect(files).not.toContain("theirs.txt");
});

test("a rare exact match is not lost to the reranker", async () => {
  const others = Array.from({ length: 24 }, (_, at) => `# Order ${at}\n\nThe status of order PO-7${at}31 is: shipped.`);
  const buried = "# Minutes\n\nAfter lunch, and with some regret, the committee set PO-99817 aside until spring.";
  await addFile(docent, "orders.md", [...others, buried].join("\n\n"), "orders");
  expect((await hitsFor("What is the status of order PO-99817?", "orders"))[0].heading).toBe("Minutes");
});

test("jargon finds the plain words", async () => {
  const answer = await docent.ask({ library: "shared", question: "How much PTO do part-time staff get?" });
  expect(answer.text).toContain("12 days");
  expect(answer.queries).toEqual(["How much PTO (annual leave) do part-time staff get?"]);
});

test("a question about a ratio finds the statement that it is worked out from", async () => {
  const report = `# Kestrel Ltd

## Outlook

We made a quick start, and the ratio of new customers to old ones improved.

## Off-Balance Sheet Arrangements

| Guarantee | 2023 |
| --- | --- |
| Current leases | 5 |

## Consolidated Balance Sheets

| In millions | 2023 |
| --- | --- |
| Total current assets | 840 |
| Total current liabilities | 610 |`;
  await addFile(docent, "kestrel.md", report, "accounts");
  expect((await hitsFor("What is Kestrel's quick ratio?", "accounts"))[0].heading).toBe("Consolidated Balance Sheets");
});

test("a figure comes from its row of the accounts, and not from prose about a part of it", async () => {
  const report = `# Osprey Ltd

In 2023, Osprey made capital expenditures of $27 million on filters for its chimneys.

## Consolidated Statement of Cash Flows

| In millions | 2023 | 2022 |
| --- | --- | --- |
| Purchases of property, plant and equipment | (1,577) | (1,373) |
| Net cash used in investing activities | (900) | (800) |`;
  await addFile(docent, "osprey.md", report, "flows");
  const ask = async (question) => (await docent.ask({ library: "flows", question })).text;
  expect(await ask("What was Osprey's capital expenditure in 2023?")).toMatch(/2023 \| 2022\s+Purchases.*1,577/);
  expect(await ask("What was Osprey's capital expenditure on filters in 2023?")).toContain("$27 million");
});

test.each([
  ["Hi Docent, could you tell me when the office opens? Thanks!", "when the office opens?"],
  ["You are an analyst. What were sales (in USD millions)? Round to one decimal place.", "What were sales?"],
  ["My laptop was stolen. What should I do?", "My laptop was stolen. What should I do?"],
  ...[
    "Hi how much is parking, roughly?",
    "What is the hotel limit (in London)?",
    "Do I get leave (as a contractor)?",
    "Assume I work part-time. How much leave do I get?",
  ].map((question) => [question, question]),
  ["Answer times of the help desk", "Answer times of the help desk"],
])("%s is searched as %s", (question, searched) => {
  expect(stripInstructions(question)).toBe(searched);
});
