import { expect, test, vi } from "vitest";
import { encode } from "../../src/tables/store/derived-file.js";
import { RowStore } from "../../src/tables/store/row-store.js";
import { addFile, openDocent } from "../support/docent.js";
import { NO_MODELS } from "./rows.js";

test("a file of thousands of invoices is parsed and joined in a thread, and loses none", async () => {
  const docent = await openDocent(NO_MODELS);
  await addFile(docent, "batch.txt", "A batch of bills.");
  const invoices = Array.from({ length: 4000 }, (_, at) => ({
    fields: { InvoiceId: { type: "text", value: `Ü-${at}` }, InvoiceTotal: { type: "money", value: at, page: at + 1 } },
    items: [{ Description: { type: "text", value: "Bolts" } }],
  }));
  await new RowStore(docent.tables.parts.store).put((await docent.list("shared"))[0], encode({ sheets: [], invoices }));

  const parse = vi.spyOn(JSON, "parse");
  const table = await docent.tables.load({ library: "shared" }, "invoices");
  const longest = Math.max(...parse.mock.calls.map(([text]) => text.length));
  parse.mockRestore();
  expect(longest).toBeLessThan(200_000);
  expect(table.rows.map(({ invoice }) => invoice)).toEqual(invoices);
  expect((await docent.ask({ library: "shared", question: "total of all invoices" })).text).toContain("7,998,000.00");
  expect(String(await docent.tables.export(table, "csv"))).toContain("batch.txt,4000,Ü-3999,");
});
