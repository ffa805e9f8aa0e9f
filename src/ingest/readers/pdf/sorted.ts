/** Finds items by a number, such as words by their height, so that a crowded page does not take quadratic time. */
export class Sorted<Item> {
  private sorted?: Item[];

  /** The items are sorted only when first asked for, since most pages never ask. */
  constructor(
    private readonly items: Item[],
    private readonly keyOf: (item: Item) => number,
  ) {}

  /** The items whose key is at least `from` and less than `to`, in the order of their keys. */
  between(from: number, to: number): Item[] {
    const sorted = (this.sorted ??= this.items.toSorted((a, b) => this.keyOf(a) - this.keyOf(b)));
    const placeOf = (key: number) => {
      let [low, high] = [0, sorted.length];
      while (low < high) {
        const middle = (low + high) >> 1;
        if (this.keyOf(sorted[middle] as Item) < key) low = middle + 1;
        else high = middle;
      }
      return low;
    };
    return sorted.slice(placeOf(from), placeOf(to));
  }
}

/** Cuts a list wherever an item does not go with the one before it. */
export function cutWhere<Item>(items: Item[], isCut: (item: Item, before: Item) => boolean): Item[][] {
  const runs: Item[][] = [];
  for (const [at, item] of items.entries()) {
    if (at === 0 || isCut(item, items[at - 1] as Item)) runs.push([item]);
    else runs.at(-1)?.push(item);
  }
  return runs;
}

/** The item that costs least. */
export function least<Item>(items: Item[], costOf: (item: Item) => number): Item | undefined {
  let [best, lowest]: [Item | undefined, number] = [undefined, Infinity];
  for (const item of items) {
    const cost = costOf(item);
    if (cost < lowest) [best, lowest] = [item, cost];
  }
  return best;
}
