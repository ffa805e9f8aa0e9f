import type { Mark, MarkedBlock } from "../../core/anchor.js";
import { isHeader } from "../../core/table-layout.js";
import { BlockLocator } from "./block-locator.js";
import { headerWords } from "./header-words.js";
import { lettersOf, PageLetters, type PageWord } from "./page-letters.js";

/** So many rows show how wide a table is, even if the first has only its label. */
const BODY_ROWS = 3;

/** The words of a page, given in reading order, that its blocks' marks lie on. `isWhole`: every marked block was found. */
export function findMarks<Word extends PageWord>(
  words: readonly Word[],
  blocks: readonly MarkedBlock[],
): Record<"cited" | "deciding", Word[]> & { isWhole: boolean } {
  const page = new PageLetters(words);
  const locator = new BlockLocator(page, blocks);
  const wordsAt = (owners: (number | undefined)[]) => [...new Set(owners)].flatMap((owner) => words[owner ?? -1] ?? []);

  const standsAsRead = (index: number) => page.placesOf(lettersOf(blocks[index]?.text ?? "")).length > 0;
  const range = (first: number, end: number) => Array.from({ length: end - first }, (_, step) => first + step);

  /** Nothing where the header is on the page as it was read, which is found like any other block. */
  const tiersOf = (index: number): Word[] | undefined => {
    if (!isHeader(blocks[index]) || standsAsRead(index)) return undefined;
    const end = blocks.findIndex((block, at) => at > index && !isHeader(block));
    if (end < 0) return undefined;
    const rows = range(blocks.findLastIndex((block, at) => at < index && !isHeader(block)) + 1, end);
    const body = range(end, end + BODY_ROWS).filter(
      (at) => at === end || (blocks[at]?.kind === "row" && !isHeader(blocks[at])),
    );
    const wordsOf = (some: number[]) => some.flatMap((at) => wordsAt(locator.locate(at)));
    const [own, others] = [lettersOf(blocks[index]?.text ?? ""), wordsOf(rows.filter(standsAsRead))];
    return headerWords(words, rows.map((at) => blocks[at]?.text).join(" "), wordsOf(body)).filter(
      (word) => own.includes(lettersOf(word.text)) && !others.includes(word),
    );
  };

  /** Signs such as "$" and "—" have no letters to be found by, so they are marked with their neighbours. */
  const withSigns = (text: string, owners: (number | undefined)[]): Word[] => {
    const found = new Set(owners);
    for (const owner of found) {
      for (const beside of owner === undefined ? [] : [owner - 1, owner + 1]) {
        const { text: sign = "", line } = words[beside] ?? {};
        if (line === words[owner ?? 0]?.line && !lettersOf(sign) && text.includes(sign)) found.add(beside);
      }
    }
    return wordsAt([...found]);
  };

  const [cited, deciding] = [new Set<Word>(), new Set<Word>()];
  let isWhole = true;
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
    isWhole &&= owners.length > 0 || original < 0;
    const under = ({ start, end }: Mark) =>
      withSigns(
        text.slice(start, end),
        owners.slice(lettersOf(text.slice(0, start)).length, lettersOf(text.slice(0, end)).length),
      );
    for (const mark of marks) for (const word of under(mark)) (mark.deciding ? deciding : cited).add(word);
  }
  return {
    cited: words.filter((word) => cited.has(word)),
    deciding: words.filter((word) => deciding.has(word)),
    isWhole,
  };
}
