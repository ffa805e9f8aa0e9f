import type { Words } from "../../core/i18n/words.js";
import type { Condition } from "../../core/table-query.js";
import type { TableOutline } from "../../core/table.js";
import { mentionsIn } from "../planner/words/mentions.js";
import { comparable } from "../query/layout.js";
import { boundInWords, withConditions } from "./query-words.js";
import { listed } from "./wording.js";

/** A query's conditions as a person says them: "for Ana in March", and with "where" those that need their column's name. */
export class Scope {
  constructor(
    private readonly words: Words,
    private readonly table: TableOutline,
    private readonly conditions: readonly Condition[],
  ) {}

  /** The one person whom the conditions name, and the scope without them. */
  get spender(): { who: string; rest: Scope } | undefined {
    const { roles } = mentionsIn(this.table);
    const own = this.conditions.find(
      (each) =>
        this.isNamed(each) &&
        each.values.length === 1 &&
        roles.is(roles.named(each.columns[0] ?? ""), "buyer", "person"),
    );
    return (
      own && {
        who: String(own.values[0]),
        rest: new Scope(
          this.words,
          this.table,
          this.conditions.filter((each) => each !== own),
        ),
      }
    );
  }

  /** Adds the names and the time to a subject. Money is spent on a thing, and at a seller. */
  short(subject: string, isSpent = false): string {
    const { words } = this;
    const { roles } = mentionsIn(this.table);
    const named = this.conditions
      .filter((each) => this.isNamed(each))
      .reduce((text, { columns: [name = ""], values }) => {
        const phrase = !isSpent ? "sayFor" : roles.is(roles.named(name), "seller") ? "sayAt" : "sayOn";
        return words.plain(phrase, {
          subject: text,
          value: listed(
            words,
            [...new Map(values.toReversed().map((each) => [comparable(each), String(each)])).values()].reverse(),
            "tableOr",
          ),
        });
      }, subject);
    return this.conditions
      .flatMap((each) => this.timeOf(each) ?? [])
      .reduce((text, bound) => words.plain("sayWhen", { subject: text, bound }), named);
  }

  /** Adds the other conditions to a sentence. */
  long(sentence: string): string {
    const where = this.conditions
      .filter((each) => !this.isNamed(each) && !this.timeOf(each))
      .map((each) => this.dated(each));
    return withConditions(this.words, sentence, { where }, this.table);
  }

  /** Its values say by themselves what they are. "Pending" and "Yes" do not. */
  private isNamed({ columns: [name = ""], test, not }: Condition): boolean {
    const { roles } = mentionsIn(this.table);
    const column = roles.named(name);
    const isThing = roles.is(
      column,
      "buyer",
      "seller",
      "person",
      "agent",
      "item",
      "description",
      "category",
      "department",
      "city",
      "country",
      "region",
    );
    return (
      test === "is" &&
      !not &&
      column.type === "text" &&
      (isThing || column === roles.name || column === this.table.columns[0] || roles.isUnique(column))
    );
  }

  /** A bound on the table's only date. */
  private timeOf(condition: Condition): string | undefined {
    const [date, other] = this.table.columns.filter(({ type }) => type === "date");
    if (!date || other || condition.columns[0] !== date.name || condition.not) return undefined;
    return boundInWords(this.words, this.dated(condition), date);
  }

  /** "In March" needs no "of any year" where all the dates are of one. */
  private dated(condition: Condition): Condition {
    const { roles } = mentionsIn(this.table);
    const [year, later] = condition.test === "month" ? roles.yearsOf(roles.named(condition.columns[0] ?? "")) : [];
    if (!year || later) return condition;
    const values = condition.values.map((month) => `${year}-${String(month).padStart(2, "0")}`);
    const isRun = values.length > 2 && condition.values.every((month, at, [first]) => month === Number(first) + at);
    return isRun
      ? { ...condition, test: "between", values: [values[0] ?? "", values.at(-1) ?? ""] }
      : { ...condition, test: "is", values };
  }
}
