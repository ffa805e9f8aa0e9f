import type { EvidenceLine } from "./source-lines.js";

export type Fault = "address" | "identifier" | "date" | "figure" | "name" | "contradicted" | "unsupported";

/** What becomes of a sentence. */
export interface Verdict {
  /** `neutral` is shown as it is, since it claims nothing of the files. */
  outcome: "confirmed" | "neutral" | "unconfirmed" | "leftOut";
  fault?: Fault;
  grounds: readonly EvidenceLine[];
  /** No second opinion can change it. */
  isFinal?: boolean;
}

const SEVERITY: Verdict["outcome"][] = ["neutral", "confirmed", "unconfirmed", "leftOut"];

export const isDoubted = ({ fault, isFinal }: Verdict) => fault !== undefined && !isFinal;

/** The first of the gravest. */
export const gravestOf = (first: Verdict, ...others: (Verdict | undefined)[]): Verdict =>
  others.reduce<Verdict>(
    (gravest, other) =>
      other && SEVERITY.indexOf(other.outcome) > SEVERITY.indexOf(gravest.outcome) ? other : gravest,
    first,
  );
