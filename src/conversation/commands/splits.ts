import { DocentError } from "../../core/errors.js";

/** Every way to part a text in two at a word such as "in", since a name may hold that word too. */
export function splitsOf(text: string, words: RegExp): [string, string][] {
  return [...text.matchAll(new RegExp(` (?:${words.source})(?= )`, "gi"))].map(({ 0: found, index }) => [
    unquoted(text.slice(0, index)),
    unquoted(text.slice(index + found.length)),
  ]);
}

export const unquoted = (name: string): string => name.trim().replace(/^["“'‘](.*)["”'’]$/, "$1");

/** The first of some readings that `check` does not refuse. */
export async function firstSound<Reading>(readings: Reading[], check: (reading: Reading) => Promise<unknown>) {
  for (const reading of readings) {
    const isSound = await check(reading).then(
      (result) => result !== false,
      (error: unknown) => {
        if (error instanceof DocentError && error.kind === "input") return false;
        throw error;
      },
    );
    if (isSound) return reading;
  }
  return undefined;
}
