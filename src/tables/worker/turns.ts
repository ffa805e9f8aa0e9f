// Work on all the rows of a table that cannot leave the main thread, cut so that other requests get their turn.
import { setImmediate as nextTurn } from "node:timers/promises";

const TURN_MS = 5;

export async function forEachInTurns<T>(items: Iterable<T>, work: (item: T, at: number) => unknown): Promise<void> {
  let [at, due] = [0, performance.now() + TURN_MS];
  for (const item of items) {
    work(item, at++);
    if (performance.now() < due) continue;
    await nextTurn();
    due = performance.now() + TURN_MS;
  }
}

export async function mapInTurns<T, Made>(items: Iterable<T>, make: (item: T, at: number) => Made): Promise<Made[]> {
  const made: Made[] = [];
  await forEachInTurns(items, (item, at) => made.push(make(item, at)));
  return made;
}

/** The positions of the items that pass a test. */
export async function positionsInTurns<T>(
  items: Iterable<T>,
  test: (item: T, at: number) => boolean,
): Promise<number[]> {
  const positions: number[] = [];
  await forEachInTurns(items, (item, at) => test(item, at) && positions.push(at));
  return positions;
}
