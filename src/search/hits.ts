import type { Hit } from "../core/answer.js";
import { textOf } from "../core/passage.js";
import type { Found } from "./found.js";

const HITS = 5;

/** The best passages, one a page while there are enough pages, so that five hits are five places to look. `more` takes the last places. */
export function hitsOf(found: readonly Found[], more: readonly Hit[] = []): Hit[] {
  const leadsPage = ({ document, passage: { page, label } }: Found, index: number) =>
    page === undefined ||
    !found
      .slice(0, index)
      .some((other) => other.document === document && other.passage.page === page && other.passage.label === label);
  const ranked = [...found.filter(leadsPage), ...found.filter((each, index) => !leadsPage(each, index))];
  // The reranker does not know every rare word, so the best match by keywords always stays in view.
  const byKeywords = ranked.find(({ keywordShare, passage }) => keywordShare === 1 && !passage.contents);
  const chosen = [...new Set([...ranked.slice(0, HITS - 1), ...(byKeywords ? [byKeywords] : []), ...ranked])].slice(
    0,
    HITS,
  );
  const hits = found
    .filter((each) => chosen.includes(each))
    .map(({ document, passage, score }) => ({
      file: document.file,
      page: passage.page,
      label: passage.label,
      heading: passage.headings.at(-1),
      text: textOf(passage),
      score: Math.round(score * 100) / 100,
    }));
  return [...hits.slice(0, HITS - more.length), ...more];
}
