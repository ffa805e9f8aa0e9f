/** `Promise.all`, except that it waits for every task even when one fails, so that none outlives its caller. */
export async function allOf(tasks: Promise<unknown>[]): Promise<void> {
  await Promise.allSettled(tasks);
  await Promise.all(tasks);
}
