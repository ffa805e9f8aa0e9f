import type { Document } from "../../core/document.js";
import { textOf } from "../../core/passage.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import { excerptsOf, type Excerpt, type Source } from "../excerpt.js";

const ASKS_SUMMARY = [
  /^(?:(?:can|could|would) you )?(?:please )?(?:summari[sz]e|sum up|tl;?dr|(?:give|write|send)(?: me)? (?:a|an|the) (?:short |brief |quick )?(?:summary|overview|gist)|(?:a )?summary|overview)(?: of)?(?<what> .*?)??(?: for me)?(?:,? please)?$/i,
  /^what(?:['’]s| is| are) (?<what>it|this|that|these|.*\b(?:files?|documents?|pdfs?|report)\b.*|.*\.\w{2,4}) about$/i,
  /^what(?:['’]s| is) in (?<what>it|this|(?:this|the) (?:file|document|pdf)|.*\.\w{2,4})$/i,
  /^what are the (?:main|key) (?:points|takeaways)(?: (?:of|in)(?<what> .*))?$/i,
  /^(?:fasse?n?(?: sie)? (?<what>.*) zusammen|zusammenfassung)$/iu,
  /^(?:resume|resumen|résumez?|резюмируй|кратко перескажи|لخص|总结一下|总结)\s*(?<what>.*)$/iu,
];

const SENTENCES = 5;
/** A long file is sampled evenly, which bounds the work. */
const MOST_PASSAGES = 400;
const SENTENCE_CHARS = { least: 40, most: 320 };

/** What a request for a summary is about, or nothing for another question. */
export function summarySubjectOf(question: string): string | undefined {
  const plain = question.trim().replace(/[\s?？.。!]+$/, "");
  const match = ASKS_SUMMARY.map((form) => form.exec(plain)).find(Boolean);
  return match ? (match.groups?.what?.trim() ?? "") : undefined;
}

/** A file's passages in an order of which any beginning is spread over the whole: first, middle, quarters, eighths. */
export async function spreadOf(index: PassageIndex, document: Document): Promise<Source[]> {
  const ordinals = new Set([0]);
  for (let parts = 2; ordinals.size < Math.min(document.passages, MOST_PASSAGES); parts *= 2) {
    for (let part = 1; part < parts; part += 2) ordinals.add(Math.floor((document.passages * part) / parts));
  }
  const passages = await Promise.all(
    [...ordinals].slice(0, MOST_PASSAGES).map((ordinal) => index.range(document.id, ordinal, ordinal)),
  );
  return passages
    .flat()
    .filter(({ contents }) => !contents)
    .map((passage) => ({ document, passage }));
}

/** From each fifth of a file, the sentence that has most of the file's recurring words which no earlier pick had. */
export function keySentencesOf(sources: readonly Source[]): Excerpt[] {
  const stemsIn = (text: string) => new Set(topicWordsOf(text).map(stemOf));
  const uses = new Map<string, number>();
  for (const { passage } of sources)
    for (const stem of stemsIn(textOf(passage))) uses.set(stem, (uses.get(stem) ?? 0) + 1);

  const all = sources
    .toSorted((a, b) => a.passage.ordinal - b.passage.ordinal)
    .flatMap(excerptsOf)
    .filter(({ block }) => block.kind !== "heading");
  const whole = all.filter(
    ({ text, block, opens }) =>
      text.length >= SENTENCE_CHARS.least &&
      text.length <= SENTENCE_CHARS.most &&
      /[.。]["”]?$/.test(text) &&
      !(opens && block.continues),
  );
  const candidates = whole.length >= Math.min(SENTENCES, all.length / 2) ? whole : all;
  const count = Math.min(SENTENCES, candidates.length);
  return Array.from({ length: count }, (_, part) => {
    const scored = candidates
      .slice(Math.floor((candidates.length * part) / count), Math.floor((candidates.length * (part + 1)) / count))
      .map((excerpt) => {
        const stems = stemsIn(excerpt.text);
        const weight =
          [...stems].reduce((sum, stem) => sum + Math.log(1 + (uses.get(stem) ?? 0)), 0) / Math.sqrt(stems.size + 1);
        // A paragraph's first sentence states its topic, and stands without the others.
        return { excerpt, stems, score: weight * (excerpt.opens && excerpt.block.kind === "paragraph" ? 1.5 : 1) };
      });
    const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
    for (const stem of best.stems) uses.set(stem, Math.sqrt(uses.get(stem) ?? 0));
    return best.excerpt;
  });
}
