/** Questions about rules, reasons, ways and wording. No query answers one, whatever columns it names. */
const ABOUT_TEXT =
  /^\W*(why|what(?: is|['’]s) an?|how (do|does|can|should|to|is|are)|explain|describe|define)\b|\b(must|should|shall|may (i|we|an?|be|not|give|take|use|have)|can(?! you)|cannot|allowed|permitted|entitled|eligible|required?|policy|policies|procedure|rules?|says?|said|think|thought|feel|opinions?|complain\w*)\b|\bmean\W*$/i;

export const isAboutText = (question: string): boolean => ABOUT_TEXT.test(question);

/** A question with its signs and contractions spelt out, since only words are looked up. */
export const spelt = (question: string): string =>
  question
    .replace(/(?<=^how many \w+ )(say|talk about|are about)\b/i, "mention")
    .replace(/(?<=^(?:list|show)\b.*)\border(?:ed)? by(?= \p{Ll})/iu, "sorted by")
    .replace(/\bdistribution of(?!.* by )/i, "count by")
    .replace(/(?<=\d) years? (old|of age)\b/gi, " age")
    .replace(/\bcan['’]t\b/gi, "cannot")
    .replace(/n['’]t\b/gi, " not")
    .replace(/['’](ve|re)\b/gi, "")
    .replace(/\bi['’]d\b/gi, "I would")
    .replace(/ ?(>=|≥) ?/g, " at least ")
    .replace(/ ?(<=|≤) ?/g, " at most ")
    .replace(/ ?(!=|<>|≠) ?/g, " not ")
    .replace(/ ?> ?/g, " over ")
    .replace(/ ?< ?/g, " under ")
    .replace(/(?<=\d)\+(?= |$)/g, " or more");
