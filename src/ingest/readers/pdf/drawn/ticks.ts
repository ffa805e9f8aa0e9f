import { heightOf, isInside, middleOf, uprightBox, waistOf, widthOf, type Box, type Piece } from "../pieces.js";
import { cutWhere, least, Sorted } from "../sorted.js";
import { isPale, MAX_BOX, type Shape } from "./shapes.js";

export const [TICKED, UNTICKED] = ["☒", "☐"];
const EMPTY_BOXES = new Set(`${UNTICKED}□❑❏❒◻`);
/** What is typed into a box to tick it. */
const TICKS = new Set("xX×✓✔✕✖✗✘√•●■");

/** In points. Smaller squares and circles are bullets. */
const MIN_BOX = 5.5;
/** In points: how far the edges of one box's border and its fill differ, and the sizes of boxes of one form. */
const SLACK = 1.6;
/** In sides of its box: a tick may be a dot, or a flourish that overshoots. */
const [MIN_MARK, MAX_MARK] = [0.25, 2.6];
/** With more strokes than this, a box holds a picture. */
const MAX_MARKS = 6;
/** In type sizes: the sides that a check box may have. */
const [MIN_SIDE, MAX_SIDE] = [0.5, 2.4];

export const opensWithBox = (text: string): boolean => `${TICKED}${UNTICKED}☑`.includes(text[0] ?? " ");

interface Candidate extends Box {
  isRound: boolean;
  isOutlined: boolean;
  /** Its colour, if it is not left blank. */
  fill?: number;
  /** The character that it is, if it is not drawn. */
  glyph?: Piece;
}

const levelOf = ({ top, bottom }: Box) => (top + bottom) / 2;
const sideOf = (box: Box) => Math.max(widthOf(box), heightOf(box));
const isNear = (a: number, b: number) => Math.abs(a - b) < SLACK;
const isSame = (a: Box, b: Box) =>
  isNear(a.left, b.left) && isNear(a.right, b.right) && isNear(a.top, b.top) && isNear(a.bottom, b.bottom);
const isSquare = (box: Box) =>
  sideOf(box) >= MIN_BOX && sideOf(box) <= MAX_BOX && Math.abs(widthOf(box) - heightOf(box)) < sideOf(box) / 4;
const holds = (box: Box, shape: Box) =>
  middleOf(shape) > box.left && middleOf(shape) < box.right && levelOf(shape) > box.top && levelOf(shape) < box.bottom;

/** Darker than a table's shading, whose narrow spacers look like the sides of a box. */
const isInk = ({ outline, fill }: Shape) => [16, 8, 0].some((bits) => (((outline ?? fill ?? 0) >> bits) & 0xff) < 0xb8);

/** Squares whose four sides are drawn one by one. */
function squaresOfRules(small: Shape[], near: Sorted<Shape>): Shape[] {
  if (!small.some((side) => side.form === "rule" && heightOf(side) >= MIN_BOX && isInk(side))) return [];
  return small.flatMap((top): Shape[] => {
    if (top.form !== "rule" || widthOf(top) < MIN_BOX || !isInk(top)) return [];
    const rules = near
      .between(top.top, top.bottom + widthOf(top) * 1.3)
      .filter(
        ({ form, left, right }) => form === "rule" && left > top.left - SLACK * 2 && right < top.right + SLACK * 2,
      );
    const bottom = rules.find((rule) => rule.top > top.bottom + SLACK && isNear(widthOf(rule), widthOf(top)));
    const box = { ...top, bottom: bottom?.bottom ?? top.bottom };
    const hasSide = (x: number) =>
      rules.some((rule) => isNear(middleOf(rule), x) && heightOf(rule) > heightOf(box) / 2);
    if (!isSquare(box) || !hasSide(box.left) || !hasSide(box.right)) return [];
    return [{ ...box, form: "rectangle", fill: undefined, outline: top.outline ?? top.fill }];
  });
}

/** The outermost squares and circles, each with its border and its fill as one. */
function candidatesAmong(shapes: Shape[]): Candidate[] {
  const squares = shapes.filter((shape) => (shape.form === "rectangle" || shape.form === "oval") && isSquare(shape));
  const near = new Sorted(squares, levelOf);
  const seen = new Set<Shape>();
  return squares.flatMap((square) => {
    if (seen.has(square)) return [];
    const level = near.between(square.top - SLACK, square.bottom + SLACK);
    const layers = level.filter((other) => isSame(other, square));
    for (const layer of layers) seen.add(layer);
    // Squares that touch are the cells of a table, or take a number digit by digit.
    const isPart = (other: Shape) =>
      !layers.includes(other) &&
      ((holds(other, square) && sideOf(other) > sideOf(square)) ||
        Math.abs(Math.abs(middleOf(other) - middleOf(square)) - widthOf(square)) < SLACK);
    if (level.some(isPart)) return [];
    const { left, right, top, bottom, form } = square;
    const fill = layers.findLast((layer) => !isPale(layer.fill))?.fill;
    const isOutlined = layers.some(({ outline }) => !isPale(outline));
    return isOutlined || fill !== undefined
      ? [{ left, right, top, bottom, isRound: form === "oval", isOutlined, fill }]
      : [];
  });
}

function candidateOf(glyph: Piece): Candidate {
  const { left, right, y, size } = glyph;
  return { left, right, top: y - size * 0.8, bottom: y + size * 0.1, isRound: false, isOutlined: true, glyph };
}

/** The shapes that tick a box. A rule along its edge is its border, and white on white cannot be seen. */
function marksIn(box: Candidate, near: Sorted<Shape>): Shape[] {
  const side = sideOf(box);
  const core = { left: box.left + side / 6, right: box.right - side / 6, top: box.top - side / 6, bottom: box.bottom };
  return near.between(core.top, core.bottom).filter((shape) => {
    const isLine = shape.form === "stroke" || shape.form === "other";
    const fits = sideOf(shape) > side * MIN_MARK && sideOf(shape) < side * (isLine ? MAX_MARK : 1);
    const shows = isPale(shape.outline ?? shape.fill) === (box.fill !== undefined) || !isPale(shape.outline);
    if (!fits || !shows || shape.form === "rule") return false;
    return isLine
      ? holds({ ...core, left: box.left, right: box.right }, shape)
      : holds(core, shape) && !isSame(shape, box);
  });
}

interface Found {
  box: Candidate;
  /** The nearest word on its line. */
  label: Piece;
  typed: Piece[];
  isMarked: boolean;
}

function examine(box: Candidate, words: Sorted<Piece>, near: Sorted<Shape>): Found[] {
  const line = words.between(box.top - SLACK, box.bottom + SLACK).filter((word) => word !== box.glyph);
  const typed = line.filter((word) => isInside(word, box));
  const beside = line.filter((word) => !typed.includes(word));
  const label = box.glyph ?? least(beside, ({ left, right }) => Math.max(left - box.right, box.left - right));
  const marks = marksIn(box, near);
  if (!label || marks.length > MAX_MARKS || typed.some(({ text }) => !TICKS.has(text))) return [];
  const isUnderText = label.left < box.right - SLACK && label.right > box.left + SLACK && !box.glyph;
  const side = sideOf(box) / label.size;
  // With no border, only a tick tells a box from an icon.
  const isIcon = !box.isOutlined && marks.some(({ form }) => form !== "stroke");
  if (isUnderText || isIcon || side < MIN_SIDE || side > MAX_SIDE) return [];
  return [{ box, label, typed, isMarked: marks.length + typed.length > 0 }];
}

/** The boxes of one size and form that are check boxes, and not bullets or a chart's legend. */
function choicesAmong(peers: Found[]): Found[] {
  const marked = peers.filter(({ isMarked }) => isMarked);
  const blank = peers.filter(({ box, isMarked }) => !isMarked && box.fill === undefined);
  const solid = peers.filter(({ box, isMarked }) => !isMarked && box.fill !== undefined);
  const isInked = blank.length > 0 && new Set(solid.map(({ box }) => box.fill)).size === 1;
  const chosen = isInked ? [...marked, ...solid.map((found) => ({ ...found, isMarked: true }))] : marked;
  if (peers[0]?.box.isRound) return chosen.length > 0 && blank.length > 0 ? [...chosen, ...blank] : [];
  return chosen.length > 0 || solid.length === 0 ? [...chosen, ...blank] : [];
}

/** Puts ☒ or ☐ among a page's words for each box or radio button that is drawn. `shapes` are upright for `turn`. */
export function withTicks(pieces: Piece[], turn: number, shapes: Shape[]): { pieces: Piece[]; boxes: Box[] } {
  const small = shapes.filter((shape) => sideOf(shape) < MAX_BOX * MAX_MARK);
  const near = new Sorted(small, levelOf);
  const glyphs = pieces.filter(
    (piece) => piece.text.length === 1 && piece.turn === turn && EMPTY_BOXES.has(piece.text),
  );
  const rules = small.filter((shape) => sideOf(shape) <= MAX_BOX);
  const boxes = [...candidatesAmong([...small, ...squaresOfRules(rules, near)]), ...glyphs.map(candidateOf)];
  // Shaded cells may be square too, but have neither a border nor a tick.
  const hasTick = small.some(({ form }) => form === "stroke");
  if (!boxes.some(({ isOutlined }) => isOutlined || hasTick)) return { pieces, boxes: [] };
  const words = new Sorted(pieces, (piece) => (piece.turn === turn ? waistOf(piece) : Infinity));
  const found = boxes.flatMap((box) => examine(box, words, near));
  const kinds = [true, false].flatMap((isRound) => {
    const own = found.filter(({ box }) => box.isRound === isRound).sort((a, b) => sideOf(a.box) - sideOf(b.box));
    return cutWhere(own, (a, b) => !isNear(sideOf(a.box), sideOf(b.box)));
  });
  const gone = new Set<Piece>();
  const added = new Map<Piece, Piece[]>();
  const choices = kinds.flatMap(choicesAmong);
  for (const { box, label, typed, isMarked } of choices) {
    for (const piece of typed) gone.add(piece);
    const text = isMarked ? TICKED : UNTICKED;
    if (box.glyph && isMarked) box.glyph.text = text;
    if (box.glyph) continue;
    const piece: Piece = { ...label, text, left: box.left, right: box.right, space: "drawn" };
    added.set(label, [
      ...(added.get(label) ?? [{ ...label, space: label.left > box.left ? "drawn" : label.space }]),
      piece,
    ]);
  }
  const all = pieces.flatMap((piece) => added.get(piece)?.sort((a, b) => a.left - b.left) ?? [piece]);
  return { pieces: all.filter((piece) => !gone.has(piece)), boxes: choices.map(({ box }) => box) };
}

/** Leaves out the sides of check boxes, which would cut a table's cells in two. `boxes` are upright for `turn`. */
export function rulesBeyond(boxes: Box[], rules: Box[], turn: number): Box[] {
  const near = new Sorted(boxes, levelOf);
  const isSide = (rule: Box) =>
    sideOf(rule) <= MAX_BOX &&
    near
      .between(rule.top - MAX_BOX, rule.bottom + MAX_BOX)
      .some(({ left, right, top, bottom }) =>
        holds({ left: left - SLACK, right: right + SLACK, top: top - SLACK, bottom: bottom + SLACK }, rule),
      );
  return boxes.length === 0 ? rules : rules.filter((rule) => !isSide(uprightBox(rule, turn)));
}
