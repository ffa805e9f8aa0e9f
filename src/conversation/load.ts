import type { ServerSettings } from "../settings.js";
import type { Turn } from "./turn.js";

/** Messages that may wait for each place of `DOCENT_ANSWERS_AT_ONCE`. Behind more, an answer would come too late to help. */
const WAITING_FOR_A_PLACE = 64;
/** Saying "busy" takes sends too, which Teams limits. Beyond this many times the room, a request gets 429 instead. */
const EXCUSES = 4;

/** Counts the turns that this process has in hand, so that it takes no more than it can finish. */
export class Load {
  private readonly turns = new Set<Turn>();
  private readonly room: { all: number; user: number };

  constructor({ answersAtOnce, messagesPerMinute }: ServerSettings["limits"]) {
    const all = answersAtOnce * WAITING_FOR_A_PLACE;
    this.room = { all, user: Math.min(Math.max(messagesPerMinute, WAITING_FOR_A_PLACE), all / 4) };
  }

  roomFor(user: string): "work" | "busy" | "none" {
    const fill = (turns: Turn[]) =>
      Math.max(turns.length / this.room.all, turns.filter((turn) => turn.user === user).length / this.room.user);
    const turns = [...this.turns];
    if (fill(turns) >= EXCUSES) return "none";
    return fill(turns.filter(({ kind }) => kind === "message" || kind === "admitted")) >= 1 ? "busy" : "work";
  }

  /** Returns the function that takes the turn off again. */
  add(turn: Turn): () => void {
    this.turns.add(turn);
    return () => this.turns.delete(turn);
  }
}
