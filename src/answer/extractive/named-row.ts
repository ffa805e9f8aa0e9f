import { CELL_GAP } from "../../core/answer-layout.js";
import { contextOf, wordsOfName } from "../../core/context.js";
import type { Found } from "../../search/found.js";
import type { Retrieval } from "../../search/search.js";
import { stemOf, stemsOf, topicWordsOf } from "../../search/words.js";
import { excerptsOf, type Excerpt } from "../excerpt.js";

const USUAL_SHARE = 0.6;

/**
 * The row of a passage that a question names: it has most words of the row's label, and more of them than of any other's.
 * The row and what stands above it must hold each of the question's numbers, and `share` of all its words.
 */
export function namedRowOf({ coverage, query }: Retrieval, found: Found, share = USUAL_SHARE): Excerpt | undefined {
  const { document, passage } = found;
  const isBody = ({ block }: Pick<Excerpt, "block">) => block.kind === "row" && !block.header;
  if (!passage.blocks.some((block) => isBody({ block }))) return undefined;
  const asked = stemsOf(query);
  const [best, next] = excerptsOf(found)
    .filter((row) => isBody(row) && row.text.includes(CELL_GAP))
    .map((row) => {
      const label = row.text.split(CELL_GAP)[0] ?? "";
      const stems = topicWordsOf(label).map(stemOf);
      return { row, covered: coverage.of(label), used: stems.filter((stem) => asked.has(stem)).length / stems.length };
    })
    .filter(({ used }) => used > 0.5)
    .sort((a, b) => b.covered - a.covered || b.used - a.used);
  if (!best || (next?.covered === best.covered && next.used === best.used)) return undefined;
  const above = passage.blocks.filter((block) => !isBody({ block })).map(({ text }) => text);
  const whole = [wordsOfName(document.file), contextOf(document, passage), ...above, best.row.text].join("\n");
  const missing = coverage.missingFrom(whole);
  const holdsEnough = missing.length === 0 || coverage.of(whole) >= share;
  return holdsEnough && missing.every((term) => Number.isNaN(Number(term))) ? best.row : undefined;
}
