import type { Retrieval } from "../../search/search.js";
import type { Reading } from "./read.js";
import { choiceSignalsOf, confidenceSignalsOf, situationOf, type Signals, type Situation } from "./signals.js";
import { WEIGHTS } from "./weights.js";

export interface Option extends Reading {
  /** The chance that, of all the options, this is the one. */
  chance: number;
}

/** The situation that asks least of the models comes first. */
const SITUATIONS: Situation[] = ["words", "meaning", "reranker", "models"];

const sumOf = ({ base = 0, ...weights }: Signals, signals: Signals) =>
  Object.entries(weights).reduce((sum, [name, weight]) => sum + weight * (signals[name] ?? 0), base);

export const totalChanceOf = (options: readonly Option[]) => options.reduce((sum, { chance }) => sum + chance, 0);

/** The options of each passage. The likeliest passage comes first, and in each its likeliest excerpt. */
export function weigh(retrieval: Retrieval, readings: readonly Reading[]): Option[][] {
  const situation = SITUATIONS.find((each) => readings.some((reading) => situationOf(reading) === each)) ?? "words";
  const odds = choiceSignalsOf(retrieval, readings).map((signals) => sumOf(WEIGHTS[situation].choice, signals));
  const best = Math.max(...odds);
  const total = odds.reduce((sum, each) => sum + Math.exp(each - best), 0);
  const options = readings
    .map((reading, at) => ({ ...reading, chance: Math.exp((odds[at] ?? 0) - best) / total }))
    .sort((a, b) => b.chance - a.chance);
  return [...new Set(options.map(({ found }) => found))]
    .map((found) => options.filter((option) => option.found === found))
    .sort((a, b) => totalChanceOf(b) - totalChanceOf(a));
}

/** Log-odds that a quote answers, shifted so that Docent does not know below 0. The deciding option comes first. */
export function confidenceOf(retrieval: Retrieval, shown: readonly Option[], chance: number): number {
  const { confidence } = WEIGHTS[situationOf(shown[0] as Option)];
  return sumOf(confidence, confidenceSignalsOf(retrieval, shown, chance));
}
