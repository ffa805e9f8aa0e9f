import { raised } from "./clean.js";

/** A number, a letter or a word, perhaps with an index or a power. Two or three letters may be a product. */
const ATOM = /^([\d.,]+%?|\p{L}|\p{L}{4,}|∞)(_[\p{L}\d]+)?[\p{No}⁻]*$/u;
const OPERATOR = /[-−+±∓×·⋅*÷/=<>≤≥→ ]/;
const OPENS_OPERAND = /^[\p{L}\d([{√∛∜∑∏∫]/u;
/** Equation editors store a slanted "x" as a character of its own, which no search for "x" would find. */
const STYLED_LETTER = /[\u{1D400}-\u{1D7FF}ℎⅆⅇⅈ]/gu;
/** Function application, invisible times and their like. */
const INVISIBLE_OPERATORS = new Set("\u2061\u2062\u2063\u2064");
const ROOTS = new Map(Object.entries({ "": "√", "2": "√", "3": "∛", "4": "∜" }));

/** A piece of a formula, written on one line. */
export interface Term {
  text: string;
  /** It would swallow an operand that follows, as "1/2" does before "x". */
  isOpen?: boolean;
}

export const plainLetters = (text: string): string =>
  Array.from(text.replace(STYLED_LETTER, (letter) => letter.normalize("NFKC")))
    .filter((sign) => !INVISIBLE_OPERATORS.has(sign))
    .join("");

/** What stands outside all brackets. */
function outsideBrackets(text: string): string {
  let [depth, outside] = [0, ""];
  for (const sign of text) {
    if ("([{".includes(sign)) outside += depth++ === 0 ? sign : "";
    else if (")]}".includes(sign)) depth--;
    else if (depth <= 0) outside += sign;
  }
  return outside;
}

/** In brackets, unless it is one thing already. */
export function operand(term: string): string {
  const text = term.trim();
  const outside = outsideBrackets(text);
  const isBracketed = "([{".includes(outside.charAt(0)) && ATOM.test(`x${outside.slice(1)}`) && outside.length < 3;
  return isBracketed || ATOM.test(text) ? text : `(${text})`;
}

/** In brackets if it is a sum or the like. */
export const factor = (text: string): string =>
  OPERATOR.test(outsideBrackets(text.trim())) ? `(${text.trim()})` : text.trim();

export const fraction = (above: string, below: string): Term => ({
  text: `${factor(above)}/${operand(below)}`,
  isOpen: true,
});

export function scripted(base: string, index: string, power: string): Term {
  const [low, high] = [index.trim(), power.trim().replace("−", "-")];
  const lifted = "′″*°".includes(high) ? high : raised(high);
  const isLifted = lifted !== high || "′″*°".includes(high);
  const below = low && `_${OPERATOR.test(low) ? operand(low) : low}`;
  return {
    text: `${factor(base)}${below}${isLifted ? lifted : `^${operand(power)}`}`,
    isOpen: high === "" ? low !== "" : !isLifted,
  };
}

export const root = (radicand: string, degree: string): Term => ({
  text: `${ROOTS.get(degree.trim()) ?? `root_${operand(degree)}`}(${radicand.trim()})`,
});

/** Terms in a row, parted where they would otherwise read as something else. */
export function joinTerms(all: Term[]): string {
  const terms = all.filter(({ text }) => text !== "");
  return terms
    .map(({ text, isOpen }, at) => {
      if (!isOpen) return text;
      const isFollowed = OPENS_OPERAND.test(terms[at + 1]?.text ?? "");
      if (!outsideBrackets(text).includes("/")) return isFollowed ? `${text} ` : text;
      const before = terms[at - 1]?.text.slice(-1) ?? " ";
      if (isFollowed || "/÷".includes(before)) return `(${text})`;
      // A whole number before a fraction, as in 1 1/2.
      return OPENS_OPERAND.test(before) && !"([{".includes(before) ? ` ${text}` : text;
    })
    .join("");
}
