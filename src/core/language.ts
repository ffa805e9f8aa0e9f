import { clearLeader, leadOf } from "./language-model.js";

/** Words that carry grammar and no topic. They hint at a text's language, and searches leave them out. */
const FUNCTION_WORDS = {
  en: `a about after again all also am an and any are as at be because been before being both but by can could did do does doing
    during each for from had has have having he her here hers him his how i if in into is it its just me might more most much
    many must my of on once only or other our out over own please s shall she should so some such t tell than that the their
    them then there these they this those through to too under until up us very was we were what when where whether which while
    who whom whose why will with would you your didn doesn don isn wasn weren aren hasn haven ll ve re`,
  de: `aber als am an auch auf aus bei bis da das dass dem den der des die diese diesem diesen dieser dieses durch ein eine einem
    einen einer eines er es fur gab gibt haben hat hatte hatten ich ihr ihre im in ist kann konnen man mein meine mit muss nach
    nicht noch oder pro sein seine sich sie sind uber um und unter viel viele vom von vor wann war waren warum was welche welchem
    welchen welcher welches wem wen wer werden wie wir wird wo wodurch wofur womit wurde wurden zu zum zur`,
  es: `a al como con cual cuales cuando cuanta cuantas cuanto cuantos de del donde el ella en entre era eran es esta estan este
    estos fue fueron ha han hay la las le lo los mas mi no o para pero por puede puedo que quien quienes se ser si sin sobre son
    su sus tiene tienen un una y`,
  fr: `a au aux avec ce ces cette combien comment d dans de des du elle en est et etait ete faut il ils j je l la le les leur mes
    mon n ne nous on ont ou par pas peut pour pourquoi puis qu quand que quel quelle quelles quels qui sa se ses son sont sur un
    une vous`,
  nl: `aan als bij dat de deze die dit door een en er hebben heeft het hoe hoeveel ik in is je kan met mijn moet naar niet of om op
    te van voor waar waarom wanneer was wat we welke werd wie wordt worden zijn`,
  it: `a al alla che chi come con cosa da dei del della delle di dove e gli ha hanno i il in la le lo nel nella non o per perche
    puo qual quale quali quando quanti quanto si sono su un una`,
  pt: `a ao as com como da das de do dos e em foi na nao nas no nos o onde os ou para pela pelo pode por quais qual quando quantos
    que quem sao se seu sua tem um uma`,
  ru: `а без бы был была были было быть в во где для до его ее если есть за и из или их к как какая какие каким каких какого какое
    какой каком какую когда кем кто ли между мне можно на не о об он она они от по почему при с сколько со у чего чем что это я`,
  ar: `أن أو أي أين إلى التي الذي الذين بعد بين تم على عن في قبل كان كانت كم كيف لا لم لماذا ما ماذا متى مع من هذا هذه هل هو هي و`,
  zh: `什么 多少 哪个 哪些 哪里 哪一 如何 怎么 怎样 为什 是什 是谁 是否 时候 么时 是多 有多 是哪 在哪 的是`,
  ja: `です ます すか とは は何 何で どの どこ いつ`,
};

/** A language that Docent has function words for. An answer reports one of these. */
export type Language = keyof typeof FUNCTION_WORDS;

/** Kana before Han, since Japanese uses both. */
const SCRIPTS: [Language, RegExp][] = [
  ["ja", /[\p{sc=Hiragana}\p{sc=Katakana}]/gu],
  ["zh", /\p{sc=Han}/gu],
  ["ru", /\p{sc=Cyrillic}{2,3}/gu],
  ["ar", /\p{sc=Arabic}{2,3}/gu],
];
const LATIN: Language[] = ["en", "de", "es", "fr", "nl", "it", "pt"];
/** This much of a text tells its language. */
const SAMPLE_CHARS = 2000;

const ONLY_ENGLISH = /^(?:the|and|that|this|with|from|what|which|who|when|where|why|how|does|should)$/i;
/** English prose has about twice this share of them. */
const ONLY_ENGLISH_SHARE = 0.05;
/**
 * By how much the model's score must lead to overrule the first guess: in Latin letters without and with accents, and in
 * another script, whose languages score close together. Below `kindred`, Danish is not told from Norwegian.
 */
const LEAD = { plain: 0.25, accented: 0.15, script: 0.015, kindred: 0.1 };
/** With fewer words than this besides its names, a text must read as the same language with and without them. */
const WORDS_OF_PROSE = 12;

const SETS = new Map(
  Object.entries(FUNCTION_WORDS).map(([language, words]) => [language, new Set(words.split(/\s+/))]),
);

/** Lower case, with no accents on Latin letters. */
export const fold = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/(?<=\p{sc=Latin})\p{M}+/gu, "")
    .normalize("NFC")
    .toLowerCase();

/** `word` is folded. A language without a list has no function words. */
export const isFunctionWord = (word: string, language = "en") => SETS.get(language)?.has(word) ?? false;

/** A first guess from a text's script and function words. It takes Polish for English, and Ukrainian for Russian. */
export function guessLanguage(text: string): Language | undefined {
  const sample = fold(text.slice(0, SAMPLE_CHARS));
  // "Per" is a function word of Italian, but English uses it as often: "per diem in Tokyo".
  const words = (sample.match(/\p{sc=Latin}+/gu) ?? []).filter((word) => word !== "per");
  const scores = LATIN.map((language) => words.filter((word) => isFunctionWord(word, language)).length);
  const best = Math.max(...scores);
  const script = SCRIPTS.find(([, pattern]) => (sample.match(pattern)?.length ?? 0) > 3 * best);
  if (script) return script[0];
  // One short word proves little: "de" and "pro" stand in English names and phrases too.
  return best > 1 || (best === 1 && scores[0] === 1) ? LATIN[scores.indexOf(best)] : undefined;
}

/** A text's words without the capitalised ones after the first. Most of those are names, which show no language. */
function commonWordsOf(text: string): string[] {
  const words = text.slice(0, SAMPLE_CHARS).match(/[\p{L}\p{M}]+/gu) ?? [];
  return words.filter((word, at) => at === 0 || !/^\p{Lu}/u.test(word));
}

/** Whether a text has enough of the function words that English shares with no other language. */
export function isPlainlyEnglish(text: string): boolean {
  const words = commonWordsOf(text);
  return words.filter((word) => ONLY_ENGLISH.test(word)).length > ONLY_ENGLISH_SHARE * words.length;
}

/**
 * The ISO 639-1 code of a text's language, "und" for an unknown script, or nothing if the text gives no clue, as a few
 * nouns do not. The n-gram model alone takes half of all terse English for something else, so the first guess stands
 * unless the model is clear.
 */
export function detectLanguage(text: string): string | undefined {
  const guess = guessLanguage(text);
  if (guess === "zh" || guess === "ja" || (guess === "en" && isPlainlyEnglish(text))) return guess;

  const sample = text.slice(0, SAMPLE_CHARS);
  const notLatin = sample.replace(/\p{sc=Latin}+/gu, " ");
  if (guess === "ru" || guess === "ar") return clearLeader(notLatin, guess, LEAD.script) ?? guess;
  if (2 * letterCountOf(notLatin) > letterCountOf(sample)) return clearLeader(notLatin, "en", 0) ?? "und";

  return detectInLatin(sample, guess);
}

function detectInLatin(sample: string, guess?: Language): string | undefined {
  const words = commonWordsOf(sample);
  const common = words.join(" ");
  const accented = /[^a-z ]/i.test(common);
  // A few short words without accents are too often English jargon, such as "pro rata bonus" or "usd eur fx rate".
  const saysEnough = accented ? words.length >= 3 : words.length >= 4 && letterCountOf(common) >= (guess ? 16 : 20);
  const leaderIn = (text: string) => clearLeader(text, guess ?? "en", accented ? LEAD.accented : LEAD.plain);
  const leader = saysEnough ? leaderIn(common) : undefined;
  if (leader && (words.length >= WORDS_OF_PROSE || leader === leaderIn(sample))) return leader;
  // Names and codes in English text are often function words elsewhere: "La", "de", "Los".
  const isEnglish = guess && guess !== "en" && [common, sample].every((text) => leadOf(text, "en", guess) > 0);
  return isEnglish ? "en" : guess;
}

const letterCountOf = (text: string) => text.match(/\p{L}/gu)?.length ?? 0;

/** A text's language if it is one that Docent knows. Nothing here does not mean English: ask `mayBeEnglish`. */
export function languageOf(text: string): Language | undefined {
  const language = detectLanguage(text);
  return language && SETS.has(language) ? (language as Language) : undefined;
}

/** Whether the English models and stemmer should get a text: it is English, or shows no language. */
export const mayBeEnglish = (text: string) => (detectLanguage(text) ?? "en") === "en";

/** Whether a text that seems to be in `own` is surely not in `other`. */
export function isForeignTo(text: string, own: string | undefined, other: string | undefined): boolean {
  if (!own || !other || own === other || other === "und") return false;
  return (SETS.has(own) && SETS.has(other)) || leadOf(text, own, other) > LEAD.kindred;
}

/** A character of a script that puts no spaces between words. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]/u;
