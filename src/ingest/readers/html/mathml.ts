import { fraction, joinTerms, plainLetters, root, scripted, type Term } from "../formula.js";
import { childrenOf, textIn, type Element } from "../markup.js";

const TOKENS = new Set(["mi", "mn", "mo", "ms", "mtext"]);
const UNSEEN = new Set(["annotation", "annotation-xml", "mphantom"]);

function termOf(element: Element): Term {
  const { name, attributes } = element;
  if (TOKENS.has(name)) return { text: plainLetters(textIn(element).trim()) };
  const terms = UNSEEN.has(name) ? [] : childrenOf(element).map(termOf);
  const texts = terms.map(({ text }) => text);
  const [first = "", second = "", third = ""] = texts;
  switch (name) {
    case "mfrac":
      // Without its line it is a binomial coefficient.
      return Number.parseFloat(attributes.linethickness ?? "") === 0
        ? { text: `${first}; ${second}` }
        : fraction(first, second);
    case "mover":
      return attributes.accent === "true" ? { text: first + second } : scripted(first, "", second);
    case "msup":
      return scripted(first, "", second);
    case "msub":
    case "munder":
    case "msubsup":
    case "munderover":
      return scripted(first, second, third);
    case "msqrt":
      return root(joinTerms(terms), "");
    case "mroot":
      return root(first, second);
    case "mfenced":
      return { text: `${attributes.open ?? "("}${texts.join(",")}${attributes.close ?? ")"}` };
    case "mtable":
      return { text: texts.join("; ") };
    case "mtr":
      return { text: texts.join(", ") };
    default:
      return terms.length === 1 && terms[0] ? terms[0] : { text: joinTerms(terms) };
  }
}

/** A formula in MathML on one line. */
export const mathMlText = (math: Element): string => termOf(math).text;
