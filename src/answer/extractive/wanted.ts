import { fold } from "../../core/language.js";
import { factsOf } from "../verify/figures.js";

// The question words of the languages that Docent speaks. They are grammar, and say nothing of a question's topic.
const AMOUNT =
  /\bhow (many|much|long|old|far)\b|\bwhat (percent(age)?|amount|number|price)\b|\bwie (viel|alt|lang|hoch|gro)|\bcuant[oa]s?\b|\bcombien\b|сколько|(^| )كم |多少|几/;
const TIME =
  /(^|[.,?] )(\w+ )?when(s|['’]s| (is|are|was|were|do|does|did|will|can|should|must))\b|\b(what|which) (year|date|month|century|decade|day|time)\b|\bwann\b|\bwelchem jahr\b|^\W*cuando\b|\bque ano\b|\bquand\b|\bquelle annee\b|^когда|каком году|متى|أي عام|什么时候|何时|哪一?年/;
const SEVERAL =
  /\b(list|table|steps|checklist|procedure|all the)\b|\bwh(at|ich) (\w+ ){0,2}are\b|\bwh(at|ich) \w+[^su\W]s (do|can|must|should)\b|\bhow (do|can|should) (i|we|you|one)\b|\bhow to\b|\bwie (kann|\w+e) (ich|man)\b|\bcomo (puedo|hago)\b|\bcomment (puis|faire)\b|как \S+ть|كيف يمكن|如何|怎样/;

/** An amount or a time may be given without a figure. */
const WITHOUT_FIGURE = {
  amount:
    /\b(free|none|no|all|half|full|unlimited|several|few|many|most|an? (hour|day|week|month|year))\b|[一二两三四五六七八九十百千]/i,
  time: /\b(after|before|prior|during|when(ever)?|until|upon|once|since|within|every|each|as soon as|immediately|\w*(day|week|month|quarter|year|annual|night|dai)(s|ly)?|spring|summer|autumn|fall|winter|century|morning|evening|end|start)\b/i,
};

/** What a question's form asks for: an amount, a time, or several things such as a list's entries or a task's steps. */
export function wantedBy(question: string): "amount" | "time" | "several" | undefined {
  const folded = fold(question);
  return TIME.test(folded) ? "time" : AMOUNT.test(folded) ? "amount" : SEVERAL.test(folded) ? "several" : undefined;
}

/** The question asks for an amount or a time, and the text has a figure with a unit or a noun, or a date. */
export function givesWanted(question: string, text: string): boolean {
  const wanted = wantedBy(question);
  if (!wanted || wanted === "several") return false;
  const { figures, dates } = factsOf(text);
  return figures.some(({ unit, counts, idle }) => !idle && (unit ?? counts)) || (wanted === "time" && dates.length > 0);
}

/** The question asks for an amount or a time, and the text gives none. */
export function lacksWanted(question: string, text: string): boolean {
  const wanted = wantedBy(question);
  if (!wanted || wanted === "several" || WITHOUT_FIGURE[wanted].test(text)) return false;
  const { figures, dates } = factsOf(text);
  return figures.length + dates.length === 0;
}
