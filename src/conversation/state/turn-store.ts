import { randomUUID } from "node:crypto";
import { KeyedMutex } from "../../core/keyed-mutex.js";
import type { RecordStore } from "../../core/record-store.js";
import { DAY_MS } from "../../core/time.js";
import type { Docent } from "../../docent.js";
import type { Turn } from "../turn.js";

/** Teams redelivers within minutes. A week also covers a server that was down over a long weekend. */
const KEPT_MS = 7 * DAY_MS;
/** How long the turns of a killed process lie before another takes them up. */
export const HEARTBEAT_TTL_MS = 12_000;

/** This process was thought dead and another has its turn, or the turn was erased with its user or library. */
export class TurnLost extends Error {}

/**
 * The turns that are pending and those that are finished, shared by every process on the same data.
 * A turn belongs to one process for as long as that process's heartbeat goes on.
 */
export class TurnStore {
  readonly process = randomUUID();
  private readonly writes = new KeyedMutex();
  private readonly turns: RecordStore<Turn>;
  private readonly finished: RecordStore<true>;
  private readonly heartbeats: RecordStore<true>;

  constructor(docent: Docent) {
    this.turns = docent.turnStores.pendingTurns as RecordStore<Turn>;
    this.finished = docent.store("bot/done");
    this.heartbeats = docent.store("bot/alive");
  }

  heartbeat(): Promise<void> {
    return this.heartbeats.put(this.process, true, HEARTBEAT_TTL_MS);
  }

  /** Lets other processes take this one's turns at once. */
  release(): Promise<void> {
    return this.heartbeats.delete(this.process);
  }

  /** Notes a turn as pending, and as this process's. False if it was delivered before. */
  async claimTurn(turn: Turn): Promise<boolean> {
    turn.owner = this.process;
    if (!(await this.turns.in(turn.library).setIfAbsent(turn.id, turn, KEPT_MS))) return false;
    return !(await this.dropIfFinished(turn));
  }

  /** Of one library or of all, oldest first. */
  async pending(library?: string): Promise<Turn[]> {
    const records = await (library === undefined ? this.turns.listAll() : this.turns.in(library).list());
    return records.map(({ value }) => value).sort((a, b) => a.receivedAt - b.receivedAt);
  }

  /** The pending turns that no other living process has. */
  async unattended(): Promise<Turn[]> {
    const pending = await this.pending();
    if (pending.every(({ owner }) => owner === this.process)) return pending;
    const alive = (await this.heartbeats.list()).map(({ name }) => name);
    return pending.filter(({ owner = "" }) => owner === this.process || !alive.includes(owner));
  }

  /** Makes an unattended turn this process's and returns its saved state, or nothing if another process was quicker. */
  async takeOver({ library, id, owner }: Turn): Promise<Turn | undefined> {
    let taken: Turn | undefined;
    const take = (saved?: Turn) => {
      const takeovers = (saved?.takeovers ?? 0) + Number(owner !== this.process);
      return (taken = saved && saved.owner === owner ? { ...saved, takeovers, owner: this.process } : undefined);
    };
    await this.turns.in(library).change(id, take, KEPT_MS);
    return taken && !(await this.dropIfFinished(taken)) ? taken : undefined;
  }

  /** Throws `TurnLost` unless the turn is still this process's. */
  check(turn: Turn): Promise<void> {
    return this.writes.run(turn.id, async () => {
      if ((await this.turns.in(turn.library).get(turn.id))?.owner !== this.process) throw lost();
    });
  }

  /** `check` and a write in one step, so a turn that was erased or taken over is never written back. */
  save(turn: Turn): Promise<void> {
    const ifOwned = (saved?: Turn) => (saved?.owner === this.process ? turn : undefined);
    return this.writes.run(turn.id, async () => {
      if (!(await this.turns.in(turn.library).change(turn.id, ifOwned, KEPT_MS))) throw lost();
    });
  }

  /** Whether a turn that was lost is gone, and neither with another process nor finished by one. */
  async wasErased({ library, id }: Turn): Promise<boolean> {
    return !(await this.turns.in(library).get(id)) && !(await this.isFinished(id));
  }

  finish(turn: Turn): Promise<void> {
    return this.writes.run(turn.id, async () => {
      await this.markFinished(turn.id);
      await this.turns.in(turn.library).delete(turn.id);
    });
  }

  markFinished(id: string): Promise<void> {
    return this.finished.put(id, true, KEPT_MS);
  }

  async isFinished(id: string): Promise<boolean> {
    return (await this.finished.get(id)) !== undefined;
  }

  private async dropIfFinished(turn: Turn): Promise<boolean> {
    const isFinished = await this.isFinished(turn.id);
    if (isFinished) await this.turns.in(turn.library).delete(turn.id);
    return isFinished;
  }
}

const lost = () => new TurnLost("The turn is no longer this process's.");
