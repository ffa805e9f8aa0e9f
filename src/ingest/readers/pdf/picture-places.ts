import type { Block } from "../../../core/page.js";
import type { PageWords } from "./page-words.js";
import { boxAround, cornersOf } from "./picture-areas.js";
import { uprightBox, type Box } from "./pieces.js";
import type { PageSheet } from "./sheet.js";

// A box "as drawn" is in shares of the drawn page's width and height, from its top left corner.

type Point = [x: number, y: number];
type Word = PageWords["words"][number];

/** In type sizes: how far a line's letters reach above and below its baseline. */
const [ASCENT, DESCENT] = [0.9, 0.28];
/** So much of a line is enough to find it in a block. */
const LINE_KEY_CHARS = 40;

function around(points: Point[]): Box {
  const { top, bottom, ...sides } = boxAround(points);
  return { ...sides, top: bottom, bottom: top };
}

/** A box of the page's own coordinates, as drawn. */
export const drawnBox = ({ toDrawn = () => [0, 0] }: PageSheet, box: Box): Box =>
  around(cornersOf(box).map(([x, y]) => toDrawn(x, y)));

/** Where a point of a word's upright text is drawn. */
function drawnPoint({ origin, right, up }: PageWords["drawn"], [u, v]: Point, turn: number): Point {
  const [x = 0, y = 0] =
    [
      [u, -v],
      [v, u],
      [-u, v],
      [-v, -u],
    ][turn] ?? [];
  return [origin[0] + x * right[0] + y * up[0], origin[1] + x * right[1] + y * up[1]];
}

function boxAsDrawn(drawn: PageWords["drawn"], { left, right, y, size, turn }: Word): Box {
  const corners = cornersOf({ left, right, top: y - size * ASCENT, bottom: y + size * DESCENT });
  return around(corners.map((corner) => drawnPoint(drawn, corner, turn)));
}

export const boxesAsDrawn = ({ words, drawn }: PageWords): (Word & Box)[] =>
  words.map((word) => ({ ...word, ...boxAsDrawn(drawn, word) }));

/** A page's words, followed by those of a picture that is drawn in `box`, in the page's coordinates too. */
export function withWordsOf(page: PageWords, picture: PageWords, box: Box): PageWords {
  const { origin, right, up } = page.drawn;
  const onPage = (point: Point, turn: number): Point => {
    const [across, down] = drawnPoint(picture.drawn, point, turn);
    const u = box.left + across * (box.right - box.left) - origin[0];
    const v = box.top + down * (box.bottom - box.top) - origin[1];
    const determinant = right[0] * up[1] - right[1] * up[0];
    return [(u * up[1] - v * up[0]) / determinant, (v * right[0] - u * right[1]) / determinant];
  };
  const firstLine = page.words.reduce((most, { line }) => Math.max(most, line + 1), 0);
  const added = picture.words.map((word): Word => {
    const [start, end] = [onPage([word.left, word.y], word.turn), onPage([word.right, word.y], word.turn)];
    const above = onPage([word.left, word.y - word.size], word.turn);
    const turn = (Math.round(Math.atan2(end[1] - start[1], end[0] - start[0]) / (Math.PI / 2)) + 4) % 4;
    const base = uprightBox(boxAround([start, end]), turn);
    const size = Math.hypot(above[0] - start[0], above[1] - start[1]);
    return { ...word, left: base.left, right: base.right, y: base.bottom, size, turn, line: firstLine + word.line };
  });
  return { ...page, words: [...page.words, ...added] };
}

const keyOf = (text: string) => text.replace(/[^\p{L}\p{N}]/gu, "");

/** A page's lines as drawn, each with the index of its block. Running headers and the like have none, and are left out. */
function linesIn(blocks: Block[], page: PageWords): (Box & { block: number })[] {
  const lines = new Map<number, Box & { text: string }>();
  for (const word of boxesAsDrawn(page)) {
    const line = lines.get(word.line) ?? { ...word, text: "" };
    lines.set(word.line, { ...around([...cornersOf(line), ...cornersOf(word)]), text: line.text + word.text });
  }
  const keys = blocks.map((block) => keyOf((block.kind === "item" ? block.marker : "") + block.text));
  let [block, from] = [0, 0];
  return [...lines.values()].flatMap(({ text, ...box }) => {
    const key = keyOf(text).slice(0, LINE_KEY_CHARS);
    // Lines come in reading order, so the same words are looked for further on each time.
    const found = keys.findIndex((own, at) => at >= block && own.includes(key, at === block ? from : 0));
    // A page number also stands inside many a block.
    if (found < 0 || (key.length < 4 && keys[found] !== key)) return [];
    [block, from] = [found, (keys[found]?.indexOf(key, found === block ? from : 0) ?? 0) + key.length];
    return [{ ...box, block }];
  });
}

/** The index among a page's blocks at which a picture is read: after the text above it in its column. */
export function placeAmong(blocks: Block[], page: PageWords, picture: Box): number {
  const lines = linesIn(blocks, page);
  const isInColumn = ({ left, right }: Box) => left < picture.right && right > picture.left;
  // A heading may stand level with the top of a picture that is beside its text.
  const above = lines.filter(({ top, bottom }) => top - (bottom - top) < picture.top);
  const [over] = above.filter(isInColumn).sort((a, b) => b.bottom - a.bottom);
  const under = lines.find((line) => isInColumn(line) && !above.includes(line));
  // A short heading at the margin does not reach over a centred picture.
  const beside = above.filter((line) => line.right <= picture.left && line.block < (under?.block ?? Infinity));
  const last = [...(over ? [over] : []), ...beside].reduce((most, { block }) => Math.max(most, block), -1);
  let at = over || !under || beside.length > 0 ? last + 1 : under.block;
  // It parts no table, and no paragraph from its start on the page before.
  while (blocks[at]?.continues || (blocks[at]?.kind === "row" && blocks[at - 1]?.kind === "row")) at++;
  return at;
}
