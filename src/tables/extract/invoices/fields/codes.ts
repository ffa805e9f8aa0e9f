import type { LabelKind } from "../page/labels.js";
import { textOfLine, type OnPage } from "../page/layout.js";
import { best, type Mark, type Marked, type Neighbour } from "../page/marks.js";
import { datesIn } from "./dates.js";

/** "INV 0012", "2024 / 17", "12 345 678" or one word. */
const CODE = /^(?:(?:\d{2,4} )+\d{2,4}$|(?:[A-Z]{1,4} (?=\d))?\w+(?:(?: ?[-/] ?(?=\d)|[-/.])\w+)*)/;
const SCORES: Partial<Record<LabelKind, number>> = {
  number: 10,
  documentNumber: 7,
  title: 6,
  creditTitle: 6,
  bareNumber: 4,
  reference: 2,
};
/** In type sizes: a bare "No." this near under the title is the invoice's. */
const NEAR_TITLE = 6;

/** The code that a text starts with. Beside or below a label it must be all of its cell, so that a street is none. */
function codeIn({ text, where }: Neighbour, isSure: boolean): string | undefined {
  const whole = text.replace(/^(?:n[or]\b[.:]? ?|n[°º] ?|[#:] ?)+/i, "");
  const date = datesIn(whole).find(({ from }) => whole[from - 1] === " ");
  const bare = date ? whole.slice(0, date.from).replace(/[ /-]+$/, "") : whole;
  const [code] = CODE.exec(bare) ?? [];
  if (!code || code.length > 40) return undefined;
  const after = bare.slice(code.length);
  if (/^[,.]\d|^ ?[%€$£]/.test(after) || /^\d+\.\d\d$/.test(code)) return undefined;
  if (/^ \p{L}/u.test(after) && (where !== "rest" || !isSure) && !/^ (vom|du|van|of|dated?|from|d\.d)\b/i.test(after))
    return undefined;
  const isDate = datesIn(bare)[0]?.from === 0;
  if (isDate && !(isSure && where !== "below" && /^\d{4}/.test(code))) return undefined;
  const isCode = /\d/.test(code) || (isSure && after === "" && /^[A-Z]{2,}[-/][A-Z-/]+$/.test(code));
  return isCode ? code.replace(/ ?([-/]) ?/g, "$1") : undefined;
}

function scoreOf(mark: Mark, { where }: Neighbour, { marks }: Marked): number {
  const { kind, cell, leads } = mark;
  const score = SCORES[kind] ?? 0;
  // "Original invoice no." and "for invoice 12" name another invoice.
  if (!leads) return kind === "number" ? 5 : kind === "title" && cell.words.length < 6 ? 3 : 0;
  if (kind === "title" || kind === "creditTitle") return where === "rest" ? score + 2 : score - 1;
  if (kind === "number" || kind === "documentNumber") return score;
  const headsItems =
    marks.of("plainTotal").some((other) => other.cell.line === cell.line) ||
    /price|preis|prijs|prix/i.test(textOfLine(cell.line));
  if (cell.line.depth > 0.5 || (where === "below" && headsItems)) return 0;
  const isNearTitle = marks
    .of("title", "creditTitle", "date", "bareDate")
    .some(
      ({ cell: { line, size } }) => line.page === cell.line.page && Math.abs(cell.line.y - line.y) < size * NEAR_TITLE,
    );
  return isNearTitle ? score : 0;
}

/** The invoice's own number, and how sure its label is: 10 for "Invoice no.", 2 for "Reference". */
export function readNumber(invoice: Marked): (OnPage<string> & { score: number }) | undefined {
  const { marks } = invoice;
  const candidates = marks.of(...(Object.keys(SCORES) as LabelKind[])).flatMap((mark) => {
    const found = marks.valueOf(mark, (neighbour) => codeIn(neighbour, mark.kind === "number"));
    if (!found) return [];
    const isWeak = mark.kind !== "number" && (found.value.length < 2 || /^\d{3}[-.]\d{3}[-.]\d{4}$/.test(found.value));
    const score = isWeak ? 0 : scoreOf(mark, found, invoice);
    // A credit note also names the invoice that it corrects.
    const isCredit = /credit|gutschrift|avoir/.test(mark.cell.key.slice(mark.from, mark.to));
    return score > 0 ? [{ value: found.value, page: found.page, score: score + (isCredit ? 5 : 0) }] : [];
  });
  return best(candidates);
}

/** The first code under a label of this kind. */
export function readCode({ marks }: Marked, kind: "order" | "customerId"): OnPage<string> | undefined {
  return marks
    .of(kind)
    .filter(({ cell, to }) => !/^[a-z][-/]?\d/.test(cell.key.slice(to - 1)))
    .map((mark) => marks.valueOf(mark, (neighbour) => codeIn(neighbour, true)))
    .find((found) => found !== undefined);
}

export function readTerms({ marks }: Marked): OnPage<string> | undefined {
  const isTerm = (text: string) =>
    text.length < 60 && /\d+ ?(days|tage|dagen|jours)|^net ?\d|receipt|sofort|réception/i.test(text);
  return marks
    .of("terms")
    .map((mark) => marks.valueOf(mark, ({ text }) => (isTerm(text) ? text : undefined)))
    .find((found) => found !== undefined);
}

/** Every tax number, with the label that it was found by. */
export function readTaxIds({ marks }: Marked): (OnPage<string> & { mark: Mark })[] {
  return marks.of("taxId", "tax").flatMap((mark) => {
    const pattern =
      mark.kind === "tax"
        ? /^[A-Z]{2} ?[A-Z]?\d[\d .]{6,}(B\d\d|\d)/
        : /^(?:[A-Z]{2,3}[ -]?)?[A-Z]?\d(?:[ ./-]?\d|[A-Z]){6,}/;
    const found = marks.valueOf(mark, ({ text }) => pattern.exec(text)?.[0]);
    return found ? [{ value: found.value, page: found.page, mark }] : [];
  });
}
