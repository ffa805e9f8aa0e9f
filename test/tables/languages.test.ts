import { beforeAll, expect, test, vi } from "vitest";
import { Draft } from "../../src/answer/draft.js";
import { Words } from "../../src/core/i18n/words.js";
import { sentencesOfRun } from "../../src/tables/tables.js";
import { startChatServer } from "../support/chat-server.js";
import { addFile, openDocent } from "../support/docent.js";
import { NO_MODELS } from "./rows.js";

const SALES = "Kunde,Ort,Umsatz\nAna,Bonn,1200.5\nBo,Bonn,300\nCy,Graz,40\nDi,Graz,\nTotal,,1540.5";
const SUM = { measures: [{ aggregate: "sum", column: "Umsatz" }] };
let docent, alone, reply;

/** What Docent itself writes of a query on the one table, in a language. */
async function written(language, write) {
  const [table] = await alone.tables.list({ library: "shared" });
  const context = { words: new Words(language), draft: new Draft(), queries: new Set(), notices: new Set(), shown: {} };
  await write(context, table);
  return { text: context.draft.text, queries: [...context.queries], ...context.shown };
}

const resultOf = (language, given) =>
  written(language, async (context, table) => {
    const query = { where: [], groups: [], measures: [], select: [], ...given };
    await alone.tables.writeResult(context, { table, query, result: await alone.tables.query(table, query) });
  });

beforeAll(async () => {
  const chat = await startChatServer(() => reply);
  [docent, alone] = [await openDocent({ ...NO_MODELS, ...chat.env }), await openDocent(NO_MODELS)];
  for (const each of [docent, alone]) await addFile(each, "kunden.csv", SALES);
  vi.spyOn(alone.tables.parts.embedders[0], "embed").mockImplementation(async (texts) =>
    texts.map((text) =>
      Float32Array.of(Number(text.includes("Graz")), Number(!text.includes("Graz")), text.length / 1e3),
    ),
  );
});

test("a figure and what it covers, with the language's own decimal mark", async () => {
  const { text, queries } = await resultOf("de", SUM);
  expect(queries).toEqual(["Summe von Umsatz"]);
  expect(text).toBe(
    "Summe von Umsatz ist 1.540,5, aus 4 Zeilen. [1]\n\nDas umfasst alle 4 Zeilen in kunden.csv. " +
      "1 Zeile ohne Umsatz ist nicht eingerechnet. Eine Summenzeile ist nicht mitgezählt.",
  );
});

test("groups, their headings and their chart", async () => {
  const { text, table, attachments } = await resultOf("fr", { ...SUM, groups: [{ column: "Ort" }] });
  expect(text).toMatch(/^Total de Umsatz par Ort est 1\s500,5 pour Bonn et 40 pour Graz\./);
  expect(table.columns).toEqual(["Ort", "Somme de Umsatz"]);
  expect(attachments[0].description).toMatch(/^Diagramme à barres\s: Somme de Umsatz par Ort$/);
});

test.each([
  ["ru", "В таблице 2 строки, где Umsatz больше 100, а именно Ana и Bo.", "всего 4 строки"],
  ["zh", "共有 2 行（条件：Umsatz大于100），即Ana和Bo。", "共 4 行"],
  ["ar", "حيث Umsatz أكبر من 100، وهي Ana وBo.", "من أصل 4 صفوف"],
])("rows that meet a condition: %s", async (language, headline, coverage) => {
  const { text } = await resultOf(language, { where: [{ columns: ["Umsatz"], test: ">", values: [100] }] });
  expect(text).toContain(headline);
  expect(text).toContain(coverage);
});

test("a name in no row, with the columns and a question that would work", async () => {
  const { text, choices } = await written("es", (context, table) =>
    alone.tables.writeDecline(context, "Umsatz of Zed", { table, absent: "Zed", strange: ["Zed"] }, [table]),
  );
  expect(text).toContain("Busqué «Zed» en 4 filas en kunden.csv y no aparece.");
  expect(text).toContain(`Las columnas son Kunde, Ort y Umsatz. Podría preguntar: «${choices[0]}»`);
});

test("the planner's reasons and the nearest rows follow the client's language where the question shows none", async () => {
  const textOf = async (question) => (await alone.ask({ library: "shared", question, language: "de" })).text;
  expect(await textOf("sum Umsatz zzz")).toContain("Ich habe „zzz“ nicht verstanden.");
  expect(await textOf("2 kunden like Graz")).toMatch(
    /^Die 2 Zeilen, die „Graz“ inhaltlich am nächsten sind.*Ähnlichkeit/s,
  );
});

test("a map, a new column, and a refusal of one", async () => {
  const { title, description } = await alone.tables.map({ library: "shared", name: "kunden", language: "es" });
  expect([title, description]).toEqual([
    "Mapa de kunden.csv, coloreado por Ort",
    "Las 4 filas, con posición según Kunde.",
  ]);
  reply = "ja";
  const words = new Words("de");
  const enrich = (prompt) =>
    docent.tables.enrich({ library: "shared", table: "kunden", recipe: { column: "Stadt", prompt } });
  expect(sentencesOfRun(await enrich("{Ort}"), "", words)).toEqual([
    "„Stadt“ in kunden.csv, generiert durch das Chatmodell: 4 Zeilen gefüllt.",
  ]);
  expect(await enrich("{Land}").catch((error) => words.cause(error))).toMatch(/^kunden.csv hat keine Spalte „Land“/);
});
