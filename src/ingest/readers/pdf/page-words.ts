import { regionsOf } from "./columns.js";
import { inReadingOrder } from "./direction.js";
import type { PageSheet } from "./sheet.js";

/** A page's words with their places, as plain data that can be stored. */
export interface PageWords {
  page: number;
  /** In reading order, each placed on the upright text of its `turn`. */
  words: { text: string; left: number; right: number; y: number; size: number; turn: number; line: number }[];
  /** Where the page's own origin lies on the drawn page, and how far one unit to the right and one up lead there. */
  drawn: Record<"origin" | "right" | "up", [across: number, down: number]>;
}

const rounded = (points: number) => Math.round(points * 100) / 100;

export function pageWordsOf({ number, rows, turned, frames, toDrawn = () => [0, 0] }: PageSheet): PageWords {
  const words = [rows, ...turned]
    .flatMap((part) => regionsOf(part, part === rows ? frames : []).flat())
    .flatMap((row, line) =>
      inReadingOrder(row).flatMap(({ words: own, turn }) =>
        own.map(({ text, left, right, y = row.y }) => ({
          ...{ text, left: rounded(left), right: rounded(right), y: rounded(y), size: rounded(row.size), turn, line },
        })),
      ),
    );
  const origin = toDrawn(0, 0);
  const from = ([across, down]: [number, number]): [number, number] => [across - origin[0], down - origin[1]];
  return { page: number, words, drawn: { origin, right: from(toDrawn(1, 0)), up: from(toDrawn(0, 1)) } };
}
