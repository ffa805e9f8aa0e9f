import { estimateTokens } from "../../core/ports/chat-model.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import type { Source } from "../excerpt.js";
import { sectionOf } from "./passages.js";
import type { SourceList } from "./sources.js";

const MOST_HITS = 8;
/** The best hits get their sections, each with up to this share of the tokens. The others come as they are. */
const SECTION_SHARES = [0.4, 0.25, 0.15];

/** The text of a search's results, the best of them widened to their sections. */
export async function showHits(
  index: PassageIndex,
  list: SourceList,
  found: readonly Source[],
  tokens: number,
): Promise<string> {
  const hits = found.filter(({ passage }) => !passage.contents).slice(0, MOST_HITS);
  const texts: string[] = [];
  let left = tokens;
  for (const [rank, hit] of hits.entries()) {
    const share = Math.min(left, tokens * (SECTION_SHARES[rank] ?? 0));
    const section = share > 0 ? await sectionOf(index, hit, share) : [hit];
    const { text } = list.show(section, left);
    left -= estimateTokens(text);
    if (text) texts.push(text);
  }
  return texts.join("\n");
}
