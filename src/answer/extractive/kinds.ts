import { fold } from "../../core/language.js";
import { factsOf } from "../verify/figures.js";

const WANTS_NUMBER =
  /\bhow (many|much|long|old|far|large|big|tall|high)\b|\bwhat (percent(age)?|amount|number|price)\b|\bwie (viel|alt|lang|hoch|gro)|\bcuant[oa]s?\b|\bcombien\b|сколько|(^| )كم |多少|几/;
const WANTS_TIME =
  /^(\w+ )?when\b|\bwhen\W*$|\b(what|which) (year|date|month|century|decade|day)\b|\bwann\b|\bwelchem jahr\b|^\W*cuando\b|\bque ano\b|\bquand\b|\bquelle annee\b|^когда|каком году|متى|أي عام|什么时候|何时|哪一?年/;
const TIME_WORDS =
  /\b(after|before|during|when|until|once|since|within|every|each|daily|\w+day|spring|summer|autumn|fall|winter|century|morning|evening|night|end|start)\b/i;
const AMOUNT_WORDS = /\b(free|none|no|all|half|unlimited|several|few|many|most)\b|[一二两三四五六七八九十百千]/i;

/** The question asks for a number or a time, and the sentence gives none. */
export function lacksKind(question: string, sentence: string): boolean {
  const folded = fold(question);
  const instead = WANTS_TIME.test(folded) ? TIME_WORDS : WANTS_NUMBER.test(folded) ? AMOUNT_WORDS : undefined;
  if (!instead || instead.test(sentence)) return false;
  const { figures, dates } = factsOf(sentence);
  return figures.length + dates.length === 0;
}
