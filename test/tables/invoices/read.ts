import { findInvoices } from "../../../src/tables/extract/invoices/find-invoices.js";
import { layoutsOfFile } from "../../../src/tables/extract/invoices/page/file-layouts.js";
import { at, pdfOf } from "../../support/pdf.js";

export const read = async (content, range?) => findInvoices(layoutsOfFile({ content: await content, range }));

export const valuesOf = (fields) =>
  Object.fromEntries(Object.entries(fields).map(([name, { value }]) => [name, value]));

/** A page from lines of text. "|" parts the columns, "# " makes a title, and an empty line leaves a gap. */
export const pageOf = (text) =>
  text.split("\n").flatMap((line, row) =>
    line
      .trim()
      .split("|")
      .flatMap((cell, column) => {
        const style = cell.startsWith("# ") ? { size: 18, font: "HelveticaBold" } : { size: 10 };
        return cell.trim() ? at([50, 260, 360, 460][column], 50 + row * 16, cell.replace(/^# /, "").trim(), style) : [];
      }),
  );

export const typed = (...pages) => pdfOf(pages.map(pageOf));

/** A plain invoice, with any of its parts replaced. */
export const plain = ({
  title = "Invoice",
  details = "Invoice no: A-17\nDate: 3 May 2024",
  items = "Oak shelf|2|40.00|80.00\nFitting|1|20.00|20.00",
  sums = "||Subtotal|100.00\n||VAT 20%|20.00\n||Total|£120.00",
} = {}) => `Alder Joinery Ltd|||# ${title}
  4 Mill Lane
  Leeds LS2 7EW

  ${details}

  Bill to
  Rowan Foods
  9 Canal Road
  Bristol BS1 4DJ

  Description|Qty|Price|Amount
  ${items}

  ${sums}`;

export const fieldsOf = async (parts) => valuesOf((await read(typed(plain(parts))))[0].fields);
