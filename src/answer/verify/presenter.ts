import type { AnswerPart } from "../../core/answer.js";
import type { Written } from "../../core/written.js";
import type { Verdict } from "./verdict.js";
import type { CheckSummary, ReplyCheckOptions } from "./verifier.js";

type Part = Omit<AnswerPart, "cites">;

/** Shows the settled sentences of a reply: as they are, with a mark, or as a placeholder. */
export class Presenter {
  private readonly counts = { shown: 0, unconfirmed: 0, leftOut: 0 };
  /** What comes before the first claim waits for it, so that a reply of which nothing stands shows nothing. */
  private waiting: Part[] = [];
  private lastWasLeftOut = false;

  constructor(private readonly options: Pick<ReplyCheckOptions, "words" | "show">) {}

  add(written: Written, { outcome, grounds }: Verdict): void {
    const { text, opens, emphasis, heading, row } = written;
    const part: Part = { text, opens, ...(emphasis && { emphasis }), ...(heading && { heading }), ...(row && { row }) };
    if (outcome === "leftOut") {
      this.counts.leftOut++;
      if (opens || row || !this.lastWasLeftOut) this.waiting.push(this.placeholderFor(part));
    } else if (outcome === "neutral") this.waiting.push(part);
    else {
      this.counts.shown++;
      if (outcome === "unconfirmed") this.counts.unconfirmed++;
      this.flush();
      const excerpts = [...new Set(grounds.flatMap(({ excerpt }) => excerpt ?? []))];
      this.options.show(outcome === "unconfirmed" ? this.marked(part) : part, excerpts);
    }
    this.lastWasLeftOut = outcome === "leftOut";
    if (this.counts.shown > 0) this.flush();
  }

  finish(): CheckSummary {
    const { words } = this.options;
    const { unconfirmed, leftOut } = this.counts;
    if (leftOut === 0) this.flush();
    const notices = [
      ...(unconfirmed > 0 ? [words.plain("unconfirmedMeans", { mark: words.plain("unconfirmedMark") })] : []),
      ...(leftOut > 0 ? [words.plain(leftOut === 1 ? "sentenceLeftOut" : "sentencesLeftOut", { count: leftOut })] : []),
    ];
    return { ...this.counts, notices };
  }

  private flush() {
    for (const part of this.waiting) this.options.show(part, []);
    this.waiting = [];
  }

  private marked(part: Part): Part {
    const mark = this.options.words.plain("unconfirmedMark");
    const row = part.row && { ...part.row, cells: part.row.cells.with(-1, `${part.row.cells.at(-1) ?? ""} ${mark}`) };
    return { ...part, text: `${part.text} ${mark}`, ...(row && { row }), unconfirmed: true };
  }

  /** It keeps the sentence's layout, and so a list's numbering and a table's columns. */
  private placeholderFor({ opens, heading, row }: Part): Part {
    const text = this.options.words.plain("leftOutMark");
    if (!row) return { text, opens, ...(heading && { heading }) };
    const cells = row.cells.map((_, index) => (index === 0 ? text : ""));
    return { text: cells.join(" | "), opens, row: { ...row, cells } };
  }
}
