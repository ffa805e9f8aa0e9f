import { setTimeout as sleep } from "node:timers/promises";
import type { Document } from "../core/document.js";
import { messageOf } from "../core/errors.js";
import { progressReply, type PagesRead } from "./cards/progress.js";
import type { Reply } from "./channel.js";
import { say } from "./say.js";
import type { TurnFile } from "./turn.js";
import { lackingVectors, waitForVectors } from "./waiting.js";
import type { TurnContext } from "./work.js";

const MOST_QUESTIONS = 3;
/** Each update is a send, and a conversation has only so many. */
const GAPS_BETWEEN_UPDATES = 2;

/** The one card of an upload, which is updated in place from the download to the questions that the files answer. */
export class Progress {
  private readonly readings = new Map<TurnFile, PagesRead>();

  constructor(private readonly work: TurnContext) {}

  note(file: TurnFile, { pages, totalPages }: Document): void {
    this.readings.set(file, { pages, totalPages });
  }

  /** Shows the card while `taking` runs, and then how each file ended. */
  async follow(taking: Promise<void>): Promise<void> {
    const { work } = this;
    const { turn, channel, signal } = work;
    const over = new AbortController();
    const end = () => over.abort();
    void taking.then(end, end);
    let shown = this.reply();
    const id = await say(work, "progress", shown);
    while (id) {
      await sleep(GAPS_BETWEEN_UPDATES * channel.gapMs, undefined, { signal: over.signal }).catch(() => undefined);
      if (over.signal.aborted) break;
      const reply = { ...this.reply(), passing: true };
      if (reply.text !== shown.text) await channel.update(turn.reference, id, reply, signal).catch(() => undefined);
      shown = reply;
    }
    await taking;
    await say(work, "outcome", this.reply(), id);
  }

  /** Each question costs searches, so people who are waiting for an answer come first. */
  async suggest(): Promise<void> {
    const { work } = this;
    const { turn, docent, channel, queues, log, signal } = work;
    const id = turn.said.outcome;
    const files = turn.files.filter(({ read }) => read).map(({ name }) => name);
    const asked = files.slice(0, MOST_QUESTIONS);
    if (!id || asked.length === 0) return;
    try {
      await waitForVectors(work, await lackingVectors(work, asked));
      const lists = [];
      for (const file of asked) {
        if (queues.answers.full || signal.aborted) break;
        const questions = await queues.answers.run(turn.user, () => docent.suggest(turn.library, file));
        lists.push(questions.map((question, rank) => ({ question, file, rank })));
      }
      const questions = lists.flat().sort((a, b) => a.rank - b.rank);
      if (questions.length > 0)
        await channel.update(turn.reference, id, this.reply(questions.slice(0, MOST_QUESTIONS)), signal);
    } catch (error) {
      signal.throwIfAborted();
      log("warn", "no questions offered", { turn: turn.id, cause: messageOf(error) });
    }
  }

  private reply(questions?: Reply["questions"]): Reply {
    return progressReply(this.work, this.readings, questions);
  }
}
