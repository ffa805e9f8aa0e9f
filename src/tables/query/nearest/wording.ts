// Tells what a request means by the example sentence that is nearest to it.
import { wordsOfName } from "../../../core/context.js";
import { orElse } from "../../../core/errors.js";
import type { Embedder } from "../../../core/ports/models.js";
import { wordsOfColumn } from "../../../core/table-columns.js";
import { cosineOf } from "../../../core/vectors.js";
import { cellTermsOf, type WordSpan } from "../terms.js";
import { vectorsOf } from "./vectors.js";

/** Sentences that ask for one thing, and look-alikes that ask for something else. */
export interface Examples {
  meant: readonly string[];
  other: readonly string[];
}

/** A sentence that is further than this from every example is about something else altogether. */
const MIN_COSINE = 0.65;
/** Too common to stand for a name that has them. */
const GLUE = new Set(["the", "a", "an", "of", "in", "to", "for", "and", "by", "on", "all", "my", "our", "with"]);

/** Whether a sentence is nearer to one that is meant than to any other. An example itself needs no model. */
export function isMeant(embedder: Embedder, sentence: string, { meant, other }: Examples): Promise<boolean> {
  if (meant.includes(sentence) || other.includes(sentence)) return Promise.resolve(meant.includes(sentence));
  return orElse(false, async () => {
    const [own = new Float32Array(), ...vectors] = await vectorsOf(
      embedder,
      [sentence, ...meant, ...other],
      {},
      "query",
    );
    const cosines = vectors.map((vector) => cosineOf(own, vector));
    return Math.max(...cosines.slice(0, meant.length)) > Math.max(MIN_COSINE, ...cosines.slice(meant.length));
  });
}

/** Some words in a row, from `start` up to `end`, that name something. */
export interface Mention<T> {
  start: number;
  end: number;
  /** All that the words fit equally well. */
  named: T[];
}

/** The longest stretch of some words that stands in one of the things' names. A whole name goes before part of one. */
export function mentionIn<T>(
  words: readonly WordSpan[],
  things: readonly T[],
  namesOf: (thing: T) => string[],
): Mention<T> | undefined {
  let best: (Mention<T> & { score: number }) | undefined;
  for (const thing of things) {
    for (const name of namesOf(thing)) {
      const forms = [name, wordsOfColumn(name)].map((form) => ` ${cellTermsOf(form).join(" ")} `);
      const whole = cellTermsOf(wordsOfName(name)).length;
      for (const [start, { term }] of words.entries()) {
        let [end, stretch] = [start, " "];
        while (end < words.length && forms.some((form) => form.includes(`${stretch}${words[end]?.term ?? ""} `)))
          stretch += `${words[end++]?.term ?? ""} `;
        const score = end - start + (end - start >= whole ? 0.5 : 0);
        if (end === start || (GLUE.has(term) && end - start < Math.max(2, whole)) || score < (best?.score ?? 0))
          continue;
        if (score > (best?.score ?? 0)) best = { start, end, score, named: [] };
        if (best?.start === start && !best.named.includes(thing)) best.named.push(thing);
      }
    }
  }
  return best;
}

/** Words with a mention replaced by one word that stands for it in the examples. */
export function withStandIn(words: readonly WordSpan[], { start, end }: Mention<unknown>, text: string): WordSpan[] {
  return words.toSpliced(start, end - start, { text, term: "", start: 0, end: 0 });
}

export const sentenceOf = (words: readonly WordSpan[]): string => words.map(({ text }) => text.toLowerCase()).join(" ");
