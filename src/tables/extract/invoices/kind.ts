import { readNumber } from "./fields/codes.js";
import { cellBelow } from "./page/layout.js";
import type { Mark, Marked } from "./page/marks.js";

export type InvoiceKind = "invoice" | "credit note" | "other";

/** Words that are the label of an invoice's field, and the title of an order. */
const ORDER = /^(purchase order|bestellung|bon de commande)/;
/** What may stand with a title in its cell: a number, a date, a copy's mark or a translation. */
const AFTER_TITLE =
  /^\W*$|^\W*(\S+ ){0,2}\S*\d|^[/|(-]|^(original|copy|duplicate|kopie|copie|for|fur|voor|pour|from)\b/i;
/** Not "Invoice for credit insurance". */
const CREDIT = /credit\W*(not[ae]|memo|invoice|factuur|tax|$)|de credit|gutschrift|korrektur|storno|avoir/;
const LARGER = 1.3;
const SELF_NAMED = /\b(this (is an? [a-z -]{0,24})?invoice|dieser? rechnung|deze factuur|cette facture)\b/;

function isTitle({ kind, cell, from, rest, leads }: Mark): boolean {
  if (kind === "order") return from === 0 && ORDER.test(cell.key) && !cell.key.includes(":") && AFTER_TITLE.test(rest);
  if (cell.words.length > 9 || cell.line.depth > 0.6) return false;
  const before = cell.text.slice(0, from).trim().split(" ");
  return (leads || (before.length <= 4 && before.every((word) => !/^\p{Ll}/u.test(word)))) && AFTER_TITLE.test(rest);
}

/** Whether invoices' numbers stand one under the other below their label, as on a statement. */
function listsInvoices({ marks, lines }: Marked): boolean {
  const shapeOf = (text: string) => text.replace(/\d+/g, "0");
  return marks.of("number", "title").some((mark) => {
    const first = marks.below(mark)[0]?.cell;
    const second = first && cellBelow(lines, first, 3);
    return (
      mark.cell.line.cells.length > 2 &&
      first &&
      second &&
      /\d{2}/.test(first.text) &&
      shapeOf(first.text) === shapeOf(second.text)
    );
  });
}

/** What a page says that it is: by its largest title, or else by a label for an invoice's number or date. */
export function kindOf(page: Marked): InvoiceKind | undefined {
  const { marks, lines } = page;
  if (listsInvoices(page)) return "other";
  const numbered = marks.of("number").filter(({ leads }) => leads);
  const titles = [...marks.of("title", "creditTitle", "otherTitle", "order"), ...numbered]
    .filter(isTitle)
    .sort((a, b) => Math.round(b.cell.size) - Math.round(a.cell.size) || a.cell.line.y - b.cell.line.y);
  const isOther = ({ kind }: Mark) => kind === "otherTitle" || kind === "order";
  const [own, other] = [titles.find((mark) => !isOther(mark)), titles.find(isOther)];
  // On an invoice, "Delivery note 123" and "Purchase order" are fields, in type no larger than its own name's.
  const isFirst =
    other?.rest === "" && other.cell.line.cells.length === 1 && other === titles[0] && other.kind !== "order";
  if (other && (!own || isFirst || other.cell.size > own.cell.size * LARGER)) return "other";
  if (own) return own.kind === "creditTitle" || CREDIT.test(own.cell.key) ? "credit note" : "invoice";
  const isLabelled = marks
    .of("date", "total", "customer")
    .some(
      ({ cell, leads, from, to }) =>
        leads && /invoice|rechnung|factu/.test(cell.key.slice(from, to)) && !/ad+res|anschrift/.test(cell.key),
    );
  if (isLabelled || (readNumber(page)?.score ?? 0) >= 10) return "invoice";
  const hasTotal = marks.of("total", "plainTotal", "due").some((mark) => marks.labelOf(mark.cell) === mark);
  const isSelfNamed = lines.some(({ cells }) => cells.some(({ key }) => SELF_NAMED.test(key)));
  // A logo may hide the title from text recognition.
  const isBill =
    marks.of("due").some(({ leads }) => leads) && marks.of("customer").length > 0 && marks.of("dueDate").length > 0;
  return hasTotal && (isSelfNamed || isBill) ? "invoice" : undefined;
}
