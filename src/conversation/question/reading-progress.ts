import { plainOf } from "../../core/markdown.js";
import type { Live } from "../channel.js";
import { note, type Reply } from "../reply.js";
import { say } from "../say.js";
import type { TurnContext } from "../turn-context.js";

/** Shows how far a task in parts has got: as a stream's status, or else in one message that is kept up to date. */
export class ReadingProgress {
  private shown = Promise.resolve();
  private latest?: Reply;

  constructor(
    private readonly context: TurnContext,
    private readonly live?: Live,
  ) {}

  readonly note = (progress: { done: number; total: number }): void => {
    const line = this.context.words.line("readingParts", progress);
    this.live?.status(plainOf(line));
    if (this.live) return;
    const reply = (this.latest = note(line));
    // Progress is not worth failing for, and a step that a later one has overtaken is skipped.
    this.shown = this.shown
      .then(() => (reply === this.latest ? this.show(reply, progress.done < progress.total) : undefined))
      .catch(() => undefined);
  };

  /** Resolves when nothing more will be sent, so that the answer comes after it. */
  end(): Promise<void> {
    return this.shown;
  }

  private async show(reply: Reply, passing: boolean): Promise<void> {
    const { turn, channel, words, signal } = this.context;
    const id = turn.said.reading;
    if (id) await channel.update(turn, id, channel.render(reply, words)[0], { signal, passing });
    else await say(this.context, "reading", reply);
  }
}
