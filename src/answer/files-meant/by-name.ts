import { LRUCache } from "lru-cache";
import { wordsOfName } from "../../core/context.js";
import type { Document } from "../../core/document.js";
import { isFunctionWord } from "../../core/language.js";
import { questionWordsOf, type QuestionWord } from "../../search/mentions.js";
import { fileMentionsIn } from "../../search/route.js";
import { stemOf, wordsOf } from "../../search/words.js";

interface Asked {
  question: string;
  documents: readonly Document[];
}

/** Two words that start with so many like letters are taken for one: "Canada" and "Canadian". */
const ROOT_CHARS = 5;
/** A further file is named only if the question has this share of its name, or as much as of the first file's. */
const FURTHER_SHARE = 0.6;
const MOST_NAMED = 3;
export const PLACEHOLDER = "this file";

const roots = new LRUCache<string, string[]>({ max: 100_000 });
const rootOf = (stem: string) => stem.slice(0, ROOT_CHARS);

function rootsOf(name: string): string[] {
  const found = roots.get(name) ?? [
    ...new Set(
      wordsOf(name)
        .filter((word) => word.length < 3 || !isFunctionWord(word))
        .map((word) => rootOf(stemOf(word))),
    ),
  ];
  roots.set(name, found);
  return found;
}

/**
 * The files that a message names by any words of their names or titles, and the message with "this file" in each name's
 * place. Each entry of `named` has the files that one name fits equally well.
 */
export function namedLoosely(
  question: string,
  documents: readonly Document[],
): { named: Document[][]; masked: string } {
  const mentions = fileMentionsIn(question, documents);
  if (mentions.length > 0)
    return { named: mentions.map((mention) => mention.documents), masked: replaced(question, mentions, PLACEHOLDER) };

  const words = questionWordsOf(question);
  const fits = documents.flatMap((document) =>
    [wordsOfName(document.file), document.title ?? ""].map(rootsOf).flatMap((name) => {
      // "US" and "IT" are names only in capitals.
      const held = words.filter(
        ({ word, stem, capitals }) => (capitals || !isFunctionWord(word)) && name.includes(rootOf(stem)),
      );
      const count = new Set(held.map(({ stem }) => rootOf(stem))).size;
      return held.some(({ word }) => Number.isNaN(Number(word)))
        ? { document, held, count, share: count / name.length }
        : [];
    }),
  );
  fits.sort((a, b) => b.count - a.count || b.share - a.share);
  const taken = new Set<QuestionWord>();
  const named: { at: number; documents: Document[] }[] = [];
  for (const { document, held, count, share } of fits) {
    const own = held.filter((word) => !taken.has(word));
    const isNamed = named.some((each) => each.documents.includes(document));
    if (own.length === 0 || isNamed || share < Math.min(FURTHER_SHARE, fits[0]?.share ?? 0)) continue;
    const alike = fits.filter(
      (fit) => fit.count === count && fit.share === share && held.every((word) => fit.held.includes(word)),
    );
    named.push({ at: own.at(-1)?.start ?? 0, documents: [...new Set(alike.map((fit) => fit.document))] });
    for (const word of held) taken.add(word);
    if (named.length === MOST_NAMED) break;
  }
  return {
    named: named.sort((a, b) => a.at - b.at).map((each) => each.documents),
    masked: replaced(question, runsOf(words, taken), PLACEHOLDER),
  };
}

/** The stretches of neighbouring words among `taken`, each with the article before it. */
function runsOf(words: readonly QuestionWord[], taken: ReadonlySet<QuestionWord>) {
  const runs: { start: number; end: number }[] = [];
  words.forEach((word, at) => {
    const [run, before] = [runs.at(-1), words[at - 1]];
    if (!taken.has(word)) return;
    if (run && before && taken.has(before)) run.end = word.end;
    else
      runs.push({
        start: before && ["the", "our", "my", "this"].includes(before.word) ? before.start : word.start,
        end: word.end,
      });
  });
  return runs;
}

function replaced(text: string, spans: readonly { start: number; end: number }[], by: string): string {
  return spans.reduceRight((rest, { start, end }) => rest.slice(0, start) + by + rest.slice(end), text);
}

/** The files whose names stand in a text: with their endings, or without where a name has several words. */
export function filesNamedIn(text: string, documents: readonly Document[]): Document[] {
  const spaced = (words: string) => ` ${wordsOf(words).join(" ")} `;
  const said = spaced(text);
  return documents.filter(({ file }) => {
    const stem = spaced(wordsOfName(file));
    return said.includes(stem.trim().includes(" ") ? stem : spaced(file.split("/").at(-1) ?? file));
  });
}

/** "the total in march.pdf" is asked of that file alone, and no longer names it. */
export function withinNamedFiles({ question, documents }: Asked): Asked {
  const mentions = fileMentionsIn(question, documents);
  if (mentions.length === 0) return { question, documents };
  const named = new Set(mentions.flatMap((mention) => mention.documents));
  return { question: replaced(question, mentions, "the file"), documents: [...named] };
}
