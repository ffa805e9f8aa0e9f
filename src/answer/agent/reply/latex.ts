import { hasDigit } from "../../../search/characters.js";
import { singleSpaced } from "../../plain-text.js";

const SIGNS = new Map(
  Object.entries({
    times: "×",
    cdot: "×",
    div: "÷",
    pm: "±",
    approx: "≈",
    simeq: "≈",
    sim: "~",
    ne: "≠",
    neq: "≠",
    le: "≤",
    leq: "≤",
    ge: "≥",
    geq: "≥",
    lt: "<",
    gt: ">",
    to: "→",
    rightarrow: "→",
    Rightarrow: "⇒",
    implies: "⇒",
  }),
);
const SYMBOLS = new Map(
  Object.entries({
    Delta: "Δ",
    sum: "Σ",
    pi: "π",
    mu: "μ",
    sigma: "σ",
    infty: "∞",
    circ: "°",
    dots: "…",
    ldots: "…",
    cdots: "…",
    pounds: "£",
    euro: "€",
    quad: " ",
    qquad: " ",
    ",": " ",
    ";": " ",
    ":": " ",
    "!": "",
  }),
);
const FRACTIONS = ["frac", "cfrac", "dfrac", "tfrac"];
/** Commands that only set a size or a typeface. What they apply to stays. */
const STYLE = /^(left|right|[bB]igg?[lr]?|displaystyle|boxed|mbox|operatorname|underline|(text|math)[a-z]{0,6})$/;
const TOKEN = /\\(?:begin|end)\{[a-z*]+\}|\\\\\s*&?|\\[a-zA-Z]+|\\.|[^]/gu;
/** Deeper groups are read as flat text, so that endless braces cannot overflow the stack. */
const MAX_DEPTH = 20;

const DELIMITED = /\\\((.*?)(?:\\\)|$)|\\\[(.*?)(?:\\\]|$)|\$\$(?=.*[\\=^])(.+?)\$\$|^\s*\$\$(.*[\\=^].*)/g;
/** As in Pandoc, the closing dollar follows no space and precedes no digit. So two amounts are never a formula. */
const IN_DOLLARS = /(?<![\\\w$])\$(?![\s$])((?:\\.|[^$\\])+)(?<!\s)\$(?![\w$])/g;
const BRACED = String.raw`\{(?:[^{}]|\{[^{}]*\})*\}`;
/** Commands with no delimiters around them. After a letter, a backslash is more likely part of a path. */
const BARE = new RegExp(
  String.raw`(?<![\p{L}:\\])\\(?:[dt]?frac${BRACED}${BRACED}|text${BRACED}|(?:times|cdot|div|approx)(?![a-zA-Z\\]))`,
  "gu",
);

/** Rewrites the LaTeX in a line as plain arithmetic: `\(\frac{a + b}{2} \times c\)` becomes `(a + b) / 2 × c`. */
export function withoutLatex(line: string): string {
  return line
    .replace(IN_DOLLARS, (all, formula: string) => (/[\\^=]|^[a-z]$/i.test(formula) ? arithmeticOf(formula) : all))
    .replace(DELIMITED, (_, ...groups: (string | undefined)[]) => arithmeticOf(groups.slice(0, 4).join("")))
    .replace(BARE, (command) => (command.endsWith("}") ? arithmeticOf(command) : ` ${arithmeticOf(command)} `));
}

function arithmeticOf(formula: string): string {
  const tokens = (formula.match(TOKEN) ?? []).reverse();
  return singleSpaced(readGroup(tokens, 0))
    .replace(/([([]) | ([)\]%])/g, "$1$2")
    .replaceAll("^°", "°")
    .replace(/[; ]+$/, "")
    .trim();
}

/** Reads up to the brace that closes the group. `tokens` is a stack: the next one is its last. */
function readGroup(tokens: string[], depth: number): string {
  let text = "";
  let before = "";
  while (tokens.length > 0 && (tokens.at(-1) !== "}" || depth === 0)) {
    const isFraction = FRACTIONS.includes(tokens.at(-1)?.slice(1) ?? "");
    let term = readTerm(tokens, depth);
    if (isFraction && (before === "/" || before === "÷" || tokens.at(-1) === "^")) term = `(${term})`;
    else if (isFraction && hasDigit(before)) term = ` ${term}`;
    before = term.trim().at(-1) ?? before;
    text += term;
  }
  tokens.pop();
  return text;
}

function readTerm(tokens: string[], depth: number): string {
  const token = tokens.pop() ?? "";
  const argument = () => {
    while (tokens.at(-1) === " ") tokens.pop();
    return depth < MAX_DEPTH ? readTerm(tokens, depth + 1).trim() : "";
  };
  if (token === "{") return depth < MAX_DEPTH ? readGroup(tokens, depth + 1) : "";
  if (token === "}" || token.startsWith("\\begin{") || token.startsWith("\\end{")) return "";
  if (token === "~" || token === "&") return " ";
  if (token === "^") return `^${operand(argument())}`;
  if (token === "_") return ` ${argument()}`;
  if (token === "=") return " = ";
  // A new line that starts at the alignment mark goes on with the same equation.
  if (token.startsWith("\\\\")) return token.endsWith("&") ? " " : "; ";
  if (!token.startsWith("\\")) return token;

  const name = token.slice(1);
  if (FRACTIONS.includes(name)) return `${operand(argument())} / ${operand(argument())}`;
  if (name === "sqrt") {
    const degree = readOption(tokens);
    return degree ? `${operand(argument())}^(1/${degree})` : `√${operand(argument())}`;
  }
  if (STYLE.test(name)) return "";
  const sign = SIGNS.get(name);
  return sign ? ` ${sign} ` : (SYMBOLS.get(name) ?? name);
}

/** The `3` of `\sqrt[3]{x}`. */
function readOption(tokens: string[]): string {
  if (tokens.at(-1) !== "[") return "";
  return tokens
    .splice(Math.max(0, tokens.lastIndexOf("]")))
    .reverse()
    .slice(1, -1)
    .join("");
}

/** In brackets, if it holds an operator outside brackets of its own. */
function operand(text: string): string {
  return /.[-+−×÷*/±]/.test(text.replace(/\([^()]*\)/g, "x")) ? `(${text})` : text;
}
