import { createHash } from "node:crypto";

/** Another seed draws other samples, whose figures must be recorded anew. */
const SEED = "docent";

export const kindOf = (line) => line.kind ?? line.label ?? "answerable";
const lotOf = (line) =>
  createHash("sha256")
    .update(`${SEED} ${line.id ?? line.question}`)
    .digest("hex");

/** The same random lines at every run, in their own order: `sizes[kind]` of each kind, or all of it. */
export function sampleOf(lines, sizes = {}) {
  const lots = new Map(lines.map((line) => [line, lotOf(line)]));
  const left = { ...sizes };
  const shuffled = lines.toSorted((a, b) => (lots.get(a) < lots.get(b) ? -1 : 1));
  const drawn = new Set(shuffled.filter((line) => !(kindOf(line) in left) || left[kindOf(line)]-- > 0));
  return lines.filter((line) => drawn.has(line));
}
