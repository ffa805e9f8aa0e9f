import { readFileSync } from "node:fs";
import { SETS } from "../sets.js";

const readLines = (path) => readFileSync(path, "utf8").trim().split("\n").map(JSON.parse);
const setOf = (name) => SETS.find((set) => set.name === name);

/** A set's questions. With `half`, only the first, third and so on, so that the others stay unseen. */
function part(name, { half = false, weight = 1, settings = setOf(name).settings } = {}) {
  const questions = readLines(setOf(name).lines).filter((_, at) => !half || at % 2 === 0);
  return { name, files: setOf(name).files, settings, questions, weight };
}

/** Spanish questions on the German files, each with the labels of its German twin. */
function acrossLanguages() {
  const german = part("languages/de", { settings: { DOCENT_EMBEDDER: "multilingual" } });
  const spanish = new Map(part("languages/es").questions.map(({ id, question }) => [id, question]));
  const questions = german.questions.flatMap((line) =>
    spanish.has(line.id) ? { ...line, question: spanish.get(line.id) } : [],
  );
  return { ...german, name: "es on de", questions };
}

const english = (settings) => [
  part("chat", { settings }),
  part("workplace", { settings, weight: 1.5 }),
  part("near-misses", { settings }),
  part("wiki", { settings, half: true, weight: 0.6 }),
];

/**
 * For each situation: the questions that it is fitted on, the signals that choose an excerpt, those that decide between
 * it and "I don't know", and the least chance of being right at which Docent answers.
 */
export const SITUATIONS = {
  models: {
    parts: () => english(),
    choice:
      "passage passageRelevance passageCosine relevance cosine covered span headed task step length lacksWanted givesWanted",
    confidence:
      "chance margin passageCosine relevance cosine span suited suitedSpan suitedRelevance personal terms brief unrivalled coveredAround headed missingName",
    floor: 0.52,
    // Set by hand: the sets have few tasks that differ only in their verb, and the steps of the wrong one do harm.
    margins: { task: 1.5 },
  },
  reranker: {
    parts: () => english(),
    // As if a service had ranked the passages, and no local model had read them.
    keep: ({ excerpt, found, said, covered }) => ({ excerpt, found, said, covered }),
    choice: "passageRelevance covered lacksWanted",
    confidence: "chance margin passageRelevance suited personal covered missingName missingFigure",
    floor: 0.5,
  },
  words: {
    parts: () => [
      ...["de", "es", "ru", "ar", "zh"].map((code) => part(`languages/${code}`, { half: true })),
      part("workplace", { settings: { DOCENT_LOCAL_MODELS: "off" } }),
      part("near-misses", { settings: { DOCENT_LOCAL_MODELS: "off" }, weight: 0.3 }),
    ],
    choice: "passage covered length lacksWanted",
    confidence: "margin covered coveredAround pairs terms missingFigure unspaced",
    floor: 0.4,
    // Set by hand: single Chinese characters match by chance, so those questions need more.
    margins: { unspaced: -1 },
  },
  meaning: {
    parts: () => [acrossLanguages()],
    choice: "passage passageCosine cosine",
    confidence: "margin passageCosine cosine coveredAround",
    floor: 0.5,
  },
};
