import { orElse } from "../core/errors.js";
import { mayBeEnglish } from "../core/language.js";
import type { Embedder } from "../core/ports/models.js";
import { cosineOf } from "../core/vectors.js";
import { stemOf, stemsOf, topicWordsOf } from "../search/words.js";

/** The least similarity to an example: as a cosine, and as the share of words in common if it has all of a message's topic. */
const LEAST = { cosine: 0.68, words: 0.65 };

/** Tells what a short message asks for, by the example that is nearest to it. */
export class NearestExample<Label extends string> {
  private readonly examples: { label: Label; text: string; english: boolean }[];
  private vectors?: Float32Array[];

  constructor(english: Record<Label, string[]>, others: Partial<Record<Label, string[]>>) {
    this.examples = [english, others].flatMap((labels) =>
      (Object.entries(labels) as [Label, string[]][]).flatMap(([label, texts]) =>
        texts.map((text) => ({ label, text, english: labels === english })),
      ),
    );
  }

  /** Nothing if no example is near. Where the English embedder cannot be used, only like wordings are found. */
  async labelOf(embedder: Embedder, message: string): Promise<Label | undefined> {
    const [said, topic] = [stemsOf(message), topicWordsOf(message).map(stemOf)];
    const shares = this.examples.map(({ text }) => {
      const own = stemsOf(text);
      if (topic.some((stem) => !own.has(stem))) return 0;
      return (2 * [...own].filter((stem) => said.has(stem)).length) / (own.size + said.size);
    });
    const cosines = mayBeEnglish(message) && !shares.includes(1) ? await this.cosinesOf(embedder, message) : [];
    return (cosines.length > 0 ? this.nearest(cosines, LEAST.cosine) : this.nearest(shares, LEAST.words))?.label;
  }

  private nearest(similarities: number[], least: number) {
    const best = Math.max(...similarities);
    return best >= least ? this.examples[similarities.indexOf(best)] : undefined;
  }

  private cosinesOf(embedder: Embedder, message: string): Promise<number[]> {
    return orElse([], async () => {
      const texts = this.examples.filter(({ english }) => english).map(({ text }) => text);
      this.vectors ??= await embedder.embed(texts, "query");
      const [vector = new Float32Array()] = await embedder.embed([message], "query");
      return this.vectors.map((example) => cosineOf(example, vector));
    });
  }
}
