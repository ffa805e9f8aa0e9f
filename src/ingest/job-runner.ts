import { EventEmitter, once, setMaxListeners } from "node:events";
import { setImmediate as nextTurn, setTimeout as sleep } from "node:timers/promises";
import { DocentError, messageOf } from "../core/errors.js";
import type { Log } from "../core/log.js";
import { LeaseLost, type Job, type Lease, type Wanted } from "../core/ports/job-queue.js";
import type { Store } from "../core/ports/store.js";
import { follow } from "../core/signals.js";
import type { IngestDependencies } from "./dependencies.js";
import { doJob } from "./do-job.js";
import { nextJobOf } from "./next-job.js";
import { Places } from "./places.js";
import { sweep } from "./purge.js";

type Step = Job["step"];

/** How long the job of a process that died stays hidden. A living one extends its lease three times as often. */
const LEASE_MS = 12_000;
/** An empty queue is asked this often. A service charges for each time. */
const IDLE_POLL_MS = { local: 250, remote: 1000 };
const PAUSE_AFTER_FAILURE_MS = 2_000;
/** A job that a service has failed waits this long, so that it does not hold up those behind it. */
const PUT_OFF_MS = 10_000;
const RECOVERY_MS = { usual: 3_600_000, afterFailure: 60_000 };

/** Takes jobs from the queue and does them. Any number of processes may run one on the same store. */
export class JobRunner {
  private readonly store: Store;
  private readonly places: Record<Step, Places>;
  /** Emits a step's name when one of its jobs has ended. */
  private readonly jobEnded = new EventEmitter();
  private readonly stopping = new AbortController();
  private readonly running = new Set<Promise<unknown>>();
  /** Jobs that a full disk kept from being handed back. Left to run out, they would count as crashes. */
  private readonly unreleased = new Set<Lease>();

  /** `concurrency` says how many places it has for each step. With none, it leaves the jobs to other processes. */
  constructor(
    private readonly dependencies: IngestDependencies,
    private readonly concurrency: Record<Step, number>,
    private readonly log: Log,
  ) {
    this.store = dependencies.store;
    this.places = { read: new Places(concurrency.read), embed: new Places(concurrency.embed) };
    setMaxListeners(0, this.stopping.signal);
  }

  /** Works on every job that comes, until `stop`. */
  start(): void {
    void this.track(this.recoverRegularly());
    for (const step of ["read", "embed"] as const) if (this.concurrency[step] > 0) void this.track(this.dispatch(step));
  }

  /** Does one job, if there is a free one and room for it. Rejects when a service fails, and the job then stays queued. */
  async runNext(wanted: Wanted): Promise<boolean> {
    const { signal } = this.stopping;
    const places = this.places[wanted.step];
    const place = signal.aborted ? undefined : places.reserve(wanted.owner ?? "");
    if (!place) return false;
    let isTaken = true;
    try {
      return (isTaken = await this.track(this.takeAndRun(wanted, signal)));
    } finally {
      places.free(place);
      if (isTaken) this.jobEnded.emit(wanted.step);
    }
  }

  /** Resolves when every job under way has been handed back. */
  async stop(): Promise<void> {
    this.stopping.abort();
    while (this.running.size > 0) await Promise.allSettled(this.running);
  }

  private async recoverRegularly() {
    const { signal } = this.stopping;
    while (!signal.aborted) {
      const waitMs = await this.recover(signal).then(
        () => RECOVERY_MS.usual,
        (error: unknown) => {
          if (!signal.aborted) this.log("error", "recovery failed", { cause: messageOf(error) });
          return RECOVERY_MS.afterFailure;
        },
      );
      await sleep(waitMs, undefined, { signal }).catch(() => undefined);
    }
  }

  /** A crash may fall between a change of the catalog and the job that follows from it. */
  private async recover(signal: AbortSignal) {
    for (const document of await this.store.catalog.unfinished()) {
      if (!signal.aborted) await this.store.jobs.put(nextJobOf(document));
    }
    await sweep(this.store, signal);
  }

  /** Starts a step's jobs as places come free. One loop does so, so that each choice knows of the one before. */
  private async dispatch(step: Step) {
    const { signal } = this.stopping;
    let lastCause: string | undefined;
    let pausedUntil = 0;
    const onFailure = (error: unknown) => {
      const cause = messageOf(error);
      if (cause !== lastCause && !signal.aborted) this.log("warn", "job put off", { step, cause });
      lastCause = cause;
      pausedUntil = performance.now() + PAUSE_AFTER_FAILURE_MS;
    };
    while (!signal.aborted) {
      const isStarted = performance.now() >= pausedUntil && (await this.startNext(step, onFailure));
      await (isStarted ? nextTurn() : this.idle(step));
    }
  }

  /** Resolves to whether it started a job, and does not wait for that to end. */
  private async startNext(step: Step, onFailure: (error: unknown) => void): Promise<boolean> {
    const places = this.places[step];
    const place = places.reserve();
    if (!place) return false;
    const lease = await places.fill(place, (except) => this.take({ step, except })).catch(onFailure);
    if (!lease) {
      places.free(place);
      return false;
    }
    const running = this.run(lease, this.stopping.signal).catch(onFailure);
    void this.track(running).then(() => {
      places.free(place);
      this.jobEnded.emit(step);
    });
    return true;
  }

  /** Waits until a job of the step ends, or it is time to ask the queue again. */
  private async idle(step: Step) {
    const woken = new AbortController();
    const unfollow = follow(woken, this.stopping.signal);
    const { signal } = woken;
    await Promise.race([
      once(this.jobEnded, step, { signal }),
      sleep(IDLE_POLL_MS[this.store.remote ? "remote" : "local"], undefined, { signal }),
    ]).catch(() => undefined);
    unfollow();
    woken.abort();
  }

  private async take(wanted: Wanted): Promise<Lease | undefined> {
    for (const lease of [...this.unreleased]) await this.putOff(lease);
    return this.store.jobs.take(wanted, LEASE_MS);
  }

  private async takeAndRun(wanted: Wanted, stop: AbortSignal): Promise<boolean> {
    const lease = await this.take(wanted);
    if (lease) await this.run(lease, stop);
    return lease !== undefined;
  }

  private async run(lease: Lease, stop: AbortSignal) {
    const { jobs } = this.store;
    const { document, step, part, attempt } = lease;
    const fields = { document, step, part, attempt };
    const { signal, end } = this.heartbeat(lease, stop);
    const started = performance.now();
    try {
      const runJob = (job: Job) => this.takeAndRun(job, signal);
      const setAside = await doJob(this.dependencies, lease, signal, runJob).finally(end);
      await (setAside ? jobs.setAside(lease, setAside) : jobs.complete(lease));
      if (setAside) this.log("error", "job set aside", { ...fields, cause: setAside });
      else this.log("info", "job done", { ...fields, ms: Math.round(performance.now() - started) });
    } catch (error) {
      const isLost = error instanceof LeaseLost || signal.reason instanceof LeaseLost;
      if (isLost) this.log("warn", "job lease lost", fields);
      // The queue ignores this if the job is another worker's by now.
      if (isLost || signal.aborted) return jobs.release(lease);
      if (error instanceof DocentError) {
        await this.putOff(lease).catch(() => undefined);
        throw error;
      }
      this.log("warn", "job crashed", { ...fields, cause: messageOf(error) });
      await jobs.extend(lease, 0);
      if (step === "embed") throw error;
    }
  }

  private async putOff(lease: Lease) {
    if (!this.store.remote) this.unreleased.add(lease);
    await this.store.jobs.release(lease, PUT_OFF_MS);
    this.unreleased.delete(lease);
  }

  /**
   * Extends a lease until `end`. The signal stops the work when another worker has the job, or may have it since the
   * lease could not be extended in time. That only saves work: the fencing token is what keeps late writes out.
   */
  private heartbeat(lease: Lease, stop: AbortSignal) {
    const [lost, ended] = [new AbortController(), new AbortController()];
    const beating = (async () => {
      let heldUntil = performance.now() + LEASE_MS;
      while (await sleep(LEASE_MS / 3, true, { signal: ended.signal }).catch(() => false)) {
        const askedAt = performance.now();
        const isHeld = await this.store.jobs.extend(lease, LEASE_MS).catch(() => undefined);
        if (isHeld) heldUntil = askedAt + LEASE_MS;
        else if (isHeld === false || performance.now() >= heldUntil) lost.abort(new LeaseLost());
      }
    })();
    const unfollow = follow(lost, stop);
    return { signal: lost.signal, end: () => (unfollow(), ended.abort(), beating) };
  }

  private track<T>(work: Promise<T>): Promise<T> {
    this.running.add(work);
    return work.finally(() => this.running.delete(work));
  }
}
