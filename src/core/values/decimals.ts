export type DecimalMark = "." | ",";

const EXPONENT = String.raw`(?:[eE][-+]?\d+)?`;
/** Thousands in threes, or in twos and a three as in India. */
const FORMS = {
  ".": new RegExp(String.raw`^(?:\d*|[1-9]\d{0,2}(?:[,' ]\d{2,3})*[,' ]\d{3})(?:\.\d+)?${EXPONENT}$`),
  ",": new RegExp(String.raw`^(?:\d*|[1-9]\d{0,2}(?:[.' ]\d{3})+)(?:,\d+)?${EXPONENT}$`),
};

/** The source of a pattern for a number's digits in running text. */
export const digitsPattern = (decimals = "+") =>
  String.raw`\d{1,3}(?:[ '’]\d{3})+(?:[.,]\d${decimals})?(?!\d)|\d+(?:[.,]\d+)*`;

/** Digits from running text, without the spaces and apostrophes that group them and the zeros that pad them. */
export const compactDigits = (digits: string): string => digits.replace(/[ '’]|^0+(?=[1-9])/g, "");

export const fitsMark = (digits: string, mark: DecimalMark): boolean => FORMS[mark].test(digits);

/**
 * Each way to read some digits, without grouping and with a decimal point. The reading by the `usual` decimal mark comes
 * first: "1,500" gives "1500" and "1.500", "1,5" gives "1.5" alone, and "4.2.1" nothing.
 */
export function plainDigits(digits: string, usual: DecimalMark = "."): string[] {
  const marks = ([usual, usual === "." ? "," : "."] as const).filter((mark) => fitsMark(digits, mark));
  return marks.map((mark) => digits.replace(mark === "." ? /[,' ]/g : /[.' ]/g, "").replace(",", "."));
}

/** Zero stays zero, and never becomes -0. */
export const signed = (value: number, isNegative: boolean): number => (isNegative && value !== 0 ? -value : value);
