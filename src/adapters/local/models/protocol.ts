import type { Inference } from "../../../core/ports/models.js";
import type { ModelName } from "./known-models.js";

/** What the model process is asked to do. */
export type ModelTask = { model: ModelName } & (
  | { kind: "load" }
  | { kind: "embed"; texts: readonly string[]; background: boolean }
  | { kind: "score"; query: string; texts: readonly string[] }
  | { kind: "entail"; pairs: readonly Inference[] }
  | { kind: "spans"; question: string; sentences: readonly string[] }
);

export interface FetchProgress {
  model: ModelName;
  bytes: number;
  totalBytes: number;
}

export type ModelReply = { id: number; result: unknown } | { id: number; error: string } | { fetching: FetchProgress };
