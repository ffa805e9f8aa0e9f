import { DocentError, messageOf } from "../../../core/errors.js";
import type {
  AnswerSpan,
  Embedder,
  Entailment,
  EntailmentScores,
  Inference,
  Reranker,
  SpanFinder,
} from "../../../core/ports/models.js";
import { PhrasedError } from "../../../core/i18n/words.js";
import { KNOWN_MODELS, type ModelName } from "./known-models.js";
import type { ModelSource } from "./model-cache.js";
import { ModelHost } from "./model-host.js";
import type { FetchProgress, ModelTask } from "./protocol.js";

/** A model that could not be fetched is tried again after this long, and not at every question. */
const RETRY_AFTER_MS = 5 * 60_000;

interface Loading {
  state: "loading" | "ready" | "failed";
  done: Promise<void>;
  /** Settles when the model is loaded, or as soon as it turns out to need a download. */
  known: Promise<void>;
  onFetch: () => void;
  failure?: { error: DocentError; at: number };
}

export interface ModelStatus {
  models: "loading" | "ready" | "unavailable" | "off";
  notice?: string;
}

/** The models that run on this machine. Each is fetched and loaded at its first use. */
export class LocalModels implements Reranker, SpanFinder, Entailment {
  private host?: ModelHost;
  private readonly loadings = new Map<ModelName, Loading>();
  private closed = false;

  constructor(
    private readonly source: ModelSource & { enabled: boolean },
    private readonly onFetch?: (progress: FetchProgress) => void,
  ) {}

  embedder(model: "embedder" | "multilingual"): Embedder {
    const { repository, revision } = KNOWN_MODELS[model];
    return {
      id: `${repository}@${revision.slice(0, 7)}`,
      multilingual: model === "multilingual",
      embed: (texts, purpose) => this.perform({ model, kind: "embed", texts, background: purpose === "passage" }),
    };
  }

  score(query: string, texts: readonly string[]): Promise<number[]> {
    return this.perform({ model: "reranker", kind: "score", query, texts });
  }

  find(question: string, sentences: readonly string[]): Promise<AnswerSpan[]> {
    return this.perform({ model: "reader", kind: "spans", question, sentences });
  }

  entail(pairs: readonly Inference[]): Promise<EntailmentScores[]> {
    return this.perform({ model: "entailment", kind: "entail", pairs });
  }

  /** Fetches and loads the models, one after another. `status` tells how it went. */
  async prepare(models: readonly ModelName[]): Promise<void> {
    if (this.source.enabled) for (const model of models) await this.loading(model).done;
  }

  status(): ModelStatus {
    if (!this.source.enabled) return { models: "off", notice: OFF.message };
    const loadings = [...this.loadings.values()];
    const failure = loadings.find(({ state }) => state === "failed")?.failure;
    if (failure) return { models: "unavailable", notice: failure.error.message };
    return { models: loadings.every(({ state }) => state === "ready") ? "ready" : "loading" };
  }

  close(): void {
    this.closed = true;
    this.host?.stop();
  }

  private async perform<T>(task: ModelTask, mayRestart = true): Promise<T> {
    if (!this.source.enabled) throw OFF;
    const loading = this.loading(task.model);
    const host = this.running();
    // Background work waits for a download. A question does not: it is answered without the model.
    await (task.kind === "embed" && task.background ? loading.done : loading.known);
    if (loading.failure) throw loading.failure.error;
    if (loading.state !== "ready") throw new PhrasedError("service", "modelsFetching");
    try {
      return (await host.perform(task)) as T;
    } catch (error) {
      if (host.stopped && mayRestart) return this.perform(task, false);
      throw new PhrasedError("service", "modelFailed", { cause: messageOf(error) }, { cause: error });
    }
  }

  private running(): ModelHost {
    if (this.closed) throw new DocentError("service", "Docent is shutting down.");
    if (this.host && !this.host.stopped) return this.host;
    for (const [model, { state }] of this.loadings) if (state !== "failed") this.loadings.delete(model);
    return (this.host = new ModelHost(this.source, (progress) => {
      this.loadings.get(progress.model)?.onFetch();
      this.onFetch?.(progress);
    }));
  }

  private loading(model: ModelName): Loading {
    const host = this.running();
    const before = this.loadings.get(model);
    if (before && (!before.failure || Date.now() - before.failure.at < RETRY_AFTER_MS)) return before;

    const done = host.perform({ model, kind: "load" }).then(
      () => void (loading.state = "ready"),
      (cause: unknown) => {
        const error = new PhrasedError(
          "service",
          "modelsNotFetched",
          { cause: messageOf(cause) },
          {
            cause,
          },
        );
        Object.assign(loading, { state: "failed", failure: { error, at: Date.now() } });
      },
    );
    const loading: Loading = { state: "loading", done, known: done, onFetch: () => undefined };
    // A second try may hang as the first did, so no question waits for it.
    loading.known = before
      ? Promise.resolve()
      : new Promise((resolve) => {
          loading.onFetch = resolve;
          void done.then(resolve);
        });
    this.loadings.set(model, loading);
    return loading;
  }
}

const OFF = new PhrasedError("service", "modelsOff");
