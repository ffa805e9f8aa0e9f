import type { Settings } from "../settings.js";

/** Does `work` for up to `width` items at once, and gives the results in the items' order. `work` must not reject. */
export async function* inOrder<Item, Result>(
  items: Iterable<Item> | AsyncIterable<Item>,
  width: number,
  work: (item: Item) => Promise<Result>,
): AsyncGenerator<Result> {
  const underWay: Promise<Result>[] = [];
  for await (const item of items) {
    underWay.push(work(item));
    if (underWay.length >= width) yield await (underWay.shift() as Promise<Result>);
  }
  for (const pending of underWay) yield await pending;
}

/** One more than a process reads, which meanwhile gets its vectors. Where workers scale by the queue, enough to fill it. */
export const filesAtOnce = ({ work, azure }: Settings) =>
  work.enabled ? work.readers * ((azure.storage ?? azure.search) ? 3 : 1) + 1 : 100;
