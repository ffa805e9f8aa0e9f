import type { AnswerPart } from "../../core/answer.js";
import type { Written } from "../../core/written.js";
import type { Excerpt, Source } from "../excerpt.js";
import type { CheckSummary, ReplyCheck } from "../verify/verifier.js";
import { verifierOf } from "../verify/verify.js";
import { DONT_KNOW } from "./rules.js";
import type { Run } from "./run.js";

/** Takes a model's words through the check into the draft, and notes which sources they stood on. */
export class CheckedReply {
  /** The model said that the files do not answer. */
  refused = false;
  /** Whether any of it has reached the draft, and so perhaps the reader. */
  hasBegun = false;
  readonly cited = new Set<Source>();
  /** What it added to a refusal, as far as the files bear that out. */
  readonly pointers: { text: string; excerpts: Excerpt[] }[] = [];
  private readonly check: ReplyCheck;
  private isOpen = false;
  /** Words before the first citation. They may only announce a tool call, and are then no part of the answer. */
  private opening: Written[] = [];
  /** Parts before the first that stands on a source. They are dropped if the answer comes to nothing. */
  private held: Omit<AnswerPart, "cites">[] = [];

  constructor(private readonly run: Run) {
    const { context, asking, sources, notes, calls, limits } = run;
    this.check = verifierOf(context.ports).begin({
      question: asking.question,
      earlier: asking.turns.map(({ question }) => question),
      sources: sources.all,
      notes,
      words: context.words,
      inputTokens: limits.inputTokens,
      secondOpinion: async (messages) => (await calls.complete("second opinion", messages)).text,
      show: (part, excerpts) => this.show(part, excerpts),
    });
  }

  async add(written: Written): Promise<void> {
    const isFirst = !this.isOpen && !this.refused && this.opening.length === 0;
    if (isFirst && written.text.replace("’", "'").startsWith(DONT_KNOW)) return void (this.refused = true);
    // After a refusal, a sentence without a source only says once more that the files do not tell.
    if (this.refused && written.markers.length === 0) return;
    this.opening.push(written);
    if (this.isOpen || (written.markers.length > 0 && !this.refused)) await this.open();
  }

  /** The model has turned to its tools. */
  discardOpening(): void {
    this.opening = [];
    this.refused = false;
  }

  async finish(): Promise<CheckSummary> {
    await this.open();
    const summary = await this.check.finish();
    if (summary.shown > 0 || summary.leftOut === 0) this.release();
    return summary;
  }

  private async open(): Promise<void> {
    this.isOpen = true;
    for (const written of this.opening.splice(0)) await this.check.offer(written);
  }

  private show(part: Omit<AnswerPart, "cites">, excerpts: readonly Excerpt[]): void {
    const { context, sources } = this.run;
    if (this.refused) {
      if (excerpts.length > 0 && !part.unconfirmed)
        this.pointers.push({ text: part.text, excerpts: sources.inFiles(excerpts) });
      return;
    }
    if (!this.hasBegun && excerpts.length === 0) return void this.held.push(part);
    this.release();
    for (const { passage } of excerpts) {
      const source = sources.all.find((each) => each.passage === passage);
      if (source) this.cited.add(source);
    }
    this.hasBegun = true;
    context.draft.addWritten(part, sources.inFiles(excerpts));
  }

  private release(): void {
    this.hasBegun ||= this.held.length > 0;
    for (const part of this.held.splice(0)) this.run.context.draft.addWritten(part, []);
  }
}
