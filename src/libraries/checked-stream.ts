import type { AnswerPart } from "../core/answer.js";
import type { Document } from "../core/document.js";

/** Passes an answer's parts on in order, each after a check of the files that it cites. The first that fails ends it. */
export class CheckedStream {
  hasBegun = false;
  private isOpen = Promise.resolve(true);

  constructor(
    private readonly onPart: (part: AnswerPart) => void,
    private readonly check: (cited: readonly Document[]) => Promise<boolean>,
  ) {}

  readonly write = (part: AnswerPart, cited: readonly Document[]): void => {
    this.isOpen = this.isOpen.then(async (isOpen) => {
      if (!isOpen || !(await this.check(cited))) return false;
      this.hasBegun = true;
      this.onPart(part);
      return true;
    });
    // `end` reports a failure. Until then it must not count as unhandled.
    this.isOpen.catch(() => undefined);
  };

  async end(): Promise<void> {
    await this.isOpen;
  }
}
