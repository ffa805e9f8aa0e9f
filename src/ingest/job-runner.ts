import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { DocentError, messageOf } from "../core/errors.js";
import { follow } from "../core/signals.js";
import type { Log } from "../core/log.js";
import type { Job, Lease, Wanted } from "../core/ports/job-queue.js";
import type { Store } from "../core/ports/store.js";
import { sweepArrivals } from "./arrivals.js";
import { doJob } from "./do-job.js";
import { expireFailures } from "./purge.js";
import type { IngestDependencies } from "./dependencies.js";

/** How long the job of a process that died stays hidden. A living one extends its lease three times as often. */
const LEASE_MS = 12_000;
/** An empty queue is asked this often. A service charges for each time. */
const IDLE_POLL_MS = { local: 500, remote: 1000 };
const PAUSE_AFTER_FAILURE_MS = 2_000;
/** A job that a service has failed waits this long, so that it does not hold up those behind it. */
const PUT_OFF_MS = 10_000;
const UPKEEP_MS = 3_600_000;

/** Takes jobs from the queue and does them. Any number of processes may run one on the same store. */
export class JobRunner {
  private readonly store: Store;
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<unknown>>();
  /** Jobs that a full disk kept from being handed back. Left to run out, they would count as crashes. */
  private readonly owed = new Set<Lease>();
  private readonly busy = { read: 0, embed: 0 };

  /** `lanes` says how many jobs of each step it does at once. With none, it leaves them to other processes. */
  constructor(
    private readonly dependencies: IngestDependencies,
    private readonly lanes: Record<Job["step"], number>,
    private readonly log: Log,
  ) {
    this.store = dependencies.store;
    setMaxListeners(0, this.stopping.signal);
  }

  /** Works on every job that comes, until `stop`. */
  start(): void {
    void this.track(this.keepUp());
    for (const step of ["read", "embed"] as const) {
      for (let lane = 0; lane < this.lanes[step]; lane++) void this.track(this.serve(step));
    }
  }

  /** Does one job, if there is a free one and room for it. Rejects when a service fails, and the job then stays queued. */
  async runNext(wanted: Wanted): Promise<boolean> {
    if (this.stopping.signal.aborted || this.busy[wanted.step] >= this.lanes[wanted.step]) return false;
    this.busy[wanted.step]++;
    try {
      return await this.track(this.take(wanted, this.stopping.signal));
    } finally {
      this.busy[wanted.step]--;
    }
  }

  /** Resolves when every job under way has been handed back. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await Promise.allSettled(this.running);
  }

  private async keepUp() {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      const waitMs = await this.recover(signal).then(
        () => UPKEEP_MS,
        (error: unknown) => {
          if (!signal.aborted) this.log("error", "recovery failed", { cause: messageOf(error) });
          return 60_000;
        },
      );
      await sleep(waitMs, undefined, { signal }).catch(() => undefined);
    }
  }

  /** A crash may fall between a change of the catalog and the job that follows from it. */
  private async recover(signal: AbortSignal) {
    for (const { id, state } of await this.store.catalog.unfinished()) {
      if (!signal.aborted) await this.store.jobs.put({ document: id, step: state === "embedding" ? "embed" : "read" });
    }
    await sweepArrivals(this.store);
    await expireFailures(this.store);
    await this.store.tidy?.(signal);
  }

  private async serve(step: Job["step"]) {
    const { signal } = this.stopping;
    let lastFailure: string | undefined;
    while (!signal.aborted) {
      const waitMs = await this.runNext({ step }).then(
        (worked) => (worked ? 0 : IDLE_POLL_MS[this.store.remote ? "remote" : "local"]),
        (error: unknown) => {
          if (messageOf(error) !== lastFailure && !signal.aborted)
            this.log("warn", "job put off", { step, cause: messageOf(error) });
          lastFailure = messageOf(error);
          return PAUSE_AFTER_FAILURE_MS;
        },
      );
      await sleep(waitMs, undefined, { signal }).catch(() => undefined);
    }
  }

  private async take(wanted: Wanted, stop: AbortSignal): Promise<boolean> {
    for (const lease of [...this.owed]) await this.putOff(lease);
    const lease = await this.store.jobs.take(wanted, LEASE_MS);
    if (lease) await this.run(lease, stop);
    return lease !== undefined;
  }

  private async run(lease: Lease, stop: AbortSignal) {
    const { jobs } = this.store;
    const fields = { ...lease, token: undefined };
    const { signal, end } = this.hold(lease, stop);
    const started = performance.now();
    try {
      const setAside = await doJob(this.dependencies, lease, signal, (job) => this.take(job, signal)).finally(end);
      await (setAside ? jobs.setAside(lease, setAside) : jobs.complete(lease));
      if (setAside) this.log("error", "job set aside", { ...fields, cause: setAside });
      else this.log("info", "job done", { ...fields, ms: Math.round(performance.now() - started) });
    } catch (error) {
      if (signal.aborted) return jobs.release(lease);
      if (error instanceof DocentError) {
        await this.putOff(lease).catch(() => undefined);
        throw error;
      }
      this.log("warn", "job crashed", { ...fields, cause: messageOf(error) });
      await jobs.extend(lease, 0);
      if (lease.step === "embed") throw error;
    }
  }

  private async putOff(lease: Lease) {
    if (!this.store.remote) this.owed.add(lease);
    await this.store.jobs.release(lease, PUT_OFF_MS);
    this.owed.delete(lease);
  }

  /** Extends a lease until `end`. The signal stops the work when someone else has taken the job over. */
  private hold(lease: Lease, stop: AbortSignal) {
    const [lost, ended] = [new AbortController(), new AbortController()];
    const renewing = (async () => {
      while (await sleep(LEASE_MS / 3, true, { signal: ended.signal }).catch(() => false)) {
        if (!(await this.store.jobs.extend(lease, LEASE_MS).catch(() => true))) lost.abort();
      }
    })();
    const unfollow = follow(lost, stop);
    return { signal: lost.signal, end: () => (unfollow(), ended.abort(), renewing) };
  }

  private track<T>(work: Promise<T>): Promise<T> {
    this.running.add(work);
    return work.finally(() => this.running.delete(work));
  }
}
