import type { Excerpt } from "../excerpt.js";
import { stepsAt, type Steps } from "./procedure.js";

export const LEANS_BACK =
  /^(it|its|this|that|these|those|they|their|he|his|she|her|such|however|thus|therefore|there|er|sie|diese[rs]?|dort|su|sus|est[ea]s?|también|он[аои]?|это|его|их)(?!\p{L})/iu;
/** A list of short entries up to this long is shown whole, so that no part of it passes for all. */
const WHOLE_LIST_CHARS = 700;

const depthOf = (excerpt?: Excerpt) => (excerpt?.block.kind === "item" ? excerpt.block.depth : -1);
const announces = ({ text }: Excerpt) => /[:：]$/.test(text);

/** A sentence that ends in a colon answers only together with the list that it announces. */
export function listAfter(around: readonly Excerpt[], position: number): Steps | undefined {
  const lead = around[position];
  if (!lead || !announces(lead) || depthOf(around[position + 1]) < 0) return undefined;
  if (lead.block.kind !== "item") return stepsAt(around, position);
  const end = around.findIndex((excerpt, index) => index > position && depthOf(excerpt) <= depthOf(lead));
  return { excerpts: around.slice(position, end < 0 ? undefined : end), cut: false };
}

/** List entries with what stands above them. "Smoking" alone does not say that the list is of what is forbidden. */
export function withLeads(around: readonly Excerpt[], chosen: readonly Excerpt[]): Excerpt[] {
  const shown = new Set(chosen.flatMap((excerpt) => [excerpt, ...contextOf(around, around.indexOf(excerpt))]));
  return [...around.filter((excerpt) => shown.has(excerpt)), ...chosen.filter((excerpt) => !around.includes(excerpt))];
}

function contextOf(around: readonly Excerpt[], position: number): Excerpt[] {
  const depth = depthOf(around[position]);
  if (depth < 0) return [];
  const above = around.findLastIndex((excerpt, index) => index < position && depthOf(excerpt) < depth);
  const below = around.findIndex((excerpt, index) => index > position && depthOf(excerpt) < depth);
  const entries = around.slice(above + 1, below < 0 ? undefined : below);
  const arePhrases = 2 * entries.filter(({ text }) => !/[.!。]$/.test(text)).length > entries.length;
  const whole = arePhrases && entries.reduce((sum, { text }) => sum + text.length, 0) <= WHOLE_LIST_CHARS;

  const [before, lead] = [around[above - 1], around[above]];
  const leads = lead && (announces(lead) || (arePhrases && lead.block.kind !== "row")) ? [lead] : [];
  if (before && leads[0]?.block === before.block && LEANS_BACK.test(leads[0].text)) leads.push(before);
  return [...leads, ...(whole ? entries : [])];
}
