import type { Words } from "../../core/i18n/words.js";
import { isFunctionWord } from "../../core/language.js";
import type { Group, Measure } from "../../core/table-query.js";
import { monthOf } from "../../core/values/months.js";
import { resultFormatter, type Answered, type QueryOutcome } from "./headline.js";
import { namingColumns } from "./naming-columns.js";
import { endOf, measureInWords, monthInWords, product, rowsInWords, testInWords } from "./query-words.js";
import { Scope } from "./scope.js";
import { clipped, countedRows, joinedBy, listed, readableName, rowNoun } from "./wording.js";

const [MOST_GROUPS_SAID, MOST_VALUES_SAID] = [6, 15];
const MAX_VALUE_CHARS = 300;

/** A column's name inside a sentence. English keeps its capitals for names, such as VAT and March. */
function nounOf(words: Words, name: string): string {
  const { language } = words;
  // "Paid by" and "Receipt?" are no nouns.
  if (name.endsWith("?") || (name.includes(" ") && isFunctionWord(name.toLowerCase().split(" ").at(-1) ?? "")))
    return words.plain("tableQuoted", { text: name });
  const isPlain = (word: string) =>
    word.slice(1) === word.slice(1).toLowerCase() && word.length > 2 && monthOf(word) === 0;
  return readableName(name)
    .split(" ")
    .map((word) => (language === "en" && isPlain(word) ? word.toLowerCase() : word))
    .join(" ");
}

/** "total amount" */
export function figureInWords(words: Words, { table }: QueryOutcome, measure: Measure): string {
  const { aggregate, column: name, times } = measure;
  if (name === undefined) return measureInWords(words, measure, table);
  const column = nounOf(words, product(name, times));
  if (aggregate === "average") return words.plain("sayAverage", { column });
  if (aggregate === "sum")
    return words.plain((times ?? column.includes("total")) ? "querySum" : "sayTotal", { column });
  return measureInWords(words, measure, table).replace(product(name, times), () => column);
}

export const groupInWords = (words: Words, { column, period }: Group): string =>
  (period && new Intl.DisplayNames(words.language, { type: "dateTimeField" }).of(period)) ?? nounOf(words, column);

/** The first few, and how many more there are. */
function some(words: Words, items: string[], total: number, most: number): string {
  const said = items.slice(0, total > most ? most - 1 : most).map((item) => clipped(item, MAX_VALUE_CHARS));
  const more = total > said.length ? [words.plain("tableMore", { count: total - said.length })] : [];
  return listed(words, [...said, ...more], "tableAnd", Infinity);
}

/** Each line of a result with figures: what it is of, and those figures. */
function linesOf(words: Words, outcome: QueryOutcome): { group: string; values: string[] }[] {
  const { groups, measures } = outcome.query;
  const { columns } = outcome.result;
  const first = columns.length - measures.length;
  const lines = outcome.result.lines
    .map(resultFormatter(words, outcome))
    .filter((cells) => groups.length > 0 || cells.slice(first).some(Boolean));
  return lines.map((cells) => {
    const lacksCurrency = lines.length > 1 && first > groups.length && !cells[groups.length];
    const values = measures.map((_, at) => {
      const value = cells[first + at] || words.plain("tableNoValue");
      return lacksCurrency && columns[first + at]?.type === "money"
        ? words.plain("tableInNoCurrency", { value })
        : value;
    });
    const names = groups.map(
      ({ period }, at) =>
        (period === "month" && monthInWords(words, cells[at] ?? "")) || cells[at] || words.plain("tableEmptyCell"),
    );
    return { group: names.join(isPersonName(groups[0]?.column) ? " " : " / "), values };
  });
}

const isPersonName = (column = "") => /first|given/i.test(column);

function ofFigures(words: Words, outcome: Answered, scope: Scope): string | undefined {
  const { query, result, table, isSpent, noun } = outcome;
  const [measure, other] = query.measures;
  const lines = linesOf(words, outcome);
  if (!measure || lines.length === 0) return undefined;
  const count = Number(result.lines[0]?.[0]);
  const rows =
    noun && words.language === "en" && count !== 1
      ? `${count.toLocaleString("en")} ${noun}`
      : countedRows(words, table, count);
  if (measure.aggregate === "count" && !measure.column && !other)
    return scope.long(scope.short(words.plain("sayCount", { count, rows })));
  const inRows = (sentence: string) =>
    words.plain("sayInRows", { sentence, rows: countedRows(words, table, result.covered) });
  if (measure.aggregate === "distinct" && !other) {
    const values =
      noun && words.language === "en" && count !== 1
        ? words.plain("sayCount", { count, rows })
        : words.plain("sayDistinct", { count, subject: readableName(measure.column ?? "") });
    const sentence = scope.long(scope.short(values));
    return result.covered > count ? inRows(sentence) : sentence;
  }

  const said = lines.map(({ values }) => (lines.length > 1 ? values.join(" / ") : joinedBy(words, "tableAnd", values)));
  const figures = some(words, said, said.length, MOST_VALUES_SAID);
  if (isSpent && measure.aggregate === "sum" && !other) {
    // A statement has what was spent below zero, and the sentence says that already.
    const isSigned = query.where.some(
      ({ columns: [name], test, values }) => name === measure.column && test === "<" && values[0] === 0,
    );
    const own = isSigned
      ? new Scope(
          words,
          table,
          query.where.filter(({ values }) => values[0] !== 0),
        )
      : scope;
    const { who = "", rest = own } = own.spender ?? {};
    return inRows(
      rest.long(
        rest.short(
          words.plain(who ? "saySpentBy" : "saySpent", {
            who,
            result: isSigned ? figures.replaceAll("-", "") : figures,
          }),
          true,
        ),
      ),
    );
  }
  const isOfOne = result.covered === 1 && measure.aggregate === "sum";
  const names = query.measures.map((each) =>
    isOfOne && each.column ? nounOf(words, product(each.column, each.times)) : figureInWords(words, outcome, each),
  );
  const sentence = scope.long(
    words.plain(other ? "sayAre" : "sayIs", { subject: scope.short(listed(words, names)), result: figures }),
  );
  return result.covered > 1 ? inRows(sentence) : sentence;
}

function ofGroups(words: Words, outcome: QueryOutcome, scope: Scope): string {
  const { query, result, table } = outcome;
  const { groups, measures, having, limit, per } = query;
  const lines = linesOf(words, outcome);
  const by = listed(
    words,
    groups.map((group) => groupInWords(words, group)),
  );
  if (measures.length === 0) {
    const list = some(
      words,
      lines.map(({ group }) => group),
      result.total,
      MOST_VALUES_SAID,
    );
    return scope.long(
      words.plain(result.total > 1 ? "sayValues" : "sayIs", { subject: scope.short(by), result: list }),
    );
  }
  const figures = listed(
    words,
    measures.map((measure) => figureInWords(words, outcome, measure)),
  );
  const [subject, end] = [scope.short(figures), endOf(words, query, table)];
  const bracketed = some(
    words,
    lines.map(({ group, values }) => `${group} (${values.join(", ")})`),
    result.total,
    MOST_GROUPS_SAID,
  );
  if (having) {
    const condition = testInWords(words, subject, having, { name: "", type: "number" });
    return scope.long(
      words.plain("sayHaving", {
        condition,
        result: words.plain("tableNamely", { count: result.total, list: bracketed }),
      }),
    );
  }
  const [only] = lines;
  if (limit !== undefined && query.sort) {
    // "the highest highest price"
    const [{ aggregate, column = "" }] = measures as [Measure];
    const ranked =
      measures.length === 1 && ["minimum", "maximum"].includes(aggregate)
        ? scope.short(nounOf(words, column))
        : subject;
    if (only && result.total === 1 && !per)
      return scope.long(
        words.plain("sayTop", { who: only.group, end, subject: ranked, result: only.values.join(", ") }),
      );
    return scope.long(words.plain("sayTopFew", { subject: ranked, end, result: bracketed }));
  }
  const each = lines.map(({ group, values }) => words.plain("sayEach", { value: values.join(" / "), group }));
  const all = scope.short(words.plain("queryBy", { figures, groups: by }));
  return scope.long(
    words.plain(measures.length > 1 ? "sayAre" : "sayIs", {
      subject: all,
      result: some(words, each, result.total, MOST_GROUPS_SAID),
    }),
  );
}

/** Each different row by the columns in `names`, with the figure that it was ranked by. */
function rowLabels(words: Words, outcome: QueryOutcome, names: string[]): string[] {
  const { select, sort, limit } = outcome.query;
  const at = (name?: string) => outcome.result.columns.findIndex((column) => column.name === name);
  const key = limit === undefined || sort?.times || names.includes(sort?.column ?? "") ? -1 : at(sort?.column);
  const gap = isPersonName(names[0]) ? " " : select.length > 0 ? ", " : " · ";
  const lines = outcome.result.lines.map(resultFormatter(words, outcome, [key, ...names.map(at)]));
  const labels = lines.flatMap(([figure, ...cells]) => {
    const own = cells.filter(Boolean).join(gap);
    const isCode = select.length === 0 && /^\d+( ·|$)/.test(own);
    return own ? `${isCode ? `${readableName(names[0] ?? "")} ` : ""}${own}${figure ? ` (${figure})` : ""}` : [];
  });
  return [...new Set(labels)];
}

function ofRows(words: Words, outcome: QueryOutcome, scope: Scope): string {
  const { query, result, table } = outcome;
  const { select, limit, shift } = query;
  const isPicked = limit !== undefined || shift !== undefined;
  const names = select.length > 0 ? select : !isPicked && result.total > MOST_GROUPS_SAID ? [] : namingColumns(table);
  const labels =
    result.total > result.lines.length || (names.length > 2 && result.total > 1)
      ? []
      : rowLabels(words, outcome, names);
  const list = some(words, labels, labels.length, isPicked ? MOST_GROUPS_SAID : MOST_VALUES_SAID);
  const isBlank = select.length > 0 && result.total === 1 && !list;
  if ((!list && !isBlank) || (select.length === 0 && !isPicked)) {
    const count = scope.long(
      scope.short(words.plain("sayCount", { count: result.total, rows: countedRows(words, table, result.total) })),
    );
    return list ? words.plain("tableNamely", { count, list }) : count;
  }
  const columns = listed(
    words,
    select.map((name) => nounOf(words, name)),
  );
  const said = list || words.plain("tableNoValueGiven");
  if (!isPicked) {
    const phrase = select.length > 1 ? "sayAre" : labels.length > 1 ? "sayValues" : "sayIs";
    return scope.long(words.plain(phrase, { subject: scope.short(columns), result: said }));
  }
  const key = query.sort?.column;
  if (key !== undefined && limit === 1 && !query.per) {
    const [subject, end] = [scope.short(nounOf(words, key)), endOf(words, query, table)];
    if (select.join() === key)
      return scope.long(
        words.plain("sayIs", {
          subject: scope.short(
            figureInWords(words, outcome, { aggregate: query.sort?.descending ? "maximum" : "minimum", column: key }),
          ),
          result: said,
        }),
      );
    const at = (name: string) => result.columns.findIndex((column) => column.name === name);
    const [figure = "", ...cells] = resultFormatter(words, outcome, [key, ...names].map(at))(result.lines[0] ?? []);
    const who = cells.filter(Boolean).join(isPersonName(names[0]) ? " " : " · ");
    if (result.total === 1 && who && !query.sort?.times && names.every((name) => namingColumns(table).includes(name)))
      return scope.long(words.plain("sayTop", { who, end, subject, result: figure }));
  }
  const picked = rowsInWords(words, { ...query, select: [], where: shift ? query.where : [] }, table);
  const rows = picked.charAt(0).toLowerCase() + picked.slice(1);
  const subject =
    select.length > 0
      ? words.plain("queryColumnsOf", { columns, rows })
      : words.language === "en"
        ? rows.replace("the ", "")
        : rows;
  const phrase = select.length > 1 || (select.length === 0 && (limit ?? 1) > 1) ? "sayAre" : "sayIs";
  return shift
    ? words.plain(phrase, { subject, result: said })
    : scope.long(words.plain(phrase, { subject: scope.short(subject), result: said }));
}

/** A result as one sentence, as far as one holds it, and with no full stop.  */
export function sentenceOf(words: Words, outcome: Answered): string {
  const { query, result, table } = outcome;
  // That a ranking leaves out the rows with no name goes without saying, and so does that a sum leaves out blanks.
  const isIdle = (name?: string) => [...query.groups, ...query.measures].some(({ column }) => column === name);
  const scope = new Scope(
    words,
    table,
    query.where.filter(({ columns, test, not }) => !(test === "empty" && not && isIdle(columns[0]))),
  );
  const none = scope.long(scope.short(words.plain("sayNone", { rows: rowNoun(words, table, "many") })));
  const [measure] = query.measures;
  if (query.groups.length > 0) {
    if (result.total > 0) return ofGroups(words, outcome, scope);
    if (!query.having || !measure) return none;
    const condition = testInWords(words, scope.short(figureInWords(words, outcome, measure)), query.having, {
      name: "",
      type: "number",
    });
    return scope.long(words.plain("sayHaving", { condition, result: "0" }));
  }
  if (!measure)
    return result.total > 0
      ? ofRows(words, outcome, scope)
      : result.covered > 0
        ? words.plain("sayIs", {
            subject: nounOf(words, query.sort?.column ?? ""),
            result: words.plain("tableNoValueGiven"),
          })
        : none;
  const blank = {
    subject: scope.short(figureInWords(words, outcome, measure)),
    result: words.plain("tableNoValueGiven"),
  };
  return ofFigures(words, outcome, scope) ?? (result.covered > 0 ? scope.long(words.plain("sayIs", blank)) : none);
}
