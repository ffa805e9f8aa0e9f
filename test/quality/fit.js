// Fits the weights that choose a quote and decide whether it answers, and writes src/answer/extractive/weights.ts.
//   npm run fit [-- SITUATION…]
import { writeFileSync } from "node:fs";
import { format, resolveConfig } from "prettier";
import { AnswerContext } from "#dist/answer/context.js";
import { Draft } from "#dist/answer/draft.js";
import { quotesOf } from "#dist/answer/extractive/quote.js";
import { readClosely } from "#dist/answer/extractive/read.js";
import { choiceSignalsOf, confidenceSignalsOf, situationOf } from "#dist/answer/extractive/signals.js";

import { WEIGHTS } from "#dist/answer/extractive/weights.js";
import { holdsLabel, labelGroupsOf } from "#dist/cli/eval/grade.js";
import { Words } from "#dist/core/i18n/words.js";
import { SHARED } from "#dist/docent.js";
import { fitLogit } from "./fit/logit.js";
import { SITUATIONS } from "./fit/situations.js";
import { readFiles, withLibrary } from "./library.js";
import { kindOf } from "./sample.js";

const OUTPUT = new URL("../../src/answer/extractive/weights.ts", import.meta.url);

/** Near misses are written to deceive, and people seldom ask so. */
const WEIGHT_OF_KIND = { "near-miss": 0.5 };

const groupsOf = (line) => (kindOf(line) === "answerable" ? labelGroupsOf(line) : []);
const holdsOneOf = (text, group) => group.some((label) => holdsLabel(text, label));
const rounded = (weights, margins = {}) =>
  Object.fromEntries(
    Object.entries(weights).map(([name, weight]) => [name, +(weight + (margins[name] ?? 0)).toFixed(3)]),
  );

/** Searches and reads for each question of each part, and calls `use` while all their libraries are open. */
async function withCases([part, ...others], keep, use, cases = []) {
  if (!part) return use(cases);
  return withLibrary(readFiles(part.files), part.settings, async (docent) => {
    const context = new AnswerContext(await docent.answerPorts(), await docent.list(SHARED), new Draft(), new Words());
    for (const line of part.questions) {
      const retrieval = await context.search(line.question);
      const readings = (await readClosely(context.ports, retrieval)).map(keep);
      cases.push({ line, weight: part.weight * (WEIGHT_OF_KIND[kindOf(line)] ?? 1), context, retrieval, readings });
    }
    return withCases(others, keep, use, cases);
  });
}

/** An excerpt is right if it holds labelled words. */
function fitChoice(cases, names) {
  const labelled = cases.map(({ line, weight, retrieval, readings }) => ({
    weight,
    options: choiceSignalsOf(retrieval, readings).map((signals, at) => ({
      signals,
      right: holdsOneOf(readings[at].excerpt.text, groupsOf(line).flat()),
    })),
  }));
  return fitLogit(
    labelled.filter(({ options }) => options.some(({ right }) => right)),
    names,
  );
}

/** The quote that the new weights choose is right if it holds all the labelled words. Its rival is "I don't know". */
async function fitConfidence(cases, names, floor) {
  const labelled = [];
  for (const { line, weight, context, retrieval, readings } of cases) {
    const [quote] = await quotesOf(context, retrieval, readings);
    if (!quote || quote.confidence === -Infinity) continue;
    const [text, groups] = [quote.excerpts.map((excerpt) => excerpt.text).join(" "), groupsOf(line)];
    const right = groups.length > 0 && groups.every((group) => holdsOneOf(text, group));
    const signals = { base: 1, ...confidenceSignalsOf(retrieval, quote.options, quote.chance) };
    labelled.push({
      weight,
      options: [
        { signals, right },
        { signals: {}, right: !right },
      ],
    });
  }
  const weights = fitLogit(labelled, ["base", ...names]);

  return { ...weights, base: weights.base - Math.log(floor / (1 - floor)) };
}

const named = process.argv.slice(2);
for (const situation of named.length > 0 ? named : Object.keys(SITUATIONS)) {
  const { parts, keep = (reading) => reading, choice, confidence, floor, margins } = SITUATIONS[situation];
  await withCases(parts(), keep, async (all) => {
    const cases = all.filter(({ readings }) => readings.some((reading) => situationOf(reading) === situation));
    WEIGHTS[situation].choice = rounded(fitChoice(cases, choice.split(" ")), margins);
    WEIGHTS[situation].confidence = rounded(await fitConfidence(cases, confidence.split(" "), floor), margins);
    console.log(`${situation}: fitted on ${cases.length} questions.`);
  });
}

const source = `// Written by "npm run fit". docs/quality.md gives the method.
import type { Signals, Situation } from "./signals.js";

export const WEIGHTS: Record<Situation, { choice: Signals; confidence: Signals }> = ${JSON.stringify(WEIGHTS)};`;
writeFileSync(OUTPUT, await format(source, { ...(await resolveConfig(OUTPUT)), parser: "typescript" }));
