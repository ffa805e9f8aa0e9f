const list = (words: string) => words.split(" ");
const SMALL = list(
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen",
);
const SMALL_ORDINALS = list(
  "zeroth first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth",
);
const TENS = list("twenty thirty forty fifty sixty seventy eighty ninety");

const VALUES = new Map<string, number>([
  ...[SMALL, SMALL_ORDINALS].flatMap((words) => words.map((word, value) => [word, value] as const)),
  ...TENS.flatMap((word, index) => [word, word.replace(/y$/, "ieth")].map((form) => [form, 20 + 10 * index] as const)),
  ["dozen", 12],
  ["twice", 2],
]);

/** The numbers that are one word, up to "ninety". */
export const CARDINALS = [...SMALL, ...TENS];

export const SCALES: Record<string, number> = { thousand: 1e3, million: 1e6, billion: 1e9, trillion: 1e12 };
/** As they follow digits: "5k". */
export const SHORT_SCALES: Record<string, number> = { k: 1e3, m: 1e6, bn: 1e9 };

const BELOW_HUNDRED = `(?:(?:${TENS.join("|")})[ -](?:${[...SMALL.slice(1, 10), ...SMALL_ORDINALS.slice(1, 10)].join("|")})|${[...VALUES.keys()].join("|")})\\b`;
const BELOW_THOUSAND = `(?:(?:a|${BELOW_HUNDRED}) hundred\\b(?: (?:and )?${BELOW_HUNDRED})?|${BELOW_HUNDRED})`;
const SCALED = `(?:a|${BELOW_THOUSAND}) (?:${Object.keys(SCALES).join("|")})\\b`;

/** An English number in words, from "seven" to "two million three hundred and five". */
export const NUMBER_IN_WORDS = `\\b(?:${SCALED}(?: ${SCALED})*(?: (?:and )?${BELOW_THOUSAND})?|${BELOW_THOUSAND})`;

export function valueOfWords(text: string): number {
  let total = 0;
  let group = 0;
  for (const word of text.toLowerCase().split(/[ -]/)) {
    const scale = SCALES[word];
    if (scale) [total, group] = [total + (group || 1) * scale, 0];
    else if (word === "hundred") group = (group || 1) * 100;
    else group += VALUES.get(word) ?? 0;
  }
  return total + group;
}
