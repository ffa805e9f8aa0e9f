import { boundsOf, isSameFigure, isWithin } from "./bounds.js";
import { factsOf } from "./figures.js";

/** In the languages that Docent speaks. "No. 5" is a number. */
const YES_OR_NO =
  /^(?:(yes|ja|sí|oui|да|نعم|是的?)|no(?!\. ?\d)|nein|non|нет|لا|不是?|否)(?:\s*[,.:;!，。،]|\s*[—–]|\s-\s|$)\s*/iu;
const POLAR_QUESTION =
  /(?:^|[.,;:!?] +)(?:(?:and|so|but) )?(do|does|did|is|are|am|was|were|can|could|may|must|should|will|would|has|have) ([^.?!]+(?:\.\d[^.?!]*)?)[?.]?\s*$/i;
const PRONOUNS = ["i", "we", "you", "he", "she", "it", "they", "there"];
/** The verbs that a statement drops or changes. */
const AUXILIARIES: Record<string, string[]> = { do: [], does: [], am: ["are"] };

export function splitYesOrNo(sentence: string): { saysYes?: boolean; rest: string } {
  const match = YES_OR_NO.exec(sentence);
  if (!match) return { rest: sentence };
  return { saysYes: match[1] !== undefined, rest: sentence.slice(match[0].length) };
}

/** What "Yes" asserts: "Can I park here?" gives "You can park here." Only an English yes-or-no question gives anything. */
export function assertionOf(question: string): string | undefined {
  const [, verb = "", rest] = POLAR_QUESTION.exec(question) ?? [];
  if (!rest) return undefined;
  const [subject = "", ...words] = rest.split(" ");
  // Where a longer subject ends is not known. The entailment model reads the sentence well enough without its verb.
  if (!PRONOUNS.includes(subject.toLowerCase()) || words.length === 0) return `${rest}.`;
  const auxiliary = AUXILIARIES[verb.toLowerCase()] ?? [verb.toLowerCase()];
  const statement = [subject.toLowerCase() === "i" ? "You" : subject, ...auxiliary, ...words].join(" ");
  return `${statement.replace(/\bmy\b/g, "your")}.`;
}

/**
 * Holds a figure of the question against the evidence's figures of its unit. Gives whether it keeps within their
 * bounds, "unknown" if they differ and set none, and nothing if there is no such figure.
 */
export function keepsBounds(question: string, evidence: readonly string[]): boolean | "unknown" | undefined {
  const given = evidence.flatMap((text) => factsOf(text).figures);
  const asked = factsOf(question).figures.find(
    (figure) =>
      figure.unit &&
      given.some(({ unit }) => unit === figure.unit) &&
      !given.some((each) => isSameFigure(each, figure)),
  );
  if (!asked) return undefined;
  const bounds = evidence.flatMap(boundsOf).filter(({ figure }) => figure.unit === asked.unit);
  const answers = new Set(bounds.map((bound) => isWithin(asked, bound)));
  return answers.size === 1 ? answers.has(true) : "unknown";
}
