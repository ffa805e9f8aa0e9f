import { isFigureCell, type LineCell } from "../cells.js";

/** A year, perhaps with a footnote's mark, or a range of years. */
const YEAR = /^(19|20)\d\d( ?[-–/] ?(\d\d){1,2})?( ?\(\w\))*$/;
const DATE = /^\d{1,4}([-/.])\d{1,2}\1\d{2,4}$/;
/** What may stand beside an amount: a footnote's mark, a multiple's "x" or a currency's code. */
const TRIMMINGS = /(?<=[\d)%—]) ?(\(\w{1,2}\)|\*)+$| ?x$|^[A-Z]{3} | [A-Z]{3}$/g;
const SCALE = String.raw`\b(thousands?|millions?|billions?|000s|tausend|millionen|mio|milliers|miles|millones|тыс|млн)(?!\p{L})`;
const NAMES_SCALE = new RegExp(SCALE, "iu");
const BRACKETED_SCALE = new RegExp(String.raw`\([^()\d]{0,60}${SCALE}[^()]{0,90}\)`, "iu");
/** Longer than "Dollars and shares in millions, except per share amounts and where otherwise noted". */
const MAX_UNITS_CHARS = 120;

export const isYear = (text: string): boolean => YEAR.test(text);

/** A figure that is a table's content. Years and dates are as likely to head a column. */
export const isAmount = (text: string): boolean =>
  !isYear(text) && !DATE.test(text) && !/^[$€£¥%]$/.test(text) && isFigureCell(text.replace(TRIMMINGS, ""));

export const hasAmounts = (cells: LineCell[]): boolean => cells.slice(1).some(({ text }) => isAmount(text));

/** Whether a line says nothing but what a table's figures count in, as "(in millions)" does. */
export const isUnits = (text: string): boolean =>
  text.length <= MAX_UNITS_CHARS && NAMES_SCALE.test(text) && /^\(.*\)$|^(\S+ ){0,3}in [^\d.:]+$/i.test(text);

/** The units that a sentence or a title gives in brackets. */
export const unitsIn = (text: string): string | undefined => BRACKETED_SCALE.exec(text)?.[0];
