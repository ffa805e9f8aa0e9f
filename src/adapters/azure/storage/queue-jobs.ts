import { randomUUID } from "node:crypto";
import type { TableClient } from "@azure/data-tables";
import type { Job, JobQueue, Lease, Wanted } from "../../../core/ports/job-queue.js";
import type { Use } from "./account.js";
import type { Messages, Receipt } from "./messages.js";
import { hashKey, Rows, type RowKey } from "./rows.js";

interface State {
  /** Missing in a row of format 1, whose job is found only through its message. */
  job?: Job;
  putAt?: number;
  attempt: number;
  hiddenUntil: number;
  token?: string;
  /** The message that stands for the job. */
  receipt?: Receipt;
  /** When that message was last known to be in its queue. */
  queuedAt?: number;
}

/** A job that nobody has touched for this long may have lost its message, as when a queue is cleared. */
const UNTOUCHED_MS = 30 * 60_000;

/** A table allows 15 comparisons in a filter. Further owners are left out of its reply here. */
const MOST_OWNERS_FILTERED = 12;
/** The oldest of this many rows is taken. */
const CANDIDATES = 100;
/** A search for other owners' jobs reads the whole table. One this slow is repeated only after ten times as long. */
const SLOW_SEARCH_MS = 1000;

const jobOf = ({ document, step, part }: Job): Job => ({ document, step, ...(part !== undefined && { part }) });
/** As text, since a number's type in a table depends on its size. */
const timeOf = (ms: number) => new Date(ms).toISOString();
const columnsOf = ({ job, hiddenUntil }: State) => ({
  step: job?.step ?? "",
  owner: hashKey(job?.owner ?? ""),
  hidden: timeOf(hiddenUntil),
});
const rowOf = ({ document, step, part }: Job): RowKey => ({
  partitionKey: hashKey(document),
  rowKey: `${step}${part ?? ""}`,
});

/**
 * A queue delivers at least once, knows no duplicates and cannot hand out a chosen message. So a job's row decides
 * who holds it, and its message only wakes a worker, and tells the platform how many workers are needed.
 */
export class QueueJobs implements JobQueue {
  private readonly rows: Rows<State>;
  private searchAgainAt = 0;

  constructor(
    table: Use<TableClient>,
    private readonly queues: Record<Job["step"] | "poison", Messages>,
  ) {
    this.rows = new Rows(table, columnsOf);
  }

  async put(job: Job): Promise<void> {
    let known: State | undefined;
    await this.rows.change(rowOf(job), (state) => {
      known = state;
      return state
        ? undefined
        : { job: { ...jobOf(job), owner: job.owner }, putAt: Date.now(), attempt: 0, hiddenUntil: 0 };
    });
    // A row without a message is what a crash between these steps leaves.
    const { receipt: old, hiddenUntil = 0, queuedAt = 0 } = known ?? {};
    if (old && Date.now() < Math.max(hiddenUntil, queuedAt) + UNTOUCHED_MS) return;
    const queue = this.queues[job.step];
    const receipt = (old && (await queue.hide(old, 0))) ?? (await queue.send(jobOf(job)));
    await this.rows.change(rowOf(job), (state) =>
      state && state.receipt?.pop === old?.pop ? { ...state, receipt, queuedAt: Date.now() } : undefined,
    );
  }

  take({ step, document, part, except = [] }: Wanted, leaseMs: number): Promise<Lease | undefined> {
    if (document !== undefined) return this.takeNamed({ step, document, part }, leaseMs);
    return except.length > 0 ? this.takeOfOthers(step, except, leaseMs) : this.takeNext(step, leaseMs);
  }

  async isHeld(lease: Lease): Promise<boolean> {
    return (await this.rows.get(rowOf(lease)))?.token === lease.token;
  }

  extend(lease: Lease, leaseMs: number): Promise<boolean> {
    return this.hide(lease, leaseMs, {});
  }

  async release(lease: Lease, delayMs = 0): Promise<void> {
    await this.hide(lease, delayMs, { token: undefined, attempt: lease.attempt - 1 });
  }

  async complete(lease: Lease): Promise<void> {
    let receipt: Receipt | undefined;
    await this.rows.change(rowOf(lease), (state) => {
      if (state) receipt = state.token === lease.token ? state.receipt : undefined;
      return state?.token === lease.token ? null : undefined;
    });
    if (receipt) await this.queues[lease.step].delete(receipt);
  }

  async setAside(lease: Lease, cause: string): Promise<void> {
    await this.queues.poison.send({ ...jobOf(lease), cause });
    await this.complete(lease);
  }

  private async takeNamed(job: Job, leaseMs: number): Promise<Lease | undefined> {
    const { lease } = await this.claim(job, leaseMs);
    // This hides its message.
    if (lease) await this.extend(lease, leaseMs);
    return lease;
  }

  /** A queue cannot skip messages, so the rows are searched. */
  private async takeOfOthers(step: Job["step"], except: readonly string[], leaseMs: number) {
    const started = Date.now();
    if (started < this.searchAgainAt) return undefined;
    const others = except.slice(0, MOST_OWNERS_FILTERED).map((owner) => `owner ne '${hashKey(owner)}'`);
    const filter = [`step eq '${step}'`, `hidden le '${timeOf(started)}'`, ...others].join(" and ");
    const free = await this.rows.first(filter, CANDIDATES);
    const tookMs = Date.now() - started;
    for (const { job } of free.sort((a, b) => a.hiddenUntil - b.hiddenUntil || (a.putAt ?? 0) - (b.putAt ?? 0))) {
      const lease = job && !except.includes(job.owner ?? "") && (await this.takeNamed(job, leaseMs));
      if (lease) return lease;
    }
    if (tookMs > SLOW_SEARCH_MS) this.searchAgainAt = Date.now() + 10 * tookMs;
    return undefined;
  }

  private async takeNext(step: Job["step"], leaseMs: number): Promise<Lease | undefined> {
    const queue = this.queues[step];
    for (let message; (message = await queue.receive(leaseMs));) {
      const { text, receipt } = message;
      const job = parse(text, step);
      if (!job) await this.queues.poison.send({ text: text.slice(0, 1000), cause: "It is not a job of Docent's." });
      const { lease, heldUntil } = job ? await this.claim(job, leaseMs, receipt) : {};
      if (lease) return lease;
      if (heldUntil) await queue.hide(receipt, Math.max(1, heldUntil - Date.now()));
      else await queue.delete(receipt);
    }
    return undefined;
  }

  /** Gives neither a lease nor a time for a job that is done, or for a second message about one. */
  private async claim(job: Job, leaseMs: number, receipt?: Receipt): Promise<{ lease?: Lease; heldUntil?: number }> {
    let outcome: { lease?: Lease; heldUntil?: number } = {};
    await this.rows.change(rowOf(job), (state) => {
      outcome = {};
      if (!state || (receipt && state.receipt && state.receipt.id !== receipt.id)) return undefined;
      if (state.hiddenUntil > Date.now() && (receipt ?? state.token)) {
        outcome = { heldUntil: state.hiddenUntil };
        return undefined;
      }
      const held = { token: randomUUID(), attempt: state.attempt + 1 };
      outcome = { lease: { ...jobOf(job), ...state.job, ...held } };
      return { ...state, ...held, hiddenUntil: Date.now() + leaseMs, receipt: receipt ?? state.receipt };
    });
    return outcome;
  }

  private async hide(lease: Lease, forMs: number, changes: Partial<State>): Promise<boolean> {
    let old: Receipt | undefined;
    const held = await this.rows.change(rowOf(lease), (state) => {
      old = state?.receipt;
      return state?.token === lease.token ? { ...state, ...changes, hiddenUntil: Date.now() + forMs } : undefined;
    });
    // Each update voids the receipt before it, so the new one is kept where the next holder finds it.
    const receipt = held && old && (await this.queues[lease.step].hide(old, forMs));
    if (receipt)
      await this.rows.change(rowOf(lease), (state) =>
        state && state.receipt?.pop === old?.pop ? { ...state, receipt } : undefined,
      );
    return held;
  }
}

function parse(text: string, step: Job["step"]): Job | undefined {
  try {
    const { document, part } = JSON.parse(text) as Record<string, unknown>;
    return typeof document === "string"
      ? { document, step, part: typeof part === "number" ? part : undefined }
      : undefined;
  } catch {
    return undefined;
  }
}
