import { stemOf, wordsOf } from "../../search/words.js";

const DENIAL =
  /\b(not|no|never|none|neither|nor|cannot|without|nobody|nothing|unable|prohibit(s|ed)?|forbid(s|den)?|bann?ed|barred|disallow(s|ed)?|exclud(es?|ed|ing)|ineligible|unavailable|exempt)\b|n['’]t\b|\bnon-?(?=[a-z]{4})/gi;
/** Phrases whose "not" or "no" denies nothing, or only sets a bound. */
const NO_DENIAL =
  /\b(not (only|just|until|limited to)|(no|not) (more|less|fewer|later|earlier|longer|greater) than|not (to )?exceed\w*|or not|no\. ?\d|no matter)|(\bnot|\bcannot|n['’]t)(?=( \w+){1,3} (more|less|fewer) than \W?\d)|^(yes|no)\b[,.:;]/gi;

/** Pairs that turn a statement round while its other words stay. Each side lists words of one meaning. */
const OPPOSITES = [
  "increase rise rose risen grow grew raise higher / decrease fall fell fallen decline drop reduce lower",
  "more above maximum most / less fewer below minimum least fewest",
  "before earlier prior / after later",
  "begin began start open / end finish close stop",
  "first earliest / last latest final",
  "required mandatory compulsory must / optional voluntary",
  "approve accept agree grant support allow / reject deny refuse oppose",
  "profit gain win won victory / loss lose lost defeat",
  "success succeed / failure fail",
  "include / exclude",
  "enable / disable",
  "inside internal / outside external",
  "large largest big biggest high highest / small smallest low lowest",
  "long longest / short shortest",
  "strong strength / weak weakness",
  "majority major / minority minor",
  "public / private",
  "buy bought import / sell sold export",
  "north northern / south southern",
  "east eastern / west western",
  "oldest older / youngest younger newest",
  "best better / worst worse",
  "permanent / temporary",
  "always often common / rarely seldom rare",
].map((pair) => pair.split(" / ").map((side) => side.split(" ").map(stemOf)));

export const denies = (text: string) => text.replace(NO_DENIAL, " ").match(DENIAL) !== null;

/** One text has a word that the other lacks, and the other has its opposite in its place. */
export function hasOpposite(text: string, other: string): boolean {
  const [said, given] = [new Set(wordsOf(text).map(stemOf)), new Set(wordsOf(other).map(stemOf))];
  const only = (one: Set<string>, but: Set<string>) => (words: string[]) =>
    words.some((word) => one.has(word)) && !words.some((word) => but.has(word));
  const [onlySaid, onlyGiven] = [only(said, given), only(given, said)];
  const byPrefix = [...said, ...given].flatMap((stem) => {
    const [, plain] = /^(?:un|dis|non|in(?=[aeod])|im(?=p)|il(?=l)|ir(?=r))(.{4,})/.exec(stem) ?? [];
    return plain ? [[[stem], [plain]]] : [];
  });
  return [...OPPOSITES, ...byPrefix].some(
    ([one = [], opposite = []]) => (onlySaid(one) && onlyGiven(opposite)) || (onlySaid(opposite) && onlyGiven(one)),
  );
}
