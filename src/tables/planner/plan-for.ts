import type { TableSource } from "../../core/ports/table-source.js";
import type { TableOutline } from "../../core/table.js";
import { isAboutText, spelt } from "./words/spelling.js";
import { withJoinedSheets } from "./join-sheets.js";
import { plan, type Plan } from "./plan.js";
import { likeliest, promiseOf } from "./promise.js";
import { wordSpansIn } from "../query/terms.js";

const MOST_WEIGHED = 16;
/** The rows of no more tables than this are loaded for one question. */
const MOST_TRIED = 4;
/** With more strange words than this, and no noun for the rows, a question only happens to share a word with a table. */
const MOST_UNKNOWN = 2;
/** A longer message is no query. */
const MOST_WORDS = 50;

export interface Planning {
  /** The tables, those that the question's words fit best first. */
  ranked: TableOutline[];
  /** A chat model may find a query for the question. */
  touches: boolean;
  /** It asks for rules, reasons or what a text says. */
  aboutText: boolean;
  /** For the tables that it seems to be about, the best first. */
  plans: Plan[];
}

const rankOf = (each: Plan) => ("query" in each ? 2 : "absent" in each ? 1 : 0);

export async function planFor(source: TableSource, asked: string, tables: readonly TableOutline[]): Promise<Planning> {
  const question = spelt(asked);
  const aboutText = isAboutText(asked);
  const all = likeliest(question, withJoinedSheets(tables), MOST_WEIGHED);
  if (wordSpansIn(question).length > MOST_WORDS) return { ranked: all, touches: false, aboutText, plans: [] };
  const promises = all
    .map((table) => ({ table, ...promiseOf(question, table) }))
    .sort((a, b) => a.unknown - b.unknown || b.named - a.named);
  // A table that leaves more words unexplained than another is not the one meant.
  const fewest = promises.find(({ aim, unknown }) => aim !== "none" || unknown === 0)?.unknown;
  const tried = promises.filter(({ aim, unknown }) => aim !== "none" && unknown === fewest);
  const plans: Plan[] = [];
  for (const { table } of tried.slice(0, MOST_TRIED))
    plans.push(plan(question, table, await source.match(table, question)));
  const isStray = (each: Plan) => "unclear" in each && !each.noun && (fewest ?? 0) > MOST_UNKNOWN;
  const aimed = plans.filter((each) => each.aim !== "none" && !isStray(each));
  // What the invoices can tell is not asked of their line items, which leave out tax and shipping.
  const invoices = aimed.find(({ table }) => table.kind === "invoices");
  const weightOf = ({ table, strength }: Plan) =>
    table.kind === "items" && invoices ? Math.min(strength, invoices.strength - 1) : strength;
  return {
    ranked: promises.map(({ table }) => table),
    touches: promises.some(({ touches }) => touches),
    aboutText,
    plans: aimed
      .filter(({ noun }) => noun !== "guessed" || !aimed.some((each) => each.noun === "own"))
      .sort((a, b) => rankOf(b) - rankOf(a) || weightOf(b) - weightOf(a)),
  };
}
