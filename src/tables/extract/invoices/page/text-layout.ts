import type { Block, Page } from "../../../../core/page.js";
import { layoutLineOf, type Layout, type Placed } from "./layout.js";

/** An A4 page, with type small enough that a cell's text seldom reaches the next column. */
const [WIDTH, HEIGHT, SIZE, LETTER_WIDTH] = [600, 840, 10, 2];
const HEADING_SIZE = 16;

function placed(text: string, left: number, room: number, block: Block): Placed {
  const step = Math.min(LETTER_WIDTH, room / (text.length + 1));
  const words = [...text.matchAll(/\S+/g)].map(({ 0: word, index }) => ({
    text: word,
    left: left + index * step,
    right: left + (index + word.length) * step,
  }));
  const isHeading = block.kind === "heading";
  return {
    text: words.map((word) => word.text).join(" "),
    left,
    right: words.at(-1)?.right ?? left,
    words,
    size: isHeading ? HEADING_SIZE : SIZE,
    bold: isHeading,
  };
}

/** Lays out text that has no coordinates, such as a Word file's: one line for each block, and columns of equal width. */
export function layoutOfText({ number = 0, blocks }: Page): Layout {
  const texts = blocks.flatMap((block) => block.text.split("\n").map((text) => ({ block, text })));
  const lines = texts.map(({ block, text }, at) => {
    const parts = block.kind === "row" ? text.split(/ ?\|(?: |$)/) : text.trim().split(/\t| {2,}/);
    const room = WIDTH / parts.length;
    const cells = parts.map((part, column) => placed(part, column * room, room, block));
    const y = (at + 1) * SIZE * 1.5;
    return layoutLineOf(
      { page: number, y, depth: y / Math.max(HEIGHT / 2, texts.length * SIZE * 1.5) },
      cells.filter((cell) => cell.text !== ""),
    );
  });
  return { lines, rows: lines, scanned: false };
}
