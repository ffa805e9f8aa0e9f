import type { Embedder, Entailment, Reranker } from "../../core/ports/models.js";

/** The local models with which the check reads English. */
export interface CheckModels {
  embedder: Embedder;
  reranker: Reranker;
  entailment: Entailment;
}
