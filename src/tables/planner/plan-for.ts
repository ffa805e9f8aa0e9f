import type { TableSource } from "../../core/ports/table-source.js";
import type { TableOutline } from "../../core/table.js";
import { wordSpansIn } from "../query/terms.js";
import { withJoinedSheets } from "../store/joined/with-joined-sheets.js";
import { plan, type Plan } from "./plan.js";
import { likeliest, promiseOf } from "./promise.js";
import { spelt } from "./words/grammar.js";

const MOST_WEIGHED = 16;
/** The rows of no more tables than this are loaded for one question. */
const MOST_TRIED = 4;
/** A longer message is no query. */
const MOST_WORDS = 50;
/** A plan that is less likely than this is never given as the answer. */
const LEAST_CONFIDENCE = 0.5;

const rankOf = (each: Plan) => ("query" in each ? 2 : "absent" in each ? 1 : 0);

/**
 * The plans for the tables that a question seems to be about, the best first. Where there is nothing but tables to
 * ask, it is about one of them however few words they share.
 */
export async function planFor(
  source: TableSource,
  asked: string,
  tables: readonly TableOutline[],
  areAlone = false,
): Promise<Plan[]> {
  const question = spelt(asked);
  if (wordSpansIn(question).length > MOST_WORDS) return [];
  const promises = likeliest(question, withJoinedSheets(tables), MOST_WEIGHED)
    .map((table) => ({ table, ...promiseOf(question, table) }))
    .filter(
      ({ aim, isAbout, unknown }) => unknown === 0 || (aim !== "none" && (isAbout || (areAlone && aim !== "cell"))),
    )
    .sort((a, b) => a.unknown - b.unknown || b.strength - a.strength);
  // A table that leaves more words unexplained than another is not the one meant.
  const tried = promises.filter(({ unknown }) => unknown === promises[0]?.unknown).slice(0, MOST_TRIED);
  const plans: Plan[] = [];
  for (const { table } of tried) plans.push(plan(question, table, await source.match(table, question)));
  // What the invoices can tell is not asked of their line items, which leave out tax and shipping.
  const invoices = plans.find(({ table }) => table.kind === "invoices");
  const weightOf = ({ table, strength }: Plan) =>
    table.kind === "items" && invoices ? Math.min(strength, invoices.strength - 0.25) : strength;
  // Nor does a table answer for one that the question names far better.
  const best = Math.max(...plans.map(weightOf));
  return plans
    .filter(
      (each) =>
        ("query" in each ? each.confidence >= LEAST_CONFIDENCE : each.aim !== "none") && weightOf(each) > best - 0.7,
    )
    .sort((a, b) => rankOf(b) - rankOf(a) || weightOf(b) - weightOf(a));
}
