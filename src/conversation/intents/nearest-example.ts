import { orElse } from "../../core/errors.js";
import { fold, isFunctionWord, mayBeEnglish } from "../../core/language.js";
import type { Embedder } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import type { Examples } from "./examples.js";

/** A longer message says something of its own, and is not embedded at all. */
const MOST_WORDS = 16;
/** Two words this near mean much the same. */
const SYNONYM = 0.5;

/** A message without its case, accents and punctuation. A question mark says little, since people leave it out. */
export const wordsIn = (text: string): string[] =>
  fold(text)
    .replaceAll("’", "'")
    .match(/[\p{L}\p{N}]+(?:'\p{L}+)?|\p{Extended_Pictographic}/gu) ?? [];

const topicWordsIn = (text: string) =>
  wordsIn(text)
    .flatMap((word) => word.split("'"))
    .filter((word) => !isFunctionWord(word));

const plainOf = (text: string) => wordsIn(text).join(" ");
const keyOf = (text: string) => plainOf(text).replaceAll("'", "");

// The model and the examples never change, so every bot of a process shares these.
const VOCABULARIES = new Map<Examples, Examples>();
const VECTORS = new Map<Examples, Float32Array[]>();

/** Measures how near a message is to sets of example sentences. */
export class NearestExample {
  private readonly keys = new Map<Examples, Set<string>>();
  private readonly embedding = new Map<Examples, Promise<Float32Array[]>>();
  /** One message is held against several sets in a row. */
  private last?: { text: string; vector: Float32Array };

  constructor(private readonly embed: Embedder["embed"]) {}

  /** Embeds examples behind other work, so that no question has to. */
  async prepare(sets: Examples[]): Promise<void> {
    for (const examples of [...sets, ...sets.map((one) => this.vocabularyOf(one))])
      if (!VECTORS.has(examples)) VECTORS.set(examples, await this.embed(examples.near.map(plainOf), "passage"));
  }

  /**
   * For each set, the mean cosine to its `neighbours` nearest examples. A message that is an example needs no model.
   * Gives nothing if the embedder cannot tell: it is off, or the message is long or not English.
   */
  async nearness(text: string, sets: Examples[], neighbours: number): Promise<number[] | undefined> {
    const same = sets.map((examples) => Number(this.isExample(text, examples)));
    if (same.includes(1)) return same;
    if (keyOf(text) === "" || wordsIn(text).length > MOST_WORDS || !mayBeEnglish(text)) return undefined;
    return orElse(undefined, async () => {
      const vector = await this.vectorOf(plainOf(text));
      const all = await Promise.all(sets.map((examples) => this.vectorsOf(examples)));
      return all.map((vectors) => {
        const nearest = vectors
          .map((example) => cosineOf(vector, example))
          .sort((a, b) => b - a)
          .slice(0, neighbours);
        return nearest.reduce((sum, cosine) => sum + cosine) / nearest.length;
      });
    });
  }

  /**
   * Whether a message brings a subject of its own: a word that is neither grammar, nor in the examples, nor close in
   * meaning to a word of theirs. "Show me the entire list" has none, and "show me the list of holidays" has.
   */
  async hasOwnSubject(text: string, sets: Examples[], synonym = SYNONYM): Promise<boolean> {
    const vocabularies = sets.map((examples) => this.vocabularyOf(examples));
    const own = topicWordsIn(text).filter((word) => !vocabularies.some(({ near }) => near.includes(word)));
    if (own.length === 0) return false;
    return orElse(true, async () => {
      const known = (await Promise.all(vocabularies.map((words) => this.vectorsOf(words)))).flat();
      const vectors = await this.embed(own, "query");
      return vectors.some((vector) => known.every((word) => cosineOf(vector, word) < synonym));
    });
  }

  private vocabularyOf(examples: Examples): Examples {
    const words = VOCABULARIES.get(examples) ?? { near: [...new Set(examples.near.flatMap(topicWordsIn))] };
    VOCABULARIES.set(examples, words);
    return words;
  }

  isExample(text: string, examples: Examples): boolean {
    return this.keysOf(examples).has(keyOf(text));
  }

  private keysOf(examples: Examples): Set<string> {
    const keys = this.keys.get(examples) ?? new Set([...examples.near, ...(examples.verbatim ?? [])].map(keyOf));
    this.keys.set(examples, keys);
    return keys;
  }

  private async vectorOf(text: string): Promise<Float32Array> {
    if (this.last?.text === text) return this.last.vector;
    const [vector = new Float32Array()] = await this.embed([text], "query");
    this.last = { text, vector };
    return vector;
  }

  /** A message does not wait for `prepare`, which may stand behind a download or a long file. */
  private async vectorsOf(examples: Examples): Promise<Float32Array[]> {
    const known = VECTORS.get(examples);
    if (known) return known;
    const pending = this.embedding.get(examples) ?? this.embed(examples.near.map(plainOf), "query");
    this.embedding.set(examples, pending);
    const vectors = await pending.finally(() => this.embedding.delete(examples));
    VECTORS.set(examples, vectors);
    return vectors;
  }
}
