import { PhrasedError } from "../../core/i18n/words.js";
import { fold } from "../../core/language.js";

const ENGLISH = new Intl.DisplayNames("en", { type: "language", fallback: "none" });
const LETTERS = Array.from({ length: 26 }, (_, at) => String.fromCharCode(97 + at));
/** Translator has two kinds of Chinese, and no plain "zh". */
const USUAL: Record<string, string> = { zh: "zh-Hans", "zh-CN": "zh-Hans", "zh-TW": "zh-Hant", no: "nb" };

/** "French" for "fr". Nothing for what is no language's tag. */
export function nameOfLanguage(tag: string): string | undefined {
  try {
    return ENGLISH.of(tag) ?? ENGLISH.of(new Intl.Locale(tag).language);
  } catch {
    return undefined;
  }
}

function tagOf(given: string): string | undefined {
  if (/^[a-z]{2,3}(-[a-z]{2,4})*$/i.test(given) && nameOfLanguage(given)) return Intl.getCanonicalLocales(given)[0];
  const tags = [
    ...LETTERS.flatMap((first) => LETTERS.map((second) => first + second)),
    "zh-Hans",
    "zh-Hant",
    "fil",
    "yue",
  ];
  const named = tags.find((tag) => fold(nameOfLanguage(tag) ?? "") === fold(given));
  return named && Intl.getCanonicalLocales(named)[0];
}

/** The tags of a list such as "zh-Hans, fr and Welsh". */
export function languagesIn(list: string): string[] {
  const given = list
    .split(/\s*(?:[,;]|\band\b)\s*/i)
    .flatMap((part) => (tagOf(part.trim()) ? part.trim() : part.split(/\s+/)))
    .filter(Boolean);
  const tags = given.map((name) => {
    const tag = tagOf(name);
    if (tag) return USUAL[tag] ?? tag;
    throw new PhrasedError("input", "enrichNoSuchLanguage", { text: name });
  });
  if (tags.length === 0) throw new PhrasedError("input", "enrichNameLanguage");
  return [...new Set(tags)];
}
