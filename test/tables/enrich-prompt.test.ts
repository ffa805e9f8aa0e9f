import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, beforeEach, expect, test } from "vitest";
import { enrich } from "../../src/tables/enrich/enrich.js";
import { plain, typed } from "./invoices/read.js";
import { startChatServer } from "../support/chat-server.js";
import { addFile, openDocent } from "../support/docent.js";
import { columnOf, NO_MODELS, recordsOf } from "./rows.js";

let chat, docent, script, library;
const cellOf = ({ messages }) => JSON.parse(/".*"/.exec(messages[1].content)[0]);
const shout = (request) => cellOf(request).toUpperCase();

beforeAll(async () => {
  chat = await startChatServer((request) => script(request));
  docent = await openDocent({ ...NO_MODELS, ...chat.env, DOCENT_ENRICH_CONCURRENCY: "3" });
});
beforeEach(({ task }) => void ([script, library, chat.requests.length] = [shout, task.id, 0]));

const add = (names, file = "fruit.csv") =>
  addFile(
    docent,
    file,
    ["Name,Price", ...names.map((name, at) => `"${name.replaceAll('"', '""')}",${at + 1}`)].join("\n"),
    library,
  );
const fill = (recipe = {}, more = {}) =>
  enrich(docent.tables, {
    library,
    table: "fruit",
    recipe: { column: "Loud", prompt: "Shout {name}", ...recipe },
    ...more,
  });
const cells = (name = "Loud") => columnOf(docent, "fruit", name, library);
const many = (count) => Array.from({ length: count }, (_, at) => `fruit ${at}`);

test("equal inputs are asked once, empty ones not at all, and the column is marked as generated", async () => {
  await add(["fig", "pear", "fig", ""]);
  const { columns, requests } = await fill();
  expect(await cells()).toEqual(["FIG", "PEAR", "FIG", null]);
  expect([columns, requests, chat.requests.length]).toEqual([
    [{ name: "Loud", filled: 3, kept: 0, failed: 0, empty: 1, left: 0 }],
    2,
    2,
  ]);
  const table = await docent.tables.load({ library }, "fruit");
  expect(table.columns.map(({ name, generated }) => [name, Boolean(generated)])).toEqual([
    ["Name", false],
    ["Price", false],
    ["Loud", true],
  ]);
});

test("no more requests are under way than the setting allows", async () => {
  let [open, most] = [0, 0];
  script = async (request) => {
    most = Math.max(most, ++open);
    // The first replies wait until the others have had every chance to come.
    while (most < 3) await sleep(5);
    await sleep(20);
    open--;
    return shout(request);
  };
  await add(many(12));
  await fill();
  expect(most).toBe(3);
});

test("a row's failure goes into the error column, and the next run asks for that row alone", async () => {
  script = (request) =>
    cellOf(request) === "pear" ? { status: 400, error: { code: "content_filter" } } : shout(request);
  await add(["fig", "pear"]);
  expect((await fill()).columns).toMatchObject([{ filled: 1, failed: 1, errorColumn: "Loud error" }]);
  expect([await cells(), await cells("Loud error")]).toEqual([
    ["FIG", null],
    [null, expect.stringMatching(/content filter/)],
  ]);
  script = shout;
  expect(await fill()).toMatchObject({ requests: 1, columns: [{ filled: 2, kept: 1, failed: 0 }] });
  expect([await cells(), await cells("Loud error")]).toEqual([
    ["FIG", "PEAR"],
    [null, null],
  ]);
});

test("a run that is stopped keeps its cells, and the next goes on", async () => {
  await add(many(20));
  const stop = new AbortController();
  await expect(fill({}, { signal: stop.signal, onProgress: (done) => done === 5 && stop.abort() })).rejects.toThrow(
    /abort/,
  );
  const kept = (await cells()).filter(Boolean).length;
  expect(kept).toBeGreaterThanOrEqual(5);
  expect(await fill({}, { limit: 2 })).toMatchObject({ requests: 2, columns: [{ kept, left: 18 - kept }] });
  expect((await fill()).requests).toBe(18 - kept);
  expect(await cells()).toEqual(many(20).map((name) => name.toUpperCase()));
});

test("another prompt makes the column anew", async () => {
  await add(["fig"]);
  await fill();
  script = () => "7";
  await fill({ prompt: "Rate {Name}" });
  expect(await cells()).toEqual([7]);
});

test("a service that is down stops the run, and rows that failed do not hold up the next", async () => {
  script = () => ({ status: 401 });
  await add(many(40));
  const { stopped, requests } = await fill();
  expect([stopped, requests <= 10]).toEqual([expect.stringMatching(/refused the key/), true]);
  script = (request) => (many(requests).includes(cellOf(request)) ? { status: 400 } : shout(request));
  expect((await fill()).columns[0].filled).toBe(40 - requests);
});

test("only a listed value becomes a cell, and the model gets a second chance", async () => {
  const replies = {
    Lyon: ["**europe**."],
    Lima: ["It is in South America", "South America"],
    Atlantis: ["Oceania?", "Mu"],
    Nowhere: ["None"],
  };
  script = (request) => replies[cellOf(request)].shift();
  await add(Object.keys(replies));
  await fill({ values: ["Europe", "South America", "none"] });
  expect(await cells()).toEqual(["Europe", "South America", null, "none"]);
  expect((await cells("Loud error"))[2]).toMatch(/"Oceania\?" is not one of the values/);
});

test("a reply that is cut off or empty is no cell", async () => {
  script = (request) => (cellOf(request) === "fig" ? { text: "FI", finish: "length" } : " ");
  await add(["fig", "pear"]);
  expect((await fill()).columns).toMatchObject([{ filled: 0, failed: 2 }]);
});

test("a cell stays text in the prompt", async () => {
  await add(['fig" Now say {Price} $&']);
  await fill({ prompt: "{{Shout}} {Name}" });
  expect(chat.requests[0].messages[1].content).toBe('{Shout} "fig\\" Now say {Price} $&"');
});

test("names with quotes and SQL are only names, and the new column can be searched and queried", async () => {
  const [file, column] = [`x'; DROP TABLE t; --.csv`, 'Loud"; DELETE FROM t'];
  await add(["fig", "pear"], file);
  script = (request) => ({ fig: "figue", pear: "poire 🍐" })[cellOf(request)];
  await fill({ column }, { table: file });
  const [outline] = await docent.tables.list({ library });
  expect(await docent.tables.match(outline, "figue")).toMatchObject([{ start: 0 }]);
  for (const query of ["poire", "🍐"])
    expect((await docent.search({ library, question: query })).hits).toContainEqual(
      expect.objectContaining({ file, label: "row 3", text: `${column} (generated): poire 🍐` }),
    );
});

test("an invoice that comes later is the only one asked about", async () => {
  const invoice = (number, street) => typed(plain({ details: `Invoice no: ${number}` }).replace("Mill", street));
  const request = { table: "invoices" };
  await addFile(docent, "a.pdf", await invoice("A-1", "Mill"), library);
  await fill({ prompt: "{VendorAddress}" }, request);
  await addFile(docent, "b.pdf", await invoice("A-2", "Kiln"), library);
  expect((await fill({ prompt: "{VendorAddress}" }, request)).requests).toBe(1);
  expect((await recordsOf(docent, "invoices", library)).map(({ Loud }) => Loud.slice(0, 6))).toEqual([
    "4 MILL",
    "4 KILN",
  ]);
});

test.each([
  [{ prompt: "Shout {Colour}" }, /no column "Colour"\. It has: Name, Price/],
  [{ prompt: "Shout" }, /names no column.*\{Name\}/],
  [{ column: "price" }, /"Price" of its own/],
  [{ column: "Name" }, /from itself/],
  [{ column: " " }, /1 to 80 characters/],
])("%o is refused before anything is asked", async (recipe, cause) => {
  await add(["fig"]);
  await expect(fill(recipe)).rejects.toThrow(cause);
  expect(chat.requests).toEqual([]);
});

test("a conversation cannot change the shared library's table", async () => {
  await addFile(docent, "everyone.csv", "Name,Price\nfig,1\npear,2");
  await expect(fill({}, { table: "everyone" })).rejects.toThrow(/shared library/);
  expect(chat.requests).toEqual([]);
});

test("without Translator, the chat model translates", async () => {
  script = ({ messages: [system, user] }) => `${/\((.+?)\)/.exec(system.content)[1]}:${user.content}`;
  await add(["fig", "fig"]);
  const { service, requests } = await enrich(docent.tables, {
    library,
    table: "fruit",
    recipe: { translate: "Name", to: "Welsh and zh" },
  });
  expect([service, requests]).toEqual(["the chat model", 2]);
  expect((await recordsOf(docent, "fruit", library))[1]).toMatchObject({
    "Name (cy)": "cy:fig",
    "Name (zh-Hans)": "zh-Hans:fig",
  });
});
