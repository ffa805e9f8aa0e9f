import type { Words } from "../../core/i18n/words.js";
import type { Query } from "../../core/table-query.js";
import type { Column } from "../../core/table.js";
import type { TableAccess } from "../parts.js";
import type { Answered, QueryOutcome } from "./headline.js";
import { Scope } from "./scope.js";
import { figureInWords, groupInWords, sentenceOf } from "./sentence.js";
import { lineFormatter } from "./shown-cell.js";
import { capital, listed, rowNoun } from "./wording.js";

/** A figure that was worked out from a result, as that result's own at `at` would be shown. */
function shownAs({ language }: Words, { result, query }: QueryOutcome, at: number, value: number): string {
  const position = result.columns.length - query.measures.length + at;
  const line = result.columns.map((_: Column, other) =>
    other === position ? value : (result.lines[0]?.[other] ?? null),
  );
  return lineFormatter(result.columns, { language, mostDecimals: 2 }, [position])(line).join();
}

const figuresOf = ({ result, query }: QueryOutcome, line = 0) =>
  query.measures.map((_, at) => Number(result.lines[line]?.at(at - query.measures.length) ?? 0));

/** The reply's first line, which holds the answer. */
export async function leadOf(tables: TableAccess, words: Words, outcome: Answered): Promise<string> {
  const { table, query, result, derived } = outcome;
  const end = (sentence: string) => {
    const whole = words.plain("sayEnd", { sentence: sentence.endsWith(".") ? sentence.slice(0, -1) : sentence });
    // A name such as "iPhone" may come first.
    return whole.charAt(1) === whole.charAt(1).toLowerCase() ? capital(whole) : whole;
  };
  const run = async (changes: Partial<Query>): Promise<QueryOutcome> => {
    const other = { ...query, ...changes };
    return { table, query: other, result: await tables.query(table, other) };
  };
  const plain = end(sentenceOf(words, outcome));
  const [[measure], [group]] = [query.measures, query.groups];

  if (derived?.kind === "whether") {
    const { covered } = (await run({ where: [...query.where, ...derived.test] })).result;
    return `${words.plain(covered > 0 ? "sayYes" : "sayNo")} ${plain}`;
  }
  if (derived?.kind === "difference" && result.total === 2) {
    const difference = Math.abs((figuresOf(outcome)[0] ?? 0) - (figuresOf(outcome, 1)[0] ?? 0));
    return `${words.plain("sayDifference", { result: shownAs(words, outcome, 0, difference) })} ${plain}`;
  }
  if (derived?.kind === "mean" && measure && group && result.total > 0) {
    const { result: sums } = await run({
      groups: [],
      where: [...query.where, { columns: [group.column], test: "empty", values: [], not: true }],
    });
    const count = result.total - Number(result.lines.some(([name]) => name === null));
    const scope = new Scope(words, table, query.where);
    const values = {
      subject: scope.short(figureInWords(words, outcome, measure)),
      group: groupInWords(words, group),
      count,
    };
    return end(
      scope.long(
        words.plain("sayMean", {
          ...values,
          result: shownAs(words, outcome, 0, Number(sums.lines[0]?.at(-1)) / count),
        }),
      ),
    );
  }
  if (derived?.kind !== "share") return plain;

  const whole = await run({ where: query.where.filter((condition) => !derived.part.includes(condition)) });
  const [inner, outer] = [new Scope(words, table, derived.part), new Scope(words, table, whole.query.where)];
  const shares = query.measures.flatMap((each, at) => {
    const [part = 0, all = 0] = [figuresOf(outcome)[at], figuresOf(whole)[at]];
    const figure = each.aggregate === "count" ? rowNoun(words, table, "many") : figureInWords(words, outcome, each);
    const values = {
      subject: outer.long(outer.short(figure)),
      result: shownAs(words, whole, at, part),
      whole: shownAs(words, whole, at, all),
    };
    return all === 0 ? [] : words.plain("sayShare", { ...values, percent: Number(((100 * part) / all).toFixed(1)) });
  });
  const subject = inner.long(inner.short(rowNoun(words, table, "many")));
  return shares.length === 0 ? plain : end(words.plain("sayShares", { subject, shares: listed(words, shares) }));
}
