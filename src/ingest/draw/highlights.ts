import type { PageWords } from "../readers/pdf/page-words.js";
import type { Highlight } from "./drawing.js";

/** In type sizes: how far a line's letters reach above and below its baseline. */
const ASCENT = 0.88;
const DESCENT = 0.26;

const within = (fraction: number) => Math.min(1, Math.max(0, fraction));

/** A place on the upright text of this turn, in the page's own coordinates. */
function onPage(x: number, y: number, turn: number): [number, number] {
  if (turn === 0) return [x, -y];
  if (turn === 1) return [y, x];
  return turn === 2 ? [-x, y] : [-y, -x];
}

/** The boxes around some words of a page, one a line, in reading order. */
export function highlights(words: PageWords["words"], { origin, right, up }: PageWords["drawn"]): Highlight[] {
  const toDrawn = (x: number, y: number) =>
    ([0, 1] as const).map((axis) => origin[axis] + x * right[axis] + y * up[axis]);
  const lines = new Map<string, typeof words>();
  for (const word of words) {
    const key = `${word.line} ${Math.round(word.y)}`;
    lines.set(key, [...(lines.get(key) ?? []), word]);
  }
  return [...lines.values()].map((found) => {
    const { y = 0, size = 0, turn = 0 } = found[0] ?? {};
    const sides = [Math.min(...found.map((word) => word.left)), Math.max(...found.map((word) => word.right))];
    const corners = sides.flatMap((side) =>
      [y - size * ASCENT, y + size * DESCENT].map((edge) => toDrawn(...onPage(side, edge, turn))),
    );
    const [xs, ys] = [corners.map(([across = 0]) => within(across)), corners.map(([, down = 0]) => within(down))];
    const [left, top] = [Math.min(...xs), Math.min(...ys)];
    return { x: left, y: top, width: Math.max(...xs) - left, height: Math.max(...ys) - top };
  });
}
