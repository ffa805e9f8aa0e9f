/** Runs so many tasks at once. Users take turns, and none has more than half of the places. */
export class FairQueue {
  /** In the order in which the users' turns come. */
  private readonly waiting = new Map<string, (() => void)[]>();
  private readonly running: string[] = [];

  constructor(private readonly places: number) {}

  /** Whether a task that came now would have to wait behind others. */
  get full(): boolean {
    return this.running.length >= this.places;
  }

  async run<T>(user: string, task: () => Promise<T>): Promise<T> {
    await new Promise<void>((start) => {
      this.waiting.set(user, [...(this.waiting.get(user) ?? []), start]);
      this.startNext();
    });
    try {
      return await task();
    } finally {
      this.running.splice(this.running.indexOf(user), 1);
      const rest = this.waiting.get(user);
      if (rest && this.waiting.delete(user)) this.waiting.set(user, rest);
      this.startNext();
    }
  }

  private startNext(): void {
    for (const [user, [start, ...rest]] of this.waiting) {
      if (this.full) return;
      if (this.running.filter((other) => other === user).length >= Math.ceil(this.places / 2)) continue;
      this.waiting.delete(user);
      if (rest.length > 0) this.waiting.set(user, rest);
      this.running.push(user);
      start?.();
    }
  }
}
