import { setTimeout as sleep } from "node:timers/promises";
import { allOf } from "../../core/all-of.js";
import type { Document } from "../../core/document.js";
import { messageOf, orElse } from "../../core/errors.js";
import type { Reply, Suggestion } from "../reply.js";
import { say } from "../say.js";
import type { TurnContext } from "../turn-context.js";
import type { TurnFile } from "../turn.js";
import { unfinishedFiles, waitForFiles } from "../unfinished-files.js";
import { outcomeOf } from "./outcome.js";
import { uploadReply, type PagesRead } from "./upload-reply.js";

const MOST_QUESTIONS = 3;
/** Each update is a send, and a conversation has only so many. */
const GAPS_BETWEEN_UPDATES = 2;

/** The one card of an upload, which is updated in place from the download to the questions that the files answer. */
export class Progress {
  private readonly readings = new Map<TurnFile, PagesRead>();
  private suggestions: Suggestion[] = [];

  constructor(private readonly context: TurnContext) {}

  note(file: TurnFile, { pages, totalPages }: Document): void {
    this.readings.set(file, { pages, totalPages });
  }

  /** Shows the card while `taking` runs, and then how each file ended. */
  async follow(taking: Promise<void>): Promise<void> {
    const { context } = this;
    // It may fail while the card is still being sent.
    taking.catch(() => undefined);
    const shown = this.reply();
    const id = await say(context, "progress", shown);
    await (id ? this.refreshDuring(taking, id, shown) : taking);
    await say(context, "outcome", this.reply(), id);
  }

  /** Adds what comes after the files are searchable, and so holds back no question. */
  async complete(): Promise<void> {
    const id = this.context.turn.said.outcome;
    if (id) await allOf([this.suggest(id), this.followPictures(id)]);
  }

  private async refreshDuring(work: Promise<void>, id: string, shown: Reply): Promise<void> {
    const over = new AbortController();
    const end = () => over.abort();
    void work.then(end, end);
    const pauseMs = GAPS_BETWEEN_UPDATES * this.context.channel.gapMs;
    while (await sleep(pauseMs, true, { signal: over.signal }).catch(() => false)) {
      const reply = this.reply();
      if (JSON.stringify(reply.lines) !== JSON.stringify(shown.lines))
        await this.update(id, reply, true).catch(() => undefined);
      shown = reply;
    }
    await work;
  }

  /** Only when a file's pictures have been read is it known what of it is still unread. */
  private async followPictures(id: string): Promise<void> {
    const { turn, docent, words, log, signal } = this.context;
    const waits = turn.files.flatMap((file) => {
      const { read, documentId } = file;
      if (!read?.picturesToRead || !documentId) return [];
      // A file that has gone meanwhile keeps the notices of its first reading.
      return orElse(undefined, () => outcomeOf(docent, documentId, words, { until: "read", signal })).then(
        (outcome) => {
          file.read = { ...(outcome?.read ?? read), picturesToRead: undefined };
        },
      );
    });
    if (waits.length === 0) return;
    await this.refreshDuring(allOf(waits), id, this.reply());
    await this.update(id, this.reply()).catch((error: unknown) => {
      signal.throwIfAborted();
      log("warn", "notices not shown", { turn: turn.id, cause: messageOf(error) });
    });
  }

  /** Each question costs searches, so people who are waiting for an answer come first. */
  private async suggest(id: string): Promise<void> {
    const { context } = this;
    const { turn, docent, queues, log, signal } = context;
    const files = turn.files.filter(({ read }) => read).map(({ name }) => name);
    const asked = files.slice(0, MOST_QUESTIONS);
    if (asked.length === 0) return;
    try {
      await waitForFiles(context, await unfinishedFiles(context, { within: asked }));
      const lists = [];
      for (const file of asked) {
        if (queues.answers.full || signal.aborted) break;
        const questions = await queues.answers.run(turn.user, () => docent.suggest(turn.library, file));
        lists.push(questions.map((question, rank) => ({ question, file, rank })));
      }
      const questions = lists.flat().sort((a, b) => a.rank - b.rank);
      this.suggestions = questions.slice(0, MOST_QUESTIONS);
      if (questions.length > 0) await this.update(id, this.reply());
    } catch (error) {
      signal.throwIfAborted();
      log("warn", "no questions offered", { turn: turn.id, cause: messageOf(error) });
    }
  }

  private reply(): Reply {
    return uploadReply(this.context, this.readings, this.suggestions);
  }

  private update(id: string, reply: Reply, passing = false): Promise<void> {
    const { turn, channel, words, signal } = this.context;
    return channel.update(turn, id, channel.render(reply, words)[0], { signal, passing });
  }
}
