import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { glossesOf, withGlosses } from "../../src/search/glossary.ts";
import { addFile, openDocent, scratchFolder } from "../support/docent.ts";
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

test("no sentence of a question is dropped as an instruction", async () => {
  await addFile(docent, "pay.md", "# Pay\n\nThe base salary for engineers is £60,000 to £80,000.", "range");
  await addFile(docent, "radio.md", "# Radios\n\nThe range of the radios is two miles.", "range");
  const { text } = await docent.ask({ library: "range", question: "Base salary for engineers. What is the range?" });
  expect(text).toContain("£60,000");
  expect(text).not.toContain("miles");
});

describe("the operator's glossary", () => {
  test("finds the plain words for the firm's jargon", async () => {
    const DOCENT_GLOSSARY = join(scratchFolder(), "glossary.txt");
    writeFileSync(DOCENT_GLOSSARY, "annual leave, beach days\n");
    const plain = await openDocent({ DOCENT_GLOSSARY, DOCENT_LOCAL_MODELS: "off" });
    await addHandbook(plain);
    const answer = await plain.ask({ library: "shared", question: "How many beach days do part-time staff get?" });
    expect(answer.text).toContain("12 days");
    expect(answer.queries).toEqual(["How many beach days (annual leave) do part-time staff get?"]);
  });

  const glossary = [
    ["human resources", "HR"],
    ["R&D", "research"],
    ["plant", "site"],
    ["plant and equipment", "PP&E"],
  ];
  test.each([
    ["who runs hr?", "who runs hr (human resources)?"],
    ["Is a 1 hr lunch paid?", "Is a 1 hr lunch paid?"],
    ["Do we have 2 HR teams?", "Do we have 2 HR (human resources) teams?"],
    ["What is the R&D budget?", "What is the R&D (research) budget?"],
    ["Who buys plant and equipment?", "Who buys plant and equipment (PP&E)?"],
  ])("%s is searched as %s", (question, searched) => {
    expect(withGlosses(question, glossesOf(question, glossary))).toBe(searched);
  });
});
