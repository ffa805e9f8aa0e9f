import type { EvidenceLine } from "./source-lines.js";

export type Fault = "address" | "identifier" | "date" | "figure" | "name" | "contradicted" | "unsupported";

/** What becomes of a sentence. */
export interface Verdict {
  /** `neutral` is shown as it is, since it claims nothing of the files. */
  outcome: "confirmed" | "neutral" | "unconfirmed" | "leftOut";
  fault?: Fault;
  grounds: readonly EvidenceLine[];
  /** It passed, but without being entailed, so a second opinion is sought if there is one. */
  isWeak?: boolean;
  /** No second opinion can change it. */
  isFinal?: boolean;
}

const SEVERITY: Verdict["outcome"][] = ["neutral", "confirmed", "unconfirmed", "leftOut"];

export const isDoubted = ({ fault, isWeak = false, isFinal }: Verdict) => (fault !== undefined || isWeak) && !isFinal;

const severityOf = ({ outcome, isWeak }: Verdict) => SEVERITY.indexOf(outcome) + (isWeak ? 0.5 : 0);

/** The first of the gravest. */
export function gravestOf(first: Verdict, ...others: (Verdict | undefined)[]): Verdict;
export function gravestOf(...verdicts: (Verdict | undefined)[]): Verdict | undefined;
export function gravestOf(...verdicts: (Verdict | undefined)[]): Verdict | undefined {
  return verdicts.flatMap((verdict) => verdict ?? []).sort((a, b) => severityOf(b) - severityOf(a))[0];
}
