/** A title in the body's font is recognised by its wording alone, so it must be short. */
const MAX_TITLE_CHARS = 80;
const MAX_TITLE_WORDS = 11;
/** Title case leaves "of", "and" and "with" small, but hardly any longer word. */
const MAX_SMALL_WORD_CHARS = 4;
/** A title of up to this many words needs a capital only at its start. */
const FEW_WORDS = 3;

export const endsSentence = (text: string): boolean => /[.!?:。！？：؟]["'”’)\]]*$/.test(text.slice(-6));

/** Whether a line is worded like a title: short, capitalised, and neither a sentence nor a label with its value. */
export function isTitleLike(text: string): boolean {
  if (text.length > MAX_TITLE_CHARS || /[.,;:!。，]["”’]?$|[@|$€£%=]|: .*\d|\d{5}|:\/\//.test(text)) return false;
  if (!/^[\d.]* ?\p{Lu}/u.test(text) || !/\p{L}{3}/u.test(text)) return false;
  const words = text.split(" ");
  const small = words.filter((word) => word.length > MAX_SMALL_WORD_CHARS && /^\p{Ll}/u.test(word));
  const hasCapitals = words.filter((word) => /^\p{Lu}/u.test(word)).length * 2 >= words.length;
  return words.length <= FEW_WORDS || (words.length <= MAX_TITLE_WORDS && small.length === 0 && hasCapitals);
}

/** It starts with a small letter, or with one of a script that has no capitals. */
export const startsMidSentence = (text: string): boolean => /^[\p{Ll}\p{Lo}]/u.test(text);
