import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import type { eld } from "eld/extrasmall";

let model: typeof eld | undefined;

/**
 * The model takes a quarter of a second and 50 MB, and most commands never need it, so it is loaded at its first use.
 * Node 21 to 22.11 cannot load an ES module synchronously, and does without.
 */
function loadModel(): typeof eld | undefined {
  if (!process.features.require_module) return undefined;
  const path = fileURLToPath(import.meta.resolve("eld/extrasmall"));
  return (createRequire(import.meta.url)(path) as { eld: typeof eld }).eld;
}

const detect = (text: string) => (model ??= loadModel())?.detect(text);

/** The language that ELD's n-gram model finds in a text, if it is reliable and leads `rival` by more than `lead`. */
export function clearLeader(text: string, rival: string, lead: number): string | undefined {
  const result = detect(text);
  if (!result?.isReliable()) return undefined;
  const scores = result.getScores();
  return (scores[result.language] ?? 0) - (scores[rival] ?? 0) > lead ? result.language : undefined;
}

/** By how much the model scores one language above another in a text, from -1 to 1. */
export function leadOf(text: string, language: string, rival: string): number {
  const scores = detect(text)?.getScores() ?? {};
  return (scores[language] ?? 0) - (scores[rival] ?? 0);
}
