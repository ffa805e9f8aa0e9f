import { hash } from "node:crypto";

/** Up to `most` of the positions below `count`, in order. The same seed chooses the same ones. */
export function sampleOf(count: number, most: number, seed: number): number[] {
  if (count <= most) return Array.from({ length: count }, (_, at) => at);
  const chosen = new Set<number>();
  for (let draw = 0; chosen.size < most; draw++)
    chosen.add(hash("sha256", `${seed} ${draw}`, "buffer").readUIntBE(0, 6) % count);
  return [...chosen].sort((a, b) => a - b);
}

/** The time for t-SNE grows with the square of the points, and a picture of more is no clearer. */
export const MAP_POINTS = { least: 3, usual: 1000, most: 3000 };
