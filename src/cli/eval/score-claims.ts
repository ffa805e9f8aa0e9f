import type { Docent } from "../../docent.js";
import type { SetClaim } from "./read-set.js";
import { percentOf, type Miss, type OnProgress, type EvalReport } from "./report.js";

const FIGURES = {
  supported: "supported_kept",
  "not-supported": "unsupported_caught",
  "partially-supported": "partly_caught",
} as const;

/** Puts each claim through the check that every generated sentence must pass. */
export async function scoreClaims(
  docent: Docent,
  claims: readonly SetClaim[],
  onProgress: OnProgress,
): Promise<EvalReport> {
  const outcomes: { figure: string; right: boolean }[] = [];
  const misses: Miss[] = [];
  for (const { id, label, claim, evidence } of claims) {
    onProgress("Checking", outcomes.length, claims.length);
    const fault = await docent.check(claim, evidence);
    const [figure, right] = [FIGURES[label], (fault === undefined) === (label === "supported")];
    outcomes.push({ figure, right });
    if (!right) misses.push({ id, figure, asked: claim, expected: label, got: fault ? `dropped (${fault})` : "kept" });
  }
  const percent = (name: string) =>
    percentOf(outcomes.filter(({ figure }) => figure === name).map(({ right }) => right));
  return { figures: Object.fromEntries(Object.values(FIGURES).map((name) => [name, percent(name)])), misses };
}
