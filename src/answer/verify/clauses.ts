const CLAUSE_END =
  /[;()]|\s[—–-]\s|—|,\s|\b(?:but|however|although|though|while|whereas|unless|except|if|because|and)\b/i;
const NEGATION = /\b(not|no|never|none|neither|nor|cannot|nothing)\b|n['’]t\b/i;

/** An English sentence, cut at its commas and conjunctions. */
export const splitClauses = (sentence: string): string[] =>
  sentence.split(CLAUSE_END).filter((clause) => clause.trim());

export const isNegated = (clause: string): boolean => NEGATION.test(clause);

/** Whether one text has "unpaid" where the other has only "paid", and no "not" makes up for it. */
export function differsByPrefix(text: string, other: string): boolean {
  if (isNegated(text) || isNegated(other)) return false;
  const wordsIn = (each: string) => new Set(each.toLowerCase().match(/[a-z-]+/g));
  const negates = (one: Set<string>, but: Set<string>) =>
    [...but]
      .filter((plain) => plain.length >= 4 && !one.has(plain))
      .flatMap((plain) => [`un${plain}`, `non${plain}`, `non-${plain}`])
      .some((word) => one.has(word) && !but.has(word));
  return negates(wordsIn(text), wordsIn(other)) || negates(wordsIn(other), wordsIn(text));
}
