import type { Document } from "../../core/document.js";
import { excerptsOf } from "../excerpt.js";
import { check, type Fault } from "./check.js";
import { Evidence, evidenceLineOf } from "./evidence.js";

/** The check for a sentence and bare paragraphs, outside any answer. Gives the fault, or nothing if it passes. */
export async function checkClaim(
  models: Parameters<typeof check>[0],
  claim: string,
  paragraphs: readonly string[],
): Promise<Fault | undefined> {
  const blocks = paragraphs.map((text) => ({ kind: "paragraph", text }) as const);
  const source = {
    document: { id: "", file: "" } as Document,
    passage: { ordinal: 0, section: 0, headings: [], blocks },
  };
  return (await check(models, claim, new Evidence(excerptsOf(source).map(evidenceLineOf)))).fault;
}
