import type { Embedder } from "../../core/ports/models.js";

/** Embeds each text once. It keeps them all, so it is made anew for each reply. */
export function cachingEmbedder(embedder: Embedder): Embedder {
  const vectors = new Map<string, Float32Array | undefined>();
  return {
    id: embedder.id,
    multilingual: embedder.multilingual,
    async embed(texts, purpose) {
      const fresh = [...new Set(texts)].filter((text) => !vectors.has(text));
      const made = fresh.length > 0 ? await embedder.embed(fresh, purpose) : [];
      fresh.forEach((text, index) => vectors.set(text, made[index]));
      return texts.flatMap((text) => vectors.get(text) ?? []);
    },
  };
}
