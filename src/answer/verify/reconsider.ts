import type { Traced } from "./exact-facts.js";
import type { Opinion } from "./second-opinion.js";
import type { Verdict } from "./verdict.js";

/** What becomes of a doubted sentence after the second opinion. An opinion without a real quote confirms nothing. */
export function reconsider(verdict: Verdict, { finding, quoted }: Opinion, traced: Traced): Verdict {
  if (finding === "no claim") {
    const mayBeRemark =
      verdict.fault === "unsupported" || traced.claim.isFrame || traced.claim.written.markers.length === 0;
    const hasOwnFacts = traced.unexplained.length > 0 || traced.claim.saysYes !== undefined;
    return mayBeRemark && !hasOwnFacts && !verdict.grounds[0]?.isSuspect
      ? { outcome: "neutral", grounds: [] }
      : verdict;
  }
  if (quoted.length === 0 || finding === "unsupported")
    return verdict.isWeak ? { outcome: "unconfirmed", fault: "unsupported", grounds: verdict.grounds } : verdict;
  if (finding === "contradicted") return { outcome: "leftOut", fault: "contradicted", grounds: quoted };

  // A model that obeyed a file's orders may well confirm them.
  if (quoted.some(({ isSuspect }) => isSuspect) || (traced.doubt?.fault === "identifier")) return verdict;
  if (traced.unexplained.length === 0)
    return { outcome: traced.claim.isFrame ? "neutral" : "confirmed", grounds: quoted };
  if (traced.claim.arithmetic.expressions.length > 0) return verdict;
  // A figure may be a count, or "a fortnight" in digits. It may not replace one that the quote gives.
  const given = quoted.flatMap(({ facts }) => facts.figures);
  const rivalsOf = (unit?: string) => given.filter((figure) => unit && figure.unit === unit).length;
  if (traced.unexplained.some(({ unit }) => rivalsOf(unit) === 1)) return verdict;
  const isAmount = traced.unexplained.some(({ unit }) => rivalsOf(unit) > 0 || /[$£€¥]/.test(unit ?? ""));
  return isAmount
    ? { outcome: "unconfirmed", fault: "figure", grounds: quoted }
    : { outcome: "confirmed", grounds: quoted };
}
