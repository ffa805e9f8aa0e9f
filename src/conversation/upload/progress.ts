import { setTimeout as sleep } from "node:timers/promises";
import type { Document } from "../../core/document.js";
import { messageOf } from "../../core/errors.js";
import type { Reply, Suggestion } from "../reply.js";
import { say } from "../say.js";
import type { TurnContext } from "../turn-context.js";
import type { TurnFile } from "../turn.js";
import { lackingVectors, waitForVectors } from "../vectors.js";
import { uploadReply, type PagesRead } from "./upload-reply.js";

const MOST_QUESTIONS = 3;
/** Each update is a send, and a conversation has only so many. */
const GAPS_BETWEEN_UPDATES = 2;

/** The one card of an upload, which is updated in place from the download to the questions that the files answer. */
export class Progress {
  private readonly readings = new Map<TurnFile, PagesRead>();

  constructor(private readonly context: TurnContext) {}

  note(file: TurnFile, { pages, totalPages }: Document): void {
    this.readings.set(file, { pages, totalPages });
  }

  /** Shows the card while `taking` runs, and then how each file ended. */
  async follow(taking: Promise<void>): Promise<void> {
    const { context } = this;
    const { channel } = context;
    const over = new AbortController();
    const end = () => over.abort();
    void taking.then(end, end);
    let shown = this.reply();
    const id = await say(context, "progress", shown);
    while (id) {
      await sleep(GAPS_BETWEEN_UPDATES * channel.gapMs, undefined, { signal: over.signal }).catch(() => undefined);
      if (over.signal.aborted) break;
      const reply = this.reply();
      if (JSON.stringify(reply.lines) !== JSON.stringify(shown.lines))
        await this.update(id, reply, true).catch(() => undefined);
      shown = reply;
    }
    await taking;
    await say(context, "outcome", this.reply(), id);
  }

  /** Each question costs searches, so people who are waiting for an answer come first. */
  async suggest(): Promise<void> {
    const { context } = this;
    const { turn, docent, queues, log, signal } = context;
    const id = turn.said.outcome;
    const files = turn.files.filter(({ read }) => read).map(({ name }) => name);
    const asked = files.slice(0, MOST_QUESTIONS);
    if (!id || asked.length === 0) return;
    try {
      await waitForVectors(context, await lackingVectors(context, asked));
      const lists = [];
      for (const file of asked) {
        if (queues.answers.full || signal.aborted) break;
        const questions = await queues.answers.run(turn.user, () => docent.suggest(turn.library, file));
        lists.push(questions.map((question, rank) => ({ question, file, rank })));
      }
      const questions = lists.flat().sort((a, b) => a.rank - b.rank);
      if (questions.length > 0) await this.update(id, this.reply(questions.slice(0, MOST_QUESTIONS)));
    } catch (error) {
      signal.throwIfAborted();
      log("warn", "no questions offered", { turn: turn.id, cause: messageOf(error) });
    }
  }

  private reply(suggestions?: Suggestion[]): Reply {
    return uploadReply(this.context, this.readings, suggestions);
  }

  private update(id: string, reply: Reply, passing = false): Promise<void> {
    const { turn, channel, words, signal } = this.context;
    return channel.update(turn, id, channel.render(reply, words)[0], { signal, passing });
  }
}
