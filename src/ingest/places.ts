/** Room for one job. It has no owner while the queue is being asked for one. */
export interface Reservation {
  owner?: string;
}

/** A process's places for the jobs of one step, shared fairly among the jobs' owners. */
export class Places {
  private readonly taken = new Set<Reservation>();
  /** The owners who have had their turn in this round. */
  private readonly served = new Set<string>();

  constructor(private readonly count: number) {}

  /**
   * A place for an owner's job, or for one yet to be chosen. One owner may fill all places, and a job cannot be
   * interrupted. So an owner who has none gets an extra one, until as many owners are served as there are places.
   */
  reserve(owner?: string): Reservation | undefined {
    const owners = new Set([...this.taken].map((place) => place.owner ?? place));
    const getsExtra = owners.size < this.count && (owner === undefined || !owners.has(owner));
    if (this.taken.size >= this.count && !getsExtra) return undefined;
    const place = { owner };
    this.taken.add(place);
    if (owner !== undefined) this.served.add(owner);
    return place;
  }

  free(place: Reservation): void {
    this.taken.delete(place);
  }

  /**
   * Finds a reserved place its job. `take` gives a job of anyone but some owners. Those with the fewest places come
   * first, and owners without any take turns.
   */
  async fill<Job extends Reservation>(place: Reservation, take: (except: string[]) => Promise<Job | undefined>) {
    const held = new Map<string, number>();
    for (const { owner } of this.taken) if (owner !== undefined) held.set(owner, (held.get(owner) ?? 0) + 1);
    const isExtra = this.taken.size > this.count;

    const hadTurn = [...this.served].filter((owner) => !held.has(owner));
    let job = hadTurn.length > 0 ? await take([...held.keys(), ...hadTurn]) : undefined;
    if (!job && hadTurn.length > 0) this.served.clear();
    for (const most of isExtra ? [0] : new Set([0, ...held.values()].sort((a, b) => a - b)))
      job ??= await take([...held].filter(([, places]) => places > most).map(([owner]) => owner));

    if (job) this.served.add((place.owner = job.owner ?? ""));
    return job;
  }
}
