import { z } from "zod";
import { evaluate } from "../../verify/arithmetic.js";
import { tool } from "./tool.js";

/** More digits than a double holds exactly are noise: 0.1 + 0.2 is 0.3. */
const DIGITS = 12;

export const calculateTool = tool(
  "calculate",
  "Works out arithmetic exactly: + - * / ^ ( ), sum, average, min, max, round, abs, sqrt.",
  z.object({ expression: z.string().max(2000) }),
  ({ expression }, { run, call }) => {
    const text = `${expression} = ${Number(evaluate(expression).toPrecision(DIGITS))}`;
    run.notes.push(text);
    run.calculations.push(call);
    return text;
  },
);
