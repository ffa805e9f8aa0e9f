import type { Document } from "../../core/document.js";
import { ClaimReader } from "./claim.js";
import { Evidence } from "./evidence.js";
import { LocalCheck } from "./local-check.js";
import type { CheckModels } from "./check-models.js";
import type { Fault } from "./verdict.js";

/** The local check for a sentence and bare paragraphs. Gives a fault if an answer would mark it or leave it out. */
export async function checkClaim(
  models: CheckModels,
  text: string,
  paragraphs: readonly string[],
): Promise<Fault | undefined> {
  const blocks = paragraphs.map((paragraph) => ({ kind: "paragraph", text: paragraph }) as const);
  const source = {
    document: { id: "", file: "" } as Document,
    passage: { ordinal: 0, section: 0, headings: [], blocks },
  };
  const check = new LocalCheck(models, new Evidence({ question: "", earlier: [], notes: [], sources: [source] }));
  const claim = new ClaimReader().read({ text, markers: [1] });
  check.calculations.add(claim.arithmetic.expressions, claim.facts.figures);
  return (await check.judge(check.trace(claim))).fault;
}
