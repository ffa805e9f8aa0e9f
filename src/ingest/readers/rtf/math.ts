import { findAll, type Element } from "../markup.js";
import { equationText } from "../office/equation.js";
import { SKIPPED, type Destination } from "./destination.js";

/** RTF writes Office Math's elements as groups, with "m" before each name. */
function elementDestination(element: Element): Destination {
  return {
    open(word) {
      if (word === "mmathPict") return SKIPPED;
      if (!word.startsWith("m")) return undefined;
      const child: Element = { name: word.slice(1), attributes: {}, children: [] };
      element.children.push(child);
      return elementDestination(child);
    },
    text(text) {
      if (element.name === "r") element.children.push({ name: "t", attributes: {}, children: [text] });
      else element.attributes[":val"] = (element.attributes[":val"] ?? "") + text.trim();
    },
  };
}

/** The destination of \mmath. */
export function mathDestination(use: (text: string) => void): Destination {
  const math: Element = { name: "oMathPara", attributes: {}, children: [] };
  return { ...elementDestination(math), close: () => use(findEquations(math)) };
}

const findEquations = (math: Element) =>
  findAll(math, "oMath")
    .map((equation) => equationText(equation))
    .join("; ");
