import { detectLanguage } from "../../core/language.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import type { Traced } from "./exact-facts.js";
import { isCurrency, type WrittenFigure } from "./figures.js";
import type { Opinion } from "./second-opinion.js";
import type { EvidenceLine } from "./source-lines.js";
import type { Verdict } from "./verdict.js";

/** A code this short, such as "Q3", may abbreviate words of the source. */
const ABBREVIATION_CHARS = 3;

/** What becomes of a doubted sentence after the second opinion. An opinion without a real quote confirms nothing. */
export function reconsider(verdict: Verdict, { finding, quoted }: Opinion, traced: Traced): Verdict {
  if (finding === "no claim") return withNoClaim(verdict, traced);
  if (finding === "unsupported" || quoted.length === 0) {
    const isShaken = verdict.outcome === "confirmed" || (verdict.outcome === "neutral" && finding !== "supported");
    return isShaken ? { outcome: "unconfirmed", fault: "unsupported", grounds: verdict.grounds } : verdict;
  }
  if (finding === "contradicted") return { outcome: "leftOut", fault: "contradicted", grounds: quoted };

  // A model that obeyed a file's orders may well confirm them.
  if (quoted.some(({ isSuspect }) => isSuspect) || replacesFact(traced, quoted)) return verdict;
  if (hasUnprovenAmount(traced, quoted) || (verdict.outcome === "leftOut" && isUnrelated(traced, quoted)))
    return { outcome: "unconfirmed", fault: verdict.fault, grounds: quoted };
  return { outcome: traced.claim.isFrame ? "neutral" : "confirmed", grounds: quoted };
}

/** "No claim" needs no quote, so it is believed only of a sentence with no fact of its own. */
function withNoClaim(verdict: Verdict, { claim, unexplained }: Traced): Verdict {
  const { outcome, fault, grounds } = verdict;
  if (unexplained.length > 0 || claim.saysYes !== undefined || grounds[0]?.isSuspect) return verdict;
  const neutral: Verdict = { outcome: "neutral", grounds: [] };
  const isUncited = claim.isFrame || claim.written.markers.length === 0;
  if (outcome !== "leftOut") return isUncited || fault === "unsupported" ? neutral : verdict;
  if (!isUncited || (fault !== "unsupported" && fault !== "contradicted")) return verdict;
  // The entailment model takes many a lead-in, and many a remark on what the files lack, for a contradiction.
  return fault === "unsupported" || claim.isFrame ? neutral : { outcome: "unconfirmed", fault, grounds: [] };
}

/** A figure with no origin may be a count, or "a fortnight" in digits. It may not stand for the one that the quote gives. */
function replacesFact({ claim, unexplained, doubt, stated }: Traced, quoted: readonly EvidenceLine[]): boolean {
  const codes = claim.facts.identifiers.filter((code) => !stated.facts.identifiers.includes(code));
  const isOtherCode = quoted.some(({ facts }) =>
    facts.identifiers.some((code) => !claim.facts.identifiers.includes(code)),
  );
  if (doubt?.fault === "identifier" && (isOtherCode || codes.some(({ length }) => length > ABBREVIATION_CHARS)))
    return true;
  // In "25 − 12 is 14" the figure with no origin is a wrong result.
  const isResult = (figure: WrittenFigure) =>
    claim.arithmetic.expressions.length > 0 && claim.facts.figures.includes(figure);
  return unexplained.some((figure) => isResult(figure) || countOfUnit(quoted, figure.unit) === 1);
}

const hasUnprovenAmount = ({ unexplained }: Traced, quoted: readonly EvidenceLine[]) =>
  unexplained.some(({ unit }) => countOfUnit(quoted, unit) > 0 || isCurrency(unit));

const countOfUnit = (lines: readonly EvidenceLine[], unit?: string) =>
  lines.flatMap(({ facts }) => facts.figures).filter((figure) => unit && figure.unit === unit).length;

/** The quote is in the sentence's language, and has not one of its words. */
function isUnrelated({ claim }: Traced, quoted: readonly EvidenceLine[]): boolean {
  const languages = [claim.text, quoted.map(({ text }) => text).join(" ")].map((text) => detectLanguage(text) ?? "en");
  const stems = topicWordsOf(claim.text).map(stemOf);
  return (
    languages[0] === languages[1] &&
    stems.length > 0 &&
    !quoted.some((line) => stems.some((stem) => line.stems.has(stem)))
  );
}
