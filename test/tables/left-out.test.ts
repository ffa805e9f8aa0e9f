import * as XLSX from "@e965/xlsx";
import { zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { addFile, openDocent } from "../support/docent.js";
import { mailOf } from "../support/mail.js";
import { NO_MODELS } from "./rows.js";

let docent;
const gridOf = (width, cell = (row, at) => row + at) => [
  Array.from({ length: width }, (_, at) => `Sensor${at}`),
  ...[1, 2, 3].map((row) => Array.from({ length: width }, (_, at) => cell(row, at))),
];
const csvOf = (...args) => Buffer.from(gridOf(...args).join("\n"));
const PETS = Buffer.from("Pet,Legs\nCat,4\nHen,2");
const MAIL = mailOf({ body: "The list is attached.", attachments: [{ name: "pets.csv", content: PETS }] });
const ofTables = ({ notices }) => notices.filter((notice) => /counts and sums|Summen/.test(notice));
const noticesOf = async (library, question) => ofTables(await docent.ask({ library, question }));

beforeAll(async () => void (docent = await openDocent(NO_MODELS)));

test.each([
  ["wide.csv", csvOf(601), "wide.csv has 601 columns, and a table may have 600."],
  ["wide.zip", zipSync({ "in.csv": csvOf(601) }), "wide.zip (in.csv) has 601 columns, and a table may have 600."],
  ["mixed.csv", csvOf(400, (row) => `${row}.50 ${row > 1 ? "EUR" : "GBP"}`), "mixed.csv has 800 columns"],
  ["sums.csv", "Pet,Legs\nTotal,6", "sums.csv has only totals and remarks"],
  ["pets.eml", MAIL, "pets.eml (pets.csv) is inside a mail"],
  [
    "outer.zip",
    zipSync({ "in.zip": zipSync({ "pets.csv": PETS }) }),
    "outer.zip (in.zip, pets.csv) is inside a mail or",
  ],
  ["pets.xls", "<table><tr><th>Pet<th>Legs<tr><td>Cat<td>4</table>", "pets.xls is a web page"],
])("%s gets no table, and says why when it is added and when it is counted", async (file, content, why) => {
  const added = await addFile(docent, file, content, file);
  const notices = ofTables(added);
  expect([added.status, notices]).toEqual(["indexed", [expect.stringContaining(why)]]);
  expect(await docent.tables.list({ library: file })).toEqual([]);
  expect(await noticesOf(file, "How many rows are there?")).toEqual(notices);
});

test("a sheet of 600 columns is a table", async () => {
  expect(ofTables(await addFile(docent, "full.csv", csvOf(600), "full"))).toEqual([]);
  expect((await docent.ask({ library: "full", question: "total Sensor599" })).text).toContain(" is 1,803,");
});

test("among other tables, only a question that needs the wide sheet is told of it", async () => {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(gridOf(700)), "Readings");
  XLSX.utils.book_append_sheet(book, XLSX.read(PETS).Sheets.Sheet1, "Pets");
  const content = XLSX.write(book, { type: "buffer", bookType: "xlsx" });
  const notices = ofTables(await addFile(docent, "lab.xlsx", content, "lab"));
  await addFile(docent, "rules.md", "Guests park behind the hall.", "lab");
  expect(notices).toEqual([expect.stringContaining("lab.xlsx (sheet Readings) has 700 columns")]);
  for (const question of ["average Sensor650", "How many readings are there?"])
    expect(await noticesOf("lab", question), question).toEqual(notices);
  for (const question of ["total legs", "Where do guests park?"])
    expect(await noticesOf("lab", question), question).toEqual([]);
  expect(await noticesOf("lab", "Wie hoch ist die Summe von Sensor650?")).toEqual([
    expect.stringContaining("hat 700 Spalten, eine Tabelle darf 600 haben"),
  ]);
});
