import { readdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, onTestFinished, test, vi } from "vitest";
import { readSettings } from "#dist/docent.js";
import { scratchFolder } from "../support/docent.js";
import { pdfOf, stack } from "../support/pdf.js";
import { photograph, screenshot, wordPicture, wordWithPictures } from "../support/pictures.js";
import { later, openAt, serveUntilIdle, upload } from "./world.js";

const GATE = "The gate code is 4471 until May.";
const RULES = ["# Parking", "Use the yard.", "# Access", "Ring the bell."];
const wordWith = (picture) =>
  upload("a.docx", wordWithPictures([...RULES, wordPicture("a.png")], { "a.png": picture }));

let withText, withPhotograph;
beforeAll(
  async () => ([withText, withPhotograph] = [wordWith(await screenshot([GATE])), wordWith(await photograph())]),
);

async function open(DOCENT_DATA = scratchFolder(), more = {}) {
  const docent = await openAt(undefined, { settings: readSettings({ DOCENT_DATA, ...more }) });
  onTestFinished(() => docent.close());
  return docent;
}

async function searchable(docent, given) {
  const { document } = await docent.accept(given);
  return { id: document.id, ...(await docent.waitUntilIndexed(document.id, { until: "searchable" })) };
}

const textOf = async (docent, file = "a.docx") => JSON.stringify(await docent.pages("team", file));
const statesOf = async ({ parts }) => (await parts.store.catalog.versions("team", "a.docx")).map(({ state }) => state);
const stored = ({ parts }) => readdirSync(join(parts.settings.dataFolder, "originals"));

test("a file answers before its pictures are read, and only their passage is embedded again", async () => {
  const docent = await open();
  const embed = vi.spyOn(docent.parts.embedders[0], "embed");
  const first = await searchable(docent, withText);
  expect(first).toMatchObject({ status: "indexed", picturesToRead: 1 });
  expect(await textOf(docent)).not.toContain(GATE);
  await vi.waitUntil(() => docent.runner.runNext({ document: first.id, step: "embed" }), { timeout: 200_000 });

  expect(await docent.add(withText)).toEqual({ file: "a.docx", status: "unchanged", pages: 0, passages: 2 });
  expect(await textOf(docent)).toContain(GATE);
  expect(embed.mock.calls.map(([texts]) => texts.length)).toEqual([2, 1]);
  expect(await docent.waitUntilIndexed(first.id)).toMatchObject({ status: "indexed" });

  await docent.remove("team", "a.docx");
  await serveUntilIdle(docent);
  expect([stored(docent), await docent.records.list("forward/")]).toEqual([[], []]);
});

test("pictures that show no text leave the first version, and nothing is indexed twice", async () => {
  const docent = await open();
  const { id } = await searchable(docent, withPhotograph);
  const add = vi.spyOn(docent.parts.store.index, "add");
  expect(await docent.waitUntilIndexed(id)).toEqual({ file: "a.docx", status: "indexed", pages: 0, passages: 2 });
  await serveUntilIdle(docent);
  expect([stored(docent), await statesOf(docent), add.mock.calls]).toEqual([[id], ["ready"], []]);
});

test.each([
  ["removed", (docent) => docent.remove("team", "a.docx"), []],
  ["replaced", (docent) => docent.add(upload("a.docx", wordWithPictures(["Walk in."], {}))), ["ready"]],
])("a file that is %s just before its pictures take effect does not come back", async (_, change, states) => {
  const docent = await open();
  const { catalog } = docent.parts.store;
  await searchable(docent, withText);
  vi.spyOn(catalog, "promote").mockImplementationOnce(
    async (...given) => (await change(docent), catalog.promote(...given)),
  );
  await serveUntilIdle(docent);
  expect([await statesOf(docent), stored(docent).length]).toEqual([states, states.length]);
  expect([await textOf(docent), await docent.records.list("forward/")]).toEqual([
    states.length > 0 ? expect.not.stringContaining(GATE) : undefined,
    [],
  ]);
});

test("a process that dies at any change of the catalog or the queue leaves the pictures to the next", async () => {
  for (let dieAt = 1, died = true; died; dieAt++) {
    const folder = scratchFolder();
    const doomed = await open(folder);
    const { catalog, jobs } = doomed.parts.store;
    const { document } = await doomed.accept(withPhotograph);
    let writes = 0;
    const watched = [
      [catalog, "enter", "promote", "fail", "delete"],
      [jobs, "put", "complete"],
    ];
    for (const [port, ...methods] of watched) {
      for (const method of methods) {
        const real = port[method].bind(port);
        port[method] = (...given) => (++writes >= dieAt ? Promise.reject(new Error("Killed")) : real(...given));
      }
    }
    const stopping = new AbortController();
    const waiting = doomed
      .waitUntilIndexed(document.id, { until: "read", signal: stopping.signal })
      .catch(() => undefined);
    await Promise.race([
      waiting,
      vi.waitUntil(() => writes >= dieAt || stopping.signal.aborted, { timeout: 200_000, interval: 5 }),
    ]);
    stopping.abort();
    await doomed.close();
    died = writes >= dieAt;

    const next = await open(folder);
    await later(() => serveUntilIdle(next));
    expect([await statesOf(next), stored(next)], `write ${dieAt}`).toEqual([["ready"], [document.id]]);
    expect((await next.list("team"))[0], `write ${dieAt}`).toMatchObject({ picturesToRead: 0, notices: [] });
    await next.close();
  }
});

test("pictures that cannot be read cost their file nothing but a notice", async () => {
  const docent = await open();
  const { id } = await searchable(docent, withText);
  vi.spyOn(docent.parts.store.index, "reset").mockRejectedValue(new Error("A crash"));
  const result = await docent.waitUntilIndexed(id);
  expect(result).toMatchObject({
    status: "indexed",
    notices: [expect.stringMatching(/^Its pictures were not read\. .*3 times/)],
  });
  await serveUntilIdle(docent);
  expect([await statesOf(docent), await textOf(docent)]).toEqual([
    ["ready"],
    expect.stringContaining("Ring the bell."),
  ]);
});

test("a PDF that is read in parts gets its picture once, on its page, and the viewer marks it", async () => {
  const picture = await screenshot([GATE]);
  const pages = ["one", "two", "three", "four"].map((word) => stack(72, 140, [`The rule of gate ${word} holds.`]));
  const edit = async (pdf) => pdf.getPage(2).drawImage(await pdf.embedPng(picture), { x: 72, y: 400 });
  const docent = await open(undefined, { DOCENT_PART_PAGES: "2" });
  await docent.add(upload("a.pdf", await pdfOf(pages, { edit })));
  const read = await docent.pages("team", "a.pdf");
  expect(read.map(({ blocks }) => blocks.slice(1).map(({ text }) => text))).toEqual([[], [], [GATE], []]);
  const [document] = await docent.list("team");
  expect((await docent.draw(document, 3, GATE)).boxes).toHaveLength(1);
  expect(stored(docent).sort()).toEqual([document.id, `${document.id}.words3`]);
});
