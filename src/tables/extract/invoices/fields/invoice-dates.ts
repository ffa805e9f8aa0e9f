import type { DateOrder } from "../../../../core/values/calendar.js";
import type { PrintedDate } from "../../../../core/values/printed-dates.js";
import type { LabelKind } from "../page/labels.js";
import { cellBelow, layoutCellsOf, textOfLine, type LayoutCell, type OnPage, type LayoutLine } from "../page/layout.js";
import { best, type Marked } from "../page/marks.js";
import { invoiceDateOrder, datesIn } from "./dates.js";

interface Candidate extends OnPage<PrintedDate> {
  kind?: LabelKind;
  cell: LayoutCell;
  score: number;
}

/** How well each label says "this is the invoice's date". */
const SCORES: Partial<Record<LabelKind, number>> = {
  date: 10,
  bareDate: 6,
  deliveryDate: 1,
  dueDate: 0,
  otherDate: 0,
};
/** Room for a weekday between a label and its date. */
const MAX_LEAD_CHARS = 12;
const PAYING =
  /\bpay|\bdue\b|settle|debit|zahl|fallig|uberweis|buchen|beta[al]|verval|voldoen|regle|paie|echean|prelev/;
/** The day on which it was paid, or until which it costs less, is not the day on which it is due. */
const SETTLED = /paid|received|payment date|discount|skonto|bezahlt|erhalten|betaald|ontvangen|recu|acquitt|escompte/;
const DAY_MS = 86_400_000;
const ORDERS = ["day", "month"] as const;
const USUAL_TERMS = [7, 8, 10, 14, 15, 20, 21, 28, 29, 30, 31, 45, 60, 61, 90, 91, 92];

/** A date over a year away is something else, such as the next service, and not the payment's due date. */
const isInTerm = (due: PrintedDate, issued = due) =>
  Math.abs(Date.parse(due.readings.day) - Date.parse(issued.readings.day)) < 400 * DAY_MS;

function labelled({ marks }: Marked): Candidate[] {
  return marks.of(...(Object.keys(SCORES) as LabelKind[])).flatMap((mark) => {
    const found = marks.valueOf(mark, ({ text }) => datesIn(text).find(({ from }) => from <= MAX_LEAD_CHARS));
    if (!found) return [];
    const { kind, cell, leads, from, to } = mark;
    let score = SCORES[kind] ?? 0;
    if (kind === "bareDate") {
      // "Invoice 12 of 3 May" dates the invoice. "Your order of 3 May" and "Job card date" do not.
      const [before] = marks.in(cell).filter((other) => other.from < from);
      if (before) score = ["title", "creditTitle", "number", "bareNumber"].includes(before.kind) ? 8 : 0;
      else if (!leads) score = cell.key.endsWith(", ", from) ? 5 : 2;
      else if (!cell.key.slice(from, to).startsWith("dat")) score = 3;
      if (datesIn(found.text).length > 1 || /signat|unterschrift/i.test(textOfLine(cell.line))) score /= 4;
    }
    return [{ ...found, kind, score }];
  });
}

/** Whether the words before a date, or else those beside or over it, say when to pay. */
function isAboutPaying(lines: LayoutLine[], cell: LayoutCell, { from }: PrintedDate): boolean {
  const before = cell.line.cells[cell.line.cells.indexOf(cell) - 1];
  const over = () =>
    layoutCellsOf(lines.filter(({ page }) => page === cell.line.page)).find(
      (other) => cellBelow(lines, other, 3) === cell,
    );
  const labels = from > 0 ? [cell] : [before, over()].filter((label) => label && !/\d/.test(label.key));
  return labels.some((label) => label && PAYING.test(label.key) && !SETTLED.test(label.key));
}

/** A date that stands alone above the items, or after a town's name as in a letter. */
function unlabelled({ lines }: Marked, taken: Candidate[]): Candidate[] {
  return layoutCellsOf(lines.filter(({ page, depth }) => page === lines[0]?.page && depth < 0.55)).flatMap((cell) => {
    const [value, second] = datesIn(cell.text);
    if (!value || second || taken.some((other) => other.cell === cell)) return [];
    const [before, after] = [cell.text.slice(0, value.from), cell.text.slice(value.to)];
    const isAlone = /^([\p{L} .'-]+, ?|.*[|·•] ?)?$/u.test(before) && /^\W*$|^ ?[|·•]/.test(after);
    const follows = cell.line.cells.some((other) => other.left < cell.left && other.text.endsWith(":"));
    return isAlone && !follows && !isAboutPaying(lines, cell, value)
      ? [{ value, cell, page: cell.line.page, score: 4 }]
      : [];
  });
}

/** A later date than the invoice's, in a sentence or under a label that speaks of paying. */
function spokenDue({ lines }: Marked, issued: Candidate, taken: Candidate[]): Candidate | undefined {
  return layoutCellsOf(lines)
    .filter((cell) => taken.every((other) => other.cell !== cell || (other.kind === "bareDate" && other !== issued)))
    .flatMap((cell) => datesIn(cell.text).map((value) => ({ value, cell, page: cell.line.page, score: 0 })))
    .filter(
      ({ value: { readings } }) =>
        readings.day > issued.value.readings.day || readings.month > issued.value.readings.month,
    )
    .find(({ cell, value }) => isInTerm(value, issued.value) && isAboutPaying(lines, cell, value));
}

/** The one order in which the due date comes soon after the invoice's. It is sure if the term is a usual one, or the other order has none. */
function orderByTerm(issued: PrintedDate, due?: PrintedDate): { order: DateOrder; isSure: boolean } | undefined {
  if (!due) return undefined;
  const daysIn = (order: DateOrder) => (Date.parse(due.readings[order]) - Date.parse(issued.readings[order])) / DAY_MS;
  const [order, ...others] = ORDERS.filter((each) => daysIn(each) > 0 && daysIn(each) <= 92);
  if (!order || others.length > 0) return undefined;
  return { order, isSure: USUAL_TERMS.includes(daysIn(order)) || ORDERS.some((each) => daysIn(each) <= 0) };
}

/** A date that could be either of two days, with nothing to tell which, is left out. */
export function readDates(invoice: Marked, isItem: (cell: LayoutCell) => boolean, vendorAddress?: string) {
  const named = labelled(invoice);
  const all = [...named, ...unlabelled(invoice, named)].filter(({ cell, score }) => score > 0 && !isItem(cell));
  const issued = best(all);
  const due =
    named.find(({ kind, value }) => kind === "dueDate" && isInTerm(value, issued?.value)) ??
    (issued && spokenDue(invoice, issued, named));
  const term = issued && orderByTerm(issued.value, due?.value);
  const order =
    issued?.value.shows ??
    due?.value.shows ??
    (term?.isSure ? term.order : undefined) ??
    invoiceDateOrder(invoice.lines, vendorAddress) ??
    term?.order;
  const settled = (date?: Candidate): OnPage<string> | undefined => {
    if (!date) return undefined;
    const { readings } = date.value;
    return order || readings.day === readings.month ? { value: readings[order ?? "day"], page: date.page } : undefined;
  };
  return { invoiceDate: settled(issued), dueDate: settled(due) };
}
