import { distance } from "fastest-levenshtein";

/** Labels that text recognition often gets wrong, above all when it knows only English. */
const LABELS = (
  "invoice subtotal quantity description rechnung rechnungsnummer rechnungsdatum rechnungsbetrag gesamtbetrag " +
  "gesamtsumme zwischensumme nettobetrag umsatzsteuer mehrwertsteuer fälligkeitsdatum fälligkeit beschreibung " +
  "bezeichnung einzelpreis gesamtpreis rechnungsempfänger kundennummer lieferdatum factuurnummer factuurdatum " +
  "vervaldatum subtotaal totaalbedrag omschrijving désignation échéance"
).split(" ");

/** The digit that each of these letters is mistaken for. */
const DIGITS = new Map(Object.entries({ O: "0", o: "0", l: "1", I: "1", S: "5" }));

/** A recognised word with its usual slips undone: a label's wrong letter, a doubled point, a letter among digits. */
export function mended(word: string): string {
  if (/^[-$€£]?[\dOolIS.,]+$/.test(word) && /\d[^]*\d/.test(word) && /[.,][\dOolIS]{2}$/.test(word)) {
    const digits = Array.from(word, (sign, at) => (sign === "S" && at === 0 ? "$" : (DIGITS.get(sign) ?? sign)));
    return digits.join("").replace(/[.,]([.,])/, "$1");
  }
  const umlauted = word.replace(/^F(ii|[éd])(?=llig)/, "Fä");
  if (umlauted !== word) return umlauted;
  const [, letters = "", tail = ""] = /^([\p{L}1|]{7,})([.:]*)$/u.exec(word) ?? [];
  const lower = letters.toLowerCase();
  const meant = LABELS.find(
    (label) => !lower.startsWith(label) && distance(lower, label) <= (label.length > 11 ? 2 : 1),
  );
  if (!meant || LABELS.includes(lower)) return word;
  return (
    (letters === letters.toUpperCase()
      ? meant.toUpperCase()
      : letters.charAt(0).replace(/[l1|]/, "I") + meant.slice(1)) + tail
  );
}

/**
 * Recognition often loses a decimal comma. Where most of a page's sums of money have cents, this gives a function that
 * puts the mark back in a figure with a currency's sign, or with five digits after its thousands.
 */
export function centsMender(texts: string[]): (word: string, cell: string) => string {
  const marks = texts.flatMap((text) => /\d([.,])\d\d(?![\d.,%])/.exec(text)?.[1] ?? []);
  const whole = texts.filter((text) => /^[$€£] ?[\d.,]*\d{3}$|^[\d.,]*\d{3} ?€$/.test(text));
  const mark = marks.filter((one) => one === ",").length * 2 > marks.length ? "," : ".";
  return (word, cell) => {
    const isCut =
      /^[$€£]?\d{1,3}([.,]\d{3})*[.,]\d{5}$/.test(word) || (/^[$€£]?\d{3,5}$/.test(word) && whole.includes(cell));
    return isCut && marks.length > whole.length ? word.replace(/\d\d$/, `${mark}$&`) : word;
  };
}
