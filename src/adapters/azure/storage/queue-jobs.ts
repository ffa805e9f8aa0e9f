import { randomUUID } from "node:crypto";
import type { TableClient } from "@azure/data-tables";
import type { Job, JobQueue, Lease, Wanted } from "../../../core/ports/job-queue.js";
import type { Use } from "./account.js";
import type { Messages, Receipt } from "./messages.js";
import { hashKey, Rows, type RowKey } from "./rows.js";

interface State {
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

const jobOf = ({ document, step, part }: Job): Job => ({ document, step, ...(part !== undefined && { part }) });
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

  constructor(
    table: Use<TableClient>,
    private readonly queues: Record<Job["step"] | "poison", Messages>,
  ) {
    this.rows = new Rows(table);
  }

  async put(job: Job): Promise<void> {
    let known: State | undefined;
    await this.rows.change(rowOf(job), (state) => {
      known = state;
      return state ? undefined : { attempt: 0, hiddenUntil: 0 };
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

  async take({ step, document, part }: Wanted, leaseMs: number): Promise<Lease | undefined> {
    const queue = this.queues[step];
    if (document !== undefined) {
      const { lease } = await this.claim({ step, document, part }, leaseMs);
      if (lease) await this.extend(lease, leaseMs);
      return lease;
    }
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
      outcome = { lease: { ...jobOf(job), ...held } };
      return { ...held, hiddenUntil: Date.now() + leaseMs, receipt: receipt ?? state.receipt };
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
