import type { Mark, MarkedBlock } from "../../core/anchor.js";
import type { Block } from "../../core/page.js";
import { BlockLocator } from "./block-locator.js";
import { headerWords } from "./header-words.js";
import { lettersOf, PageLetters, type PageWord } from "./page-letters.js";

/** So many rows show how wide a table is, even if the first has only its label. */
const BODY_ROWS = 3;

const isHeader = (block?: Block) => block?.kind === "row" && block.header === true;

/** The words of a page, given in reading order, that its blocks' marks lie on. */
export function findMarks<Word extends PageWord>(
  words: readonly Word[],
  blocks: readonly MarkedBlock[],
): Record<"cited" | "deciding", Word[]> {
  const page = new PageLetters(words);
  const locator = new BlockLocator(page, blocks);
  const wordsAt = (owners: (number | undefined)[]) => [...new Set(owners)].flatMap((owner) => words[owner ?? -1] ?? []);

  /** Nothing where the header is on the page as it was read, which is found like any other block. */
  const tiersOf = (index: number): Word[] | undefined => {
    const { text = "" } = blocks[index] ?? {};
    if (!isHeader(blocks[index]) || page.placesOf(lettersOf(text)).length > 0) return undefined;
    const first = blocks.findLastIndex((block, at) => at < index && !isHeader(block)) + 1;
    const end = blocks.findIndex((block, at) => at > index && !isHeader(block));
    if (end < 0) return undefined;
    const header = blocks.slice(first, end).map((row) => row.text);
    const body = Array.from({ length: BODY_ROWS }, (_, step) => end + step)
      .filter((at) => at === end || blocks[at]?.kind === "row")
      .flatMap((at) => wordsAt(locator.locate(at)));
    return headerWords(words, header.join(" "), body).filter((word) => lettersOf(text).includes(lettersOf(word.text)));
  };

  const [cited, deciding] = [new Set<Word>(), new Set<Word>()];
  for (const [at, { text, marks = [], repeated }] of blocks.entries()) {
    if (marks.length === 0) continue;
    const original = repeated
      ? blocks.findLastIndex((one, before) => before < at && !one.repeated && one.text === text)
      : at;
    const index = original < 0 ? at : original;
    const tiers = tiersOf(index);
    // A copy of a header from an earlier page is not on this one.
    if (tiers && (tiers.length > 0 || original < 0)) {
      for (const word of tiers) cited.add(word);
      continue;
    }
    const owners = locator.locate(index);
    const under = ({ start, end }: Mark) =>
      wordsAt(owners.slice(lettersOf(text.slice(0, start)).length, lettersOf(text.slice(0, end)).length));
    for (const mark of marks) for (const word of under(mark)) (mark.deciding ? deciding : cited).add(word);
  }
  return { cited: words.filter((word) => cited.has(word)), deciding: words.filter((word) => deciding.has(word)) };
}
