import type { Document } from "../core/document.js";
import { detectLanguage, mayBeEnglish } from "../core/language.js";
import type { Embedder } from "../core/ports/models.js";
import type { EncodedQuery } from "./candidates.js";
import { withGlosses, type Gloss } from "./glossary.js";
import type { ModelFallback } from "./model-fallback.js";
import { termsOf } from "./terms.js";
import { wordsOf } from "./words.js";

/** Turns the forms of one question into keywords and vectors, as its language and the files' embedders allow. */
export class QueryEncoder {
  readonly english: boolean;
  /** Pieces of words are matched, since the English stemmer does not serve. */
  readonly loose: boolean;
  private readonly embedders: Embedder[];

  constructor(
    embedders: readonly Embedder[],
    question: string,
    documents: readonly Document[],
    private readonly fallback: ModelFallback,
  ) {
    const language = detectLanguage(question);
    this.english = (language ?? "en") === "en";
    this.loose = language ? !this.english : documents.some(({ opening = "" }) => !mayBeEnglish(opening));
    // An English embedder puts the passages of another language in no useful order.
    this.embedders = embedders.filter(
      ({ id, multilingual }) => (multilingual || this.english) && documents.some(({ embedder }) => embedder === id),
    );
  }

  /** Whether the file's vectors can be compared with a question in another language. */
  bridges(document: Document): boolean {
    return this.embedders.some(({ id, multilingual }) => multilingual && id === document.embedder);
  }

  async encode(question: string, glosses: readonly Gloss[]): Promise<EncodedQuery> {
    const text = withGlosses(question, glosses);
    const vectors = await Promise.all(
      (wordsOf(text).length > 0 ? this.embedders : []).map(async (embedder) => {
        const made = await this.fallback.orElse([], () => embedder.embed([text], "query"));
        return made.map((vector) => ({ embedder: embedder.id, vector }));
      }),
    );
    const terms = [...termsOf(question), ...glosses.flatMap(({ others }) => others)];
    return { text, terms, loose: this.loose, vectors: vectors.flat() };
  }
}
