import { factor, fraction, joinTerms, operand, plainLetters, root, scripted, type Term } from "../formula.js";
import { childOf, childrenOf, textIn, type Element } from "../markup.js";
import { struck } from "../clean.js";
import { isOn, valAt } from "./values.js";

/** Office Math (ECMA-376, part 1, 22.1) leaves a sign out where it is the usual one. */
const USUAL = { begChr: "(", endChr: ")", sepChr: "|", nary: "∫", acc: "\u0302" };

const rowOf = (element: Element | undefined): string => joinTerms(childrenOf(element).map(termOf));
const rowsOf = (element: Element): string[] => childrenOf(element, "e").map(rowOf);

function runText(run: Element): string {
  const text = plainLetters(childrenOf(run, "t").map(textIn).join(""));
  const isStruck = childrenOf(run, "rPr").some(
    (format) => isOn(childOf(format, "strike")) || format.attributes.strike?.endsWith("lStrike"),
  );
  return isStruck ? struck(text) : text;
}

function termOf(element: Element): Term {
  const { name } = element;
  const part = (child: string) => rowOf(childOf(element, child));
  const setting = (child: string) => valAt(element, `${name}Pr`, child);
  switch (name) {
    case "r":
      return { text: runText(element) };
    case "f":
      return setting("type") === "noBar"
        ? { text: `${part("num")}; ${part("den")}` }
        : fraction(part("num"), part("den"));
    case "d": {
      const inside = rowsOf(element).join(setting("sepChr") ?? USUAL.sepChr);
      const [opening, closing] = [setting("begChr") ?? USUAL.begChr, setting("endChr") ?? USUAL.endChr];
      // A list of cases has a brace on its left alone. On one line, its end must show too.
      return { text: `${opening}${inside}${opening === "{" && closing === "" ? "}" : closing}` };
    }
    case "sSup":
    case "sSub":
    case "sSubSup":
      return scripted(part("e"), part("sub"), part("sup"));
    case "sPre":
      return { text: `${scripted("", part("sub"), part("sup")).text} ${part("e")}` };
    case "limLow":
      return scripted(part("e"), part("lim"), "");
    case "limUpp":
      return scripted(part("e"), "", part("lim"));
    case "rad":
      return root(part("e"), part("deg"));
    case "nary":
      return { text: `${scripted(setting("chr") ?? USUAL.nary, part("sub"), part("sup")).text} ${factor(part("e"))}` };
    case "func": {
      const argument = operand(part("e"));
      return { text: `${part("fName")}${argument.startsWith("(") ? argument : `(${argument})`}` };
    }
    case "acc":
      return { text: `${operand(part("e"))}${setting("chr") ?? USUAL.acc}` };
    case "bar":
      return { text: `${operand(part("e"))}${setting("pos") === "top" ? "\u0305" : "\u0332"}` };
    case "m":
      return {
        text: childrenOf(element, "mr")
          .map((row) => rowsOf(row).join(", "))
          .join("; "),
      };
    case "eqArr":
      // An "&" only marks where the lines are aligned.
      return { text: rowsOf(element).join("; ").replaceAll("&", "") };
    case "oMathPara":
      return { text: childrenOf(element, "oMath").map(rowOf).join("; ") };
    default: {
      const isUnseen =
        name === "phant" && childOf(element, "phantPr", "show") && !isOn(childOf(element, "phantPr", "show"));
      return { text: isUnseen || name.endsWith("Pr") || name === "del" || name === "moveFrom" ? "" : rowOf(element) };
    }
  }
}

export const isEquation = ({ name }: Element): boolean => name === "oMath" || name === "oMathPara";

/** An equation of Word or PowerPoint on one line, such as "x=(-b±√(b²-4ac))/(2a)". */
export function equationText(equation: Element): string {
  // A fraction at the start must not run into a number before the equation.
  return `${childOf(equation, "f") === childrenOf(equation)[0] ? " " : ""}${termOf(equation).text}`;
}
