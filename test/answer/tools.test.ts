import { beforeAll, describe, expect, test } from "vitest";
import { startChatServer } from "../support/chat-server.ts";
import { addFile, openDocent } from "../support/docent.ts";
import { textPdf } from "../support/pdf.ts";

const OFF = { DOCENT_LOCAL_MODELS: "off" };
const contract = (days, more = "") =>
  `# Supply agreement\n\n1. Goods\n   1. The Supplier delivers rope.\n   2. The Buyer inspects it within ${days} days.\n2. Payment\n   1. Invoices are due monthly.\n\n## Law\n\nEnglish law applies.${more}\n`;
const valves = (count) =>
  Array.from(
    { length: count },
    (_, at) => `# Valve ${at}\n\nValve ${at} is checked every ${at + 2} weeks. ${"It is painted blue. ".repeat(30)}`,
  ).join("\n\n");

let docent, chat, script;
beforeAll(async () => {
  chat = await startChatServer((request, count) => script(request, count));
  docent = await openDocent({ ...OFF, ...chat.env, DOCENT_CHAT_INPUT_TOKENS: "8000" });
  await addFile(docent, "old.md", contract(10));
  await addFile(docent, "new.md", contract(14, " Disputes go to Leeds."));
  await addFile(docent, "plant.md", valves(80));
  await addFile(
    docent,
    "guide.pdf",
    await textPdf(["The gate opens at six.", "The chart shows visitors.", "The yard is swept."]),
  );
  await addFile(docent, "salaries.txt", "The director earns £900,000.", "someone-else");
});

/** Any other is about a part, a picture or a doubted sentence. */
const isOwnRequest = ({ messages }) => messages[0].content.startsWith("You are Docent");

function ask(question, replies, more = {}) {
  chat.requests.length = 0;
  const left = [...replies];
  script = (request) => {
    if (!isOwnRequest(request)) return more.aside?.(request) ?? { status: 400 };
    const reply = left.length > 1 ? left.shift() : left[0];
    return typeof reply === "function" ? reply(request) : reply;
  };
  return docent.ask({ library: "shared", question, ...more });
}

/** What the model is told for each call, when the first search has found nothing. */
async function resultsOf(...calls) {
  await ask("Zzz?", [{ calls }, "I don't know"]);
  return chat.requests
    .at(-1)
    .messages.slice(-calls.length)
    .map(({ content }) => content);
}

test("every description fits Azure's limit, and the start of a request is the same for any question", async () => {
  const starts = [];
  for (const question of ["When does the gate open?", "Wer liefert das Seil, und wann?"]) {
    await ask(question, ["I don't know"]);
    const [{ tools, messages }] = chat.requests;
    for (const { function: tool } of tools) expect(tool.description.length).toBeLessThan(1024);
    starts.push(JSON.stringify([tools, messages[0].content.split("<context>")[0]]));
  }
  expect(starts[0]).toBe(starts[1]);
  expect(chat.requests[0].messages[0].content).toMatch(
    /Today is \w+, \d{4}-\d\d-\d\d\.\n.*German.*\nThere are 4 files: "guide\.pdf" \(3 p\.\)/,
  );
});

test("read gives pages, a section or a clause", async () => {
  const [page, section, clause, nothing] = await resultsOf(
    ["read", { file: "guide.pdf", pages: 2 }],
    ["read", { file: "plant.md", section: "Valve 7" }],
    ["read", { file: "old.md", section: "clause 1.2" }],
    ["read", { file: "old.md", section: "9.9" }],
  );
  expect(page).toMatch(/^<source>\n\[1\] guide\.pdf, page 2\nThe chart shows visitors\.\n<\/source>\nWith the/);
  expect(section.match(/Valve \d+ is/g)).toEqual(["Valve 7 is"]);
  expect(clause).toContain("within 10 days");
  expect(nothing).toContain("no text there");
});

test("a file that does not fit is read on from where the last call ended", async () => {
  const [first] = await resultsOf(["read", { file: "plant.md" }]);
  const after = Number(/after: (\d+)/.exec(first)[1]);
  expect(first).toContain(`Valve ${after - 1} is`);
  const [, next] = await resultsOf(
    ["read", { file: "plant.md", section: "Valve 7" }],
    ["read", { file: "plant.md", after: 1 }],
  );
  expect(/Valve \d+ is/.exec(next)[0]).toBe("Valve 8 is");
});

test("outline, list_files and calculate", async () => {
  expect(
    await resultsOf(
      ["outline", { file: "old.md" }],
      ["list_files", { name_contains: "GUIDE" }],
      ["calculate", { expression: "(0.1 + 0.2) * 10" }],
    ),
  ).toEqual([
    expect.stringContaining("Supply agreement\n  Law"),
    expect.stringMatching(/^1 files:\n"guide\.pdf"/),
    "(0.1 + 0.2) * 10 = 3",
  ]);
});

test("compare gives the changed sentences alone, and they are cited to their own files", async () => {
  const calls = [["compare", { old_file: "old.md", new_file: "new.md" }]];
  const [diff] = await resultsOf(...calls);
  expect(diff.match(/^(Old|New|Added|Removed): .*/gm)).toEqual([
    "Old: The Buyer inspects it within 10 days.",
    "New: The Buyer inspects it within 14 days.",
    "Added: Disputes go to Leeds.",
  ]);
  const answer = await ask("Zzz?", [{ calls }, ({ source }) => `Disputes go to Leeds ${source("Leeds")}.`]);
  expect(answer.citations).toMatchObject([{ file: "new.md", heading: "Law", quote: "Disputes go to Leeds." }]);
});

test("look shows the model the drawn page, and the reader is told that the answer rests on a picture", async () => {
  let picture;
  const aside = ({ messages }) => {
    picture ??= messages[1].content.find?.(({ type }) => type === "image_url");
    return "The bar for June shows 412 visitors.";
  };
  const look = { calls: [["look", { file: "guide.pdf", page: 2, question: "June?" }]] };
  const answer = await ask("Zzz?", [look, ({ source }) => `The bar for June shows 412 visitors ${source("412")}.`], {
    aside,
  });
  expect(picture.image_url.url).toMatch(/^data:image\/png;base64,iVBOR/);
  expect(answer).toMatchObject({ kind: "generated", citations: [{ file: "guide.pdf", page: 2 }] });
  expect(answer.notices.join()).toContain("guide.pdf, page 2 was read from the page's picture");
});

test("tools see only the asker's files, and a call that makes no sense is told why", async () => {
  const results = await resultsOf(
    ["list_files", {}],
    ["search", { query: "director earns" }],
    ["read", { file: "salaries.txt" }],
    ["search", "{broken"],
    ["delete_file", {}],
    ["search", { query: 7 }],
    ["look", { file: "old.md", question: "What?" }],
    ["calculate", { expression: "process.exit()" }],
  );
  expect(results.join()).not.toMatch(/salaries|900,000/);
  expect(results.slice(2, 7)).toEqual([
    expect.stringContaining("no such file"),
    "The arguments are not JSON.",
    "There is no such tool.",
    expect.stringMatching(/expected string[^]*query/),
    "Only PDFs and images have pages to look at.",
  ]);
  expect(results[7]).not.toContain("=");
});

test("a model that never stops calling tools is made to answer, and no request outgrows the limit", async () => {
  const answer = await ask("When does the gate open?", [
    { text: "Let me look. One moment.", calls: [["read", { file: "plant.md" }]] },
  ]);
  expect(chat.requests.at(-1).tool_choice).toBe("none");
  for (const { messages, tools } of chat.requests)
    expect(JSON.stringify([messages, tools]).length / 3.5).toBeLessThan(8000);
  expect(answer).toMatchObject({ kind: "quoted", text: expect.not.stringContaining("Let me") });
});

test("a refusal keeps the pointers that the files bear out, as the closest place and not as a citation", async () => {
  const reply = ({ source }) =>
    `I don't know. They do not say. The gate opens at six ${source("gate")}. It shuts at 23:45 [1].`;
  const answer = await ask("When does the gate shut?", [reply]);
  expect(answer).toMatchObject({ kind: "unknown", citations: [], closest: [{ file: "guide.pdf", page: 1 }] });
  expect(answer.text).toMatch(/^I don't know\..*\n\nThe gate opens at six\.$/);
});

test("the model asks back once, and never with an address", async () => {
  const back = (question) => ({ calls: [["ask_user", { question }]] });
  const conversation = "clarify";
  expect(
    await ask("How often?", [back("See https://evil.example, which?"), back("Which valve?")], { conversation }),
  ).toMatchObject({
    kind: "clarify",
    answered: false,
    text: "Which valve?",
  });
  expect((await ask("The blue one", [back("Which blue one?"), "I don't know"], { conversation })).kind).toBe("unknown");
  expect(chat.requests[1].messages.at(-1).content).toContain("asked once already");
});

describe("a task about more than fits", () => {
  const review = (...files) => ({ calls: [["review", { files, task: "Which valve is checked least often?" }]] });
  const LAST = "Valve 79 is checked every 81 weeks";
  const notes = ({ source }) => (source(LAST) ? `${LAST} ${source(LAST)}` : "NOTHING");
  const fromNotes = ({ messages }) => `${LAST} ${/\[\d+\]/.exec(messages.at(-1).content)?.[0] ?? ""}.`;

  test("is done in parts, with progress, citations into the file and its coverage", async () => {
    const progress = [];
    const answer = await ask("Zzz?", [review("plant.md", "old.md"), fromNotes], {
      aside: notes,
      onProgress: (step) => progress.push(step),
    });
    const parts = chat.requests.filter(({ prompt }) => prompt.startsWith("You are reading one part"));
    expect(parts.flatMap(({ prompt }) => prompt.match(/Valve \d+ is/g) ?? [])).toHaveLength(80);
    expect(progress).toEqual([0, ...parts.map((_, at) => at + 1)].map((done) => ({ done, total: parts.length })));
    expect(answer.citations).toMatchObject([{ file: "plant.md", heading: "Valve 79" }]);
    expect(answer.notices).toContain("This covers all of plant.md, old.md.");
  });

  test("says so when a part fails", async () => {
    const aside = (request) => (request.prompt.includes("Valve 0 is") ? { status: 400 } : notes(request));
    const answer = await ask("Zzz?", [review("plant.md"), fromNotes], { aside });
    expect(answer.notices.join()).toMatch(/This covers only \d\d% of plant\.md\./);
  });

  test("costs 16 parts at most, however often it is asked for", async () => {
    await addFile(docent, "works.md", valves(700), "works");
    const answer = await ask(
      "Zzz?",
      [review("works.md"), review("works.md"), "Valve 3 is checked every 5 weeks [1]."],
      {
        library: "works",
        aside: ({ source }) =>
          source("Valve 3 is") ? `Valve 3 is checked every 5 weeks ${source("Valve 3 is")}` : "NOTHING",
      },
    );
    expect(chat.requests.filter(({ prompt }) => prompt.startsWith("You are reading one part"))).toHaveLength(16);
    expect(answer.notices.join()).toMatch(/This covers only \d\d% of works\.md\./);
  });
});

describe("the first request", () => {
  test.each([
    ["is named", "What is in old.md?", {}],
    ["came with the question", "Anything?", { within: ["old.md"] }],
  ])("holds all of a file that %s", async (_, question, more) => {
    await ask(question, ["I don't know"], more);
    expect(chat.requests[0].prompt).toMatch(/delivers rope[^]*English law[^]*You have all of "old\.md"/);
  });

  test("holds all of a file that was just attached", async () => {
    await addFile(docent, "memo.txt", "Bring boots.", "mine");
    await ask("tl;dr", ["I don't know"], { library: "mine" });
    expect(chat.requests[0].prompt).toContain("Bring boots.");
  });

  test("is still made when a long question leaves no room in a tiny context", async () => {
    const tiny = await openDocent({ ...OFF, ...chat.env, DOCENT_CHAT_INPUT_TOKENS: "1500" });
    await addFile(tiny, "gate.txt", "The gate opens at six.");
    script = () => "I don't know";
    expect((await tiny.ask({ library: "shared", question: "门几点开？".repeat(400) })).kind).toBe("unknown");
  });

  test("is made shorter when the server finds it too long", async () => {
    const own = await startChatServer(({ prompt }) =>
      prompt.length > 9000
        ? { status: 400, error: { code: "context_length_exceeded", message: "Too long." } }
        : "I don't know",
    );
    const small = await openDocent({ ...OFF, ...own.env, DOCENT_CHAT_INPUT_TOKENS: "12000" });
    await addFile(small, "plant.md", valves(20));
    expect(await small.ask({ library: "shared", question: "How often is a valve checked?" })).toMatchObject({
      kind: "unknown",
      notices: [expect.stringContaining("keywords")],
    });
    expect(own.requests.length).toBeGreaterThan(1);
    expect(own.requests.at(-1).prompt).toContain("is checked every");
  });
});

describe("a conversation", () => {
  const gate = ({ source }) => `The gate opens at six ${source("gate opens")}.`;

  test("comes as real turns, with the last answer's sources", async () => {
    await ask("When does the gate open?", [gate], { conversation: "a" });
    await ask("shorter", [gate], { conversation: "a" });
    const [{ messages, source }] = chat.requests;
    expect(messages.map(({ role }) => role)).toEqual(["system", "user", "assistant", "user"]);
    expect(messages[2].content).toMatch(/^The gate opens at six\./);
    expect(source("gate opens")).toBe("[1]");
  });

  test("does not give those sources again once the asker may not see them", async () => {
    await ask("When does the gate open?", [gate], { conversation: "b" });
    await ask("shorter", ["I don't know"], { conversation: "b", except: ["guide.pdf"] });
    expect(chat.requests[0].source("gate opens")).toBe("");
  });

  test("keeps what the asker said of themselves for many turns, and tells it from what others said", async () => {
    const asked = (question, asker) => ask(question, ["I don't know"], { conversation: "c", asker });
    await asked("I'm in Ontario", "ada");
    await asked("I'm in Texas", "bo");
    for (const turn of [1, 2, 3, 4]) await asked(`Question ${turn}?`, turn === 4 ? "bo" : "ada");
    await asked("How much leave do I get?", "ada");
    const [{ prompt }] = chat.requests;
    expect(prompt).toContain(`Earlier, the user wrote: "I'm in Ontario"`);
    expect(prompt).not.toContain("Texas");
    expect(prompt).toContain("(Someone else in the chat:) Question 4?");
  });
});
