import { createRequire } from "node:module";
import { Worker } from "node:worker_threads";
import { messageOf } from "../core/errors.js";
import { withMovableBytes } from "./slices.js";

/** What a worker posts to show that it is still at work. It restarts the deadline. */
export const PROGRESS = "progress";

/** A thread ended before it replied. */
export class ThreadEnded extends Error {
  constructor(
    message: string,
    readonly why: "memory" | "deadline" | "crash",
    options?: ErrorOptions,
  ) {
    super(message, options);
  }
}

interface Kind {
  /** The worker's module, below `dist/`. */
  script: string;
  heapMb: number;
  /** How long a thread is kept for the next piece of work. Ending it gives its memory back. */
  idleMs: number;
}

/** A worker thread that answers one call at a time. It holds the process open only while it owes a reply. */
class Thread {
  private readonly worker: Worker;
  private failure?: Error;
  private waiting?: { resolve(reply: unknown): void; reject(error: Error): void; deadline: NodeJS.Timeout };

  constructor({ script, heapMb }: Kind) {
    this.worker = new Worker(createRequire(import.meta.url).resolve(`#dist/${script}`), {
      resourceLimits: { maxOldGenerationSizeMb: heapMb },
      // Flags meant for the main script, such as --input-type, stop a worker from starting.
      execArgv: [],
    });
    this.worker.on("message", (message: unknown) => {
      if (message === PROGRESS) this.waiting?.deadline.refresh();
      else this.waiting?.resolve(message);
    });
    this.worker.on("exit", (code) => this.stop(new ThreadEnded(`Its thread stopped with exit code ${code}.`, "crash")));
    this.worker.on("error", (cause: NodeJS.ErrnoException) => {
      const why = cause.code === "ERR_WORKER_OUT_OF_MEMORY" ? "memory" : "crash";
      this.stop(new ThreadEnded(messageOf(cause), why, { cause }));
    });
    this.worker.unref();
  }

  get alive(): boolean {
    return !this.failure;
  }

  /** A message that gets no reply. */
  tell(message: unknown): void {
    this.worker.postMessage(message);
  }

  async call(message: unknown, deadlineMs: number): Promise<unknown> {
    const transfer: ArrayBuffer[] = [];
    const movable = await withMovableBytes(message, transfer);
    if (this.failure) throw this.failure;
    // The worker is unreferenced, so this timer is what keeps the process alive until the reply.
    const deadline = setTimeout(() => {
      this.stop(new ThreadEnded(`It made no progress for ${deadlineMs / 1000} seconds.`, "deadline"));
    }, deadlineMs);
    try {
      return await new Promise((resolve, reject) => {
        this.waiting = { resolve, reject, deadline };
        this.worker.postMessage(movable, transfer);
      });
    } finally {
      this.waiting = undefined;
      clearTimeout(deadline);
    }
  }

  /** Ends the thread at once, even in the middle of its work. A waiting call fails with `reason`. */
  stop(reason = new Error("Its thread was stopped.")): void {
    this.failure ??= reason;
    this.waiting?.reject(this.failure);
    void this.worker.terminate();
  }
}

export interface CallOptions {
  /** Ends the thread. The call then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** The longest silence of the thread. */
  deadlineMs: number;
}

/** Lends threads of one kind, as many as are asked for at once, and keeps one for the next time. */
export class Threads<Call, Reply> {
  private idle?: { thread: Thread; timer?: NodeJS.Timeout };
  private getReady?: Call;

  constructor(private readonly kind: Kind) {}

  /** From now on, a thread that has been idle too long gives way to a fresh one, which is told this and owes no reply. */
  standBy(getReady: Call): void {
    this.getReady = getReady;
    if (!this.idle) this.renew();
  }

  /** One call on a borrowed thread. */
  async call(message: Call, options: CallOptions): Promise<Reply> {
    const loan = this.borrow(options);
    return loan.call(message).finally(() => loan.giveBack(true));
  }

  /** A thread for several calls. One that has not `finished` its work is ended, and not lent again. */
  borrow({ signal, deadlineMs }: CallOptions) {
    signal?.throwIfAborted();
    const kept = this.takeIdle();
    const thread = kept?.alive ? kept : new Thread(this.kind);
    const abort = () => thread.stop(signal?.reason as Error);
    signal?.addEventListener("abort", abort);
    return {
      call: (message: Call) => thread.call(message, deadlineMs) as Promise<Reply>,
      giveBack: (finished: boolean) => {
        signal?.removeEventListener("abort", abort);
        if (finished && thread.alive) this.keep(thread);
        else thread.stop();
      },
    };
  }

  private takeIdle(): Thread | undefined {
    const { thread, timer } = this.idle ?? {};
    clearTimeout(timer);
    this.idle = undefined;
    return thread;
  }

  private keep(thread: Thread): void {
    this.takeIdle()?.stop();
    this.idle = { thread, timer: setTimeout(() => this.renew(), this.kind.idleMs).unref() };
  }

  private renew(): void {
    this.takeIdle()?.stop();
    if (this.getReady === undefined) return;
    const thread = new Thread(this.kind);
    thread.tell(this.getReady);
    this.idle = { thread };
  }
}
