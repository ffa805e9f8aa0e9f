/** Work on one document. Doing a job twice does no harm. */
export interface Job {
  document: string;
  step: "read" | "embed";
  /** Only this one of the document's `parts` is to be read. */
  part?: number;
  /** The user or library that it is done for. */
  owner?: string;
}

/** With a document, that very job. Without one, any job of the step whose owner is not in `except`. */
export type Wanted = Pick<Job, "step"> & Partial<Job> & { except?: readonly string[] };

export interface Lease extends Job {
  token: string;
  /** How often the job has been taken and not handed back, this time included. */
  attempt: number;
}

/** A write was refused, since another worker has taken the job over. */
export class LeaseLost extends Error {
  override readonly name = "LeaseLost";

  constructor() {
    super("Another worker has taken the job over.");
  }
}

/** Jobs that survive a crash: a job that is taken comes back when its lease runs out. */
export interface JobQueue {
  /** Does nothing if the job is there already. */
  put(job: Job): Promise<void>;
  /** A free job, as a rule the one that has waited longest. */
  take(wanted: Wanted, leaseMs: number): Promise<Lease | undefined>;
  /** Whether nobody else has taken the job since. */
  isHeld(lease: Lease): Promise<boolean>;
  /** Hides the job for this long from now. Returns false if someone else holds it by now. */
  extend(lease: Lease, leaseMs: number): Promise<boolean>;
  /** Hands the job back, and does not count the attempt. For `delayMs` it goes only to who wants that very job. */
  release(lease: Lease, delayMs?: number): Promise<void>;
  complete(lease: Lease): Promise<void>;
  /** Ends a job that keeps bringing its worker down. A queue with a place for such jobs leaves it there. */
  setAside(lease: Lease, cause: string): Promise<void>;
}
