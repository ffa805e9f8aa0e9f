const CLAUSE_END =
  /[;()]|\s[—–-]\s|—|,\s|\b(?:but|however|although|though|while|whereas|unless|except|if|because|and)\b/i;
const NEGATION = /\b(not|no|never|none|neither|nor|cannot|nothing)\b|n['’]t\b/i;

/** An English sentence, cut at its commas and conjunctions. */
export const clausesOf = (sentence: string): string[] => sentence.split(CLAUSE_END).filter((clause) => clause.trim());

export const isNegated = (clause: string): boolean => NEGATION.test(clause);
