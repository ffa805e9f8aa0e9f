import { orElse } from "../core/errors.js";
import type { Words } from "../core/i18n/words.js";

/** Lets one search go on without a model that fails, and remembers the first cause. */
export class ModelFallback {
  private failure?: unknown;

  /** The result of `work`, or `fallback` if its model cannot be used. */
  orElse<T>(fallback: T, work: () => Promise<T>): Promise<T> {
    return orElse(fallback, () =>
      work().catch((error: unknown) => {
        this.failure ??= error;
        throw error;
      }),
    );
  }

  noticeIn(words: Words): string | undefined {
    return this.failure === undefined ? undefined : words.plain("keywordsOnly", { cause: words.cause(this.failure) });
  }
}
