import { beforeAll, describe, expect, test } from "vitest";
import { addFile, openDocent } from "../support/docent.ts";
import { addHandbook } from "../support/handbook.ts";
import { pdfOf, stack, textPdf } from "../support/pdf.ts";

let docent;
const ask = (question, more = {}) => docent.ask({ library: "shared", question, ...more });

beforeAll(async () => {
  docent = await openDocent();
  await docent.prepareModels();
  await addHandbook(docent);
});

describe("a quoted answer", () => {
  test.each([
    ["How much can I claim for meals?", "£45 a day", 2],
    ["when does the ofice close", "closes at 6 pm", 3],
    ["How often do we get a new laptop?", "every three years", 4],
    ["Can I carry over unused leave?", "cannot be carried", 1],
    ["Is alcohol reimbursed?", "Alcohol is not reimbursed", 2],
    ["What is not reimbursed?", "Alcohol is not reimbursed", 2],
    ["hotel limit", "£120 per night", 2],
  ])("%s", async (question, words, page) => {
    const answer = await ask(question);
    expect(answer).toMatchObject({ answered: true, kind: "quoted" });
    expect(answer.text).toContain(words);
    expect(answer.citations[0]).toMatchObject({ file: "handbook.pdf", page, quote: expect.stringContaining(words) });
  });

  test("finds an identifier inside a long sentence, and not its neighbour", async () => {
    const answer = await ask("What does error E4012 mean?");
    expect(answer.text).toContain("the fan has stopped");
    expect(answer.text).not.toContain("firmware");
    expect(answer.citations).toMatchObject([{ file: "router.md", heading: "Error codes" }]);
  });

  test("answers a question about what is left out from a list of exclusions", async () => {
    const policy = "# Dental plan\n\n## Exclusions\n\nTooth whitening and gold crowns are paid by the patient.";
    await addFile(docent, "dental.md", policy, "dental");
    expect((await ask("What does the dental plan not cover?", { library: "dental" })).text).toContain("whitening");
  });
});

describe("the passage", () => {
  const library = "guide";
  const holidays = [
    "New Year's Day",
    "Good Friday",
    "Easter Monday",
    "May Day",
    "Midsummer",
    "Harvest Day",
    "Boxing Day",
  ];
  const duties = Array.from(
    { length: 14 },
    (_, at) => `Rule ${at + 1}: wardens walk floor ${at + 1} and sign its sheet before they go home.`,
  );
  const filler = (from) =>
    Array.from({ length: 8 }, (_, at) => `Gate ${from + at} is painted green and has a bell beside it.`);
  const guide = [
    "# Staff guide",
    "## Parking",
    "The car park is behind the depot. A permit costs £15 a month. See [the map](../maps/depot.md) for the way in.",
    "## Gates",
    [...filler(1), "The code for the bicycle shed is kept by the caretaker.", ...filler(11)].join(" "),
    "## Public holidays",
    `We close on these days:\n\n${holidays.map((day) => `- ${day}`).join("\n")}`,
    "## Fire wardens' duties",
    duties.map((duty) => `- ${duty}`).join("\n"),
    "## Mileage rates",
    "| Vehicle | Rate | Cap |\n|---|---|---|\n| Car | 45p | £900 |\n| Motorcycle | 24p | £400 |\n| Bicycle | 20p | £150 |",
    "## Our values",
    ...["Candour", "Thrift", "Patience"].map(
      (value) => `### ${value}\n\n${value} guides how we treat each other and our customers.`,
    ),
    "## Uniforms",
    "Uniforms are ordered from the stores and should be kept clean.",
  ];
  const stipend = (country, amount) =>
    `# Desk allowance in ${country}\n\nEach employee gets a desk allowance of ${amount} a year. It is paid with the salary.`;
  const askGuide = (question, more) => ask(question, { library, alone: true, ...more });
  const boldOf = ({ parts }) => parts.flatMap(({ text, emphasis = [] }) => emphasis.map((span) => text.slice(...span)));

  beforeAll(async () => {
    await addFile(docent, "guide.md", guide.join("\n\n"), library);
    await addFile(docent, "ireland.md", stipend("Ireland", "€300"), library);
    await addFile(docent, "norway.md", stipend("Norway", "4,000 kroner"), library);
  });

  test("is the paragraph under its heading and file, with the deciding words in bold", async () => {
    const answer = await askGuide("How much does a parking permit cost?");
    expect(answer.text).toBe(
      "Parking · guide.md\n\nThe car park is behind the depot. A permit costs £15 a month. See the map for the way in. [1]",
    );
    expect(boldOf(answer)).toEqual([expect.stringMatching(/^£15/)]);
  });

  test("is cut at sentences around them if it is long, unless all of it is asked for", async () => {
    const question = "Who keeps the code for the bicycle shed?";
    const { text } = await askGuide(question);
    expect(text).toMatch(/beside it\. The code for the bicycle shed is kept by the caretaker\. Gate.*…/);
    expect(text.length).toBeLessThanOrEqual(700);
    expect((await askGuide(question, { whole: true })).text).toMatch(/Gate 1 is.*Gate 18 is/);
  });

  test.each([
    ["List the public holidays", holidays],
    ["What are the fire wardens' duties?", duties],
    ["mileage rates", ["Car | 45p", "Motorcycle | 24p", "Bicycle | 20p"]],
    ["what are our values?", ["Candour", "Thrift", "Patience"]],
  ])("is all of a list or a table: %s", async (question, entries) => {
    const { text, notices } = await askGuide(question);
    for (const entry of entries) expect(text).toContain(entry);
    expect(notices).toEqual([]);
  });

  test("says so when it is part of a list", async () => {
    const { text, notices } = await askGuide("Who walks floor 9?");
    expect(text).toContain("Rule 9:");
    expect(notices).toEqual([expect.stringMatching(/^This shows \d of 14 entries/)]);
  });

  test("is one row with its header for a single fact", async () => {
    const { parts } = await askGuide("What is the mileage rate for a motorcycle?");
    expect(parts.flatMap(({ row }) => row ?? [])).toEqual([
      { cells: ["Vehicle", "Rate", "Cap"], header: true },
      { cells: ["Motorcycle", "24p", "£400"] },
    ]);
  });

  test("is shown from both files where they differ, and from one where the question says which", async () => {
    expect((await askGuide("How much is the desk allowance?")).text).toMatch(
      /^Two files answer this differently:(?=[^]*€300)(?=[^]*4,000)/,
    );
    expect((await askGuide("How much is the desk allowance in Norway?")).text).not.toContain("€300");
  });

  test("is no answer without the amount that was asked for, and is offered as the closest", async () => {
    const { answered, closest } = await askGuide("How much do uniforms cost?");
    expect(answered).toBe(false);
    expect(closest[0]).toMatchObject({
      heading: "Uniforms",
      quote: expect.stringContaining("ordered from the stores"),
    });
    expect(closest.length).toBeLessThanOrEqual(2);
  });

  test.each([
    ["How much is the desk allowance in Ireland?", "and the Norway one?", "4,000", "€300"],
    ["What is the mileage rate for a car?", "what about a bicycle?", "20p", "45p"],
    ["How much does a parking permit cost?", "where are they ordered, the uniforms?", "stores", "£15"],
    ["How much does a parking permit cost?", "will they sell my data?", "I don't know", "£15"],
  ])("of a follow-up is the better of alone and with the turn before: %s %s", async (first, next, right, wrong) => {
    await askGuide(first, { conversation: next });
    const { text } = await askGuide(next, { conversation: next });
    expect(text).toContain(right);
    expect(text).not.toContain(wrong);
  });

  test.each([
    "Summarise the guide",
    "can u give me the short version of the staff guide",
    "tl;dr guide.md please",
    "What's the staff guide about?",
    "main takeaways of the guide?",
  ])("gives way to the outline for: %s", async (question) => {
    expect((await askGuide(question)).text).toMatch(/^The outline of guide\.md[^]*Parking[^]*Uniforms are ordered/);
  });

  test.each([
    "What does the guide say about parking?",
    "How do I get a parking permit?",
    "Who is the guide's caretaker?",
  ])("does not for: %s", async (question) => expect((await askGuide(question)).text).not.toContain("outline"));
});

describe("a procedure", () => {
  test.each([
    ["How do I order a badge?", "1. Open the portal"],
    ["How do I cancel a badge order?", "1. Call the desk"],
    ["How do I create an account?", "Choose Register"],
  ])("is the one that teaches the task: %s", async (question, words) => {
    const text = [
      "# How to cancel a badge order\n\n1. Call the desk.\n2. Give the number of your badge order.",
      "# How to order and collect a badge\n\n1. Open the portal.\n2. Upload a photo.\n3. Press Send.",
      "# Creating an account\n\nChoose Register on the portal, and enter your staff number to get an account.",
      "# Privacy\n\n- When you create an account, we keep your name.\n- When you order a badge, we keep your photo.",
    ];
    await addFile(docent, "portal.md", text.join("\n\n"), "portal");
    expect((await ask(question, { library: "portal" })).text).toContain(words);
  });

  test("comes whole, and is never the contents list", async () => {
    expect((await ask("How do I reset the router?")).text).toBe(
      "Resetting the router · router.md\n\nTo reset the router:\n1. Unplug the power cable.\n2. Hold the rear button for ten seconds.\n" +
        "3. Plug the power cable in again.\n4. Wait until the light turns green. [1]",
    );
  });

  test("comes whole across passages and pages, and cites each page", async () => {
    const step = (number) => `${number}. Turn valve ${number} a quarter turn and write its pressure into the log book.`;
    const steps = (first) => Array.from({ length: 15 }, (_, index) => step(first + index));
    const pages = [["To drain the boiler, follow these steps:", "", ...steps(1)], steps(16)];
    await addFile(docent, "boiler.pdf", await pdfOf(pages.map((lines) => stack(72, 140, lines))), "boiler");
    const answer = await ask("How do I drain the boiler?", { library: "boiler" });
    expect(answer.text.match(/^\d+(?=\. Turn)/gm).map(Number)).toEqual(Array.from({ length: 30 }, (_, at) => at + 1));
    expect(answer.citations.map(({ page }) => page)).toEqual([1, 2]);
  });
});

describe("a refusal", () => {
  test.each([
    "Who won the 1966 World Cup?",
    "How many weeks of parental leave do fathers get?",
    "What does error E9999 mean?",
    "What is the warranty of the Osprey printer?",
    "What is the dress code?",
  ])("%s", async (question) => {
    const answer = await ask(question);
    expect(answer).toMatchObject({ answered: false, kind: "unknown", citations: [] });
    expect(answer.text).toContain(`I don't know. I searched 2 files for “${question}”`);
  });

  test("offers the closest pages apart from the citations, and none on another subject", async () => {
    expect((await ask("What does error E9999 mean?")).closest[0]).toMatchObject({ heading: "Error codes" });
    expect((await ask("Who painted the Mona Lisa?")).closest).toEqual([]);
  });

  test("is not what an empty library says", async () => {
    const empty = await openDocent({ DOCENT_LOCAL_MODELS: "off" });
    const answer = await empty.ask({ library: "shared", question: "When does the office open?" });
    expect(answer).toMatchObject({ answered: false, kind: "empty" });
    expect(answer.text).toMatch(/^There are no files here yet\..*docent add/);
  });
});

describe("without a chat model, a follow-up borrows from the last question", () => {
  test.each([
    ["How much annual leave do full-time staff get?", "and for part-time staff?", "12 days"],
    ["How much can I claim for meals?", "What about hotels?", "£120"],
    ["How long is the router's warranty?", "Does it cover water damage?", "does not cover water damage"],
    ["How much can I claim for meals?", "When does the office open?", "8 am"],
  ])("%s %s", async (first, next, words) => {
    const conversation = first + next;
    await ask(first, { conversation });
    expect((await ask(next, { conversation })).text).toContain(words);
  });
});

describe("the right document", () => {
  const library = "reports";
  const report = (firm, year, staff) =>
    textPdf([`${firm}\nAnnual report ${year}`, `The company employed ${staff} people at the end of the year.`]);

  beforeAll(async () => {
    for (const [firm, year, staff] of [
      ["Blue Heron Shipping", 2022, 410],
      ["Blue Heron Shipping", 2023, 455],
      ["Orchard Foods", 2023, 1280],
    ])
      await addFile(docent, `${firm.replaceAll(" ", "_")}_${year}.pdf`, await report(firm, year, staff), library);
  });

  test.each([
    ["How many people did Orchard Foods employ?", "1280"],
    ["How many people did Blue Heron employ in FY22?", "410"],
    ["How many people did BHS employ in 2023?", "455"],
    ["How many people are employed according to Blue_Heron_Shipping_2022.pdf?", "410"],
    ["How many people are employed according to this file?", "1280"],
  ])("%s", async (question, staff) => {
    expect((await ask(question, { library })).text).toMatch(
      new RegExp(`^[^\\n]*\\n\\n[^]*The company employed ${staff} [^\\n]*$`),
    );
  });

  test("`within` keeps to one file, and says when there is no such file", async () => {
    const question = "How many people did the company employ?";
    expect((await ask(question, { library, within: ["Blue_Heron_Shipping_2023.pdf"] })).text).toContain("455");
    expect((await ask(question, { library, within: ["router.md"] })).answered).toBe(false);
    expect((await ask(question, { library, within: ["other.pdf"] })).text).toContain("no file named other.pdf");
  });

  test.each([
    ["Compare how many people Orchard Foods and Blue Heron employed in 2023", ["1280", "455"]],
    ["How many people did Blue Heron employ in 2022 versus 2023?", ["410", "455"]],
    ["Compare the hotel costs with the annual leave of full-time staff", ["£120", "25 days"]],
  ])("%s", async (question, both) => {
    const { text } = await ask(question, { library });
    for (const words of both) expect(text).toContain(words);
  });

  test("“Summarise this” quotes the file that was just attached", async () => {
    const { answered, citations } = await ask("Summarise this", { library });
    expect(answered).toBe(true);
    expect(new Set(citations.map(({ file }) => file))).toEqual(new Set(["Orchard_Foods_2023.pdf"]));
  });
});

test.each([
  ["What files do you have?", "I have 2 files:\n• handbook.pdf\n• router.md"],
  ["do you have handbook.pdf?", "Yes, I have handbook.pdf."],
  ["Do you have handbok.pdf?", "I have no file named handbok.pdf. These have a similar name:\n• handbook.pdf"],
  ["Do you have a file called setup.exe?", "I have no file named setup.exe."],
  ["Do you have Guide for managers.pdf?", "I have no file named Guide for managers.pdf."],
])("%s", async (question, text) => {
  expect(await ask(question)).toMatchObject({ answered: true, kind: "library", text });
});

test.each([
  "Do we have support for Node.js?",
  "Do we have Node.js?",
  "Is there a discount at amazon.com?",
  "Is there a schema for package.json?",
  "Is there a section on leave in handbook.pdf?",
])("%s is searched for, and not taken for a file's name", async (question) => {
  const { kind, queries } = await ask(question);
  expect([kind === "library", queries.length > 0]).toEqual([false, true]);
});

test("a question that is kept to its own library does not see the shared one", async () => {
  const question = "How long is the router's warranty?";
  expect((await ask(question, { library: "other" })).answered).toBe(true);
  expect((await ask(question, { library: "other", alone: true })).kind).toBe("empty");
});

test("each suggested question is answered by its file", async () => {
  const questions = await docent.suggest("shared", "router.md");
  expect(questions).toHaveLength(3);
  for (const question of questions) expect((await ask(question)).citations[0].file).toBe("router.md");
});
