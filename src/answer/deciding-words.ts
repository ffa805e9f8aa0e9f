import type { Excerpt } from "./excerpt.js";
import type { Deciding } from "./quoted-parts.js";

const segmenter = new Intl.Segmenter("en", { granularity: "word" });

/** Fewer words in a row are shared by chance. */
const MIN_WORDS = 3;

const wordsIn = (text: string) =>
  [...segmenter.segment(text)]
    .filter(({ isWordLike }) => isWordLike)
    .map(({ segment, index }) => ({ word: segment.toLowerCase(), start: index, end: index + segment.length }));

const isFigure = (word: string) => word >= "0" && word < ":";

/** What a written sentence took from its grounds: their figures, or else their longest run of words. */
export function decidingWords(sentence: string, grounds: readonly Excerpt[]): Deciding[] {
  const written = grounds.length > 0 ? wordsIn(sentence).map(({ word }) => word) : [];
  const figures: Deciding[] = [];
  let longest: { count: number; deciding: Deciding[] } = { count: MIN_WORDS - 1, deciding: [] };
  for (const excerpt of grounds) {
    if (excerpt.block.kind === "heading" || (excerpt.block.kind === "row" && excerpt.block.header)) continue;
    const words = wordsIn(excerpt.text);
    // For each written word, the length of the shared run that ends there and at the excerpt's present word.
    let runs: number[] = [];
    for (const [at, { word, start, end }] of words.entries()) {
      if (isFigure(word) && written.includes(word)) figures.push({ excerpt, start, end });
      runs = written.map((own, index) => (own === word ? (runs[index - 1] ?? 0) + 1 : 0));
      const count = Math.max(...runs);
      if (count > longest.count)
        longest = { count, deciding: [{ excerpt, start: words[at + 1 - count]?.start ?? 0, end }] };
    }
  }
  return figures.length > 0 ? figures : longest.deciding;
}
