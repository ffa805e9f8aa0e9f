import type { Condition } from "../../../core/table-query.js";
import { measureOf, type QueryDraft } from "../draft.js";
import { flowOf } from "../roles.js";
import { Unclear } from "../unclear.js";

/** The conditions that make the part, and not the whole: those after the verb in "what share of A is B". */
function partOf({ tokens, roles, query, origins }: QueryDraft, offset: number): Condition[] {
  const verb = tokens.words.find((word) => word.offset > offset && ["be", "do", "have"].includes(word.sense));
  const later = query.where.filter((condition) => (origins.get(condition)?.offset ?? 0) > (verb?.offset ?? Infinity));
  const some = later.length > 0 ? later : query.where;
  const timeless = some.filter(({ columns }) => columns[0] !== roles.date?.name);
  const part = timeless.length > 0 ? timeless : some;
  return later.length > 0 || part.length === 1 ? part : [];
}

/** "what share of revenue is from Acme": of the figure that is named, of the rows, or of both where a word may mean either. */
export function addShare(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  const word = tokens.first("share");
  if (!word) return;
  const noun = [...tokens.of("column", "table", "rows")].find((each) => each.kind !== "column" || draft.figureOf(each));
  const named = noun && (noun.kind === "column" || flowOf(noun.terms)) ? draft.figureOf(noun) : undefined;
  const figure = named ?? (noun ? undefined : draft.money);
  const counted = noun?.kind === "column" && !noun.namesRows ? [] : [{ aggregate: "count" } as const];
  query.measures.push(...(figure && roles.usual(figure) === "sum" ? [measureOf("sum", figure)] : []), ...counted);
  const part = partOf(draft, word.offset);
  if (part.length === 0 || query.groups.length > 0 || query.measures.length === 0 || tokens.first("highest", "lowest"))
    throw new Unclear("planShare", {}, [tokens.reworded([word], "total")]);
  tokens.use(word, noun, tokens.find("aggregate", "sum"), tokens.find("ask", "much"));
  draft.derived = { kind: "share", part };
}

/** "the difference between North and South", "how much more did Ana spend than Mei" */
export function addDifference(draft: QueryDraft): void {
  const { tokens } = draft;
  const more = tokens.after(tokens.find("ask", "much") ?? tokens.find("count", ""));
  const word = tokens.first("difference") ?? (more?.sense === "most" && tokens.says("than") ? more : undefined);
  if (!word || draft.series.length !== 1) return;
  tokens.use(word, tokens.find("compare", "between"));
  draft.derived = { kind: "difference" };
}

/** "Average monthly revenue" is the average of the months' sums, and not of each month's rows. */
export function addMean(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  const [[measure, other], [group, more]] = [query.measures, query.groups];
  const isPeriod = group?.period !== undefined || group?.column === roles.date?.name;
  if (!group || !measure?.column || !isPeriod || !["average", "median"].includes(measure.aggregate)) return;
  const isOfSums = tokens.has("every") || (tokens.says("per", "each") && draft.flow !== undefined);
  if (!isOfSums || roles.usual({ column: roles.named(measure.column) }) !== "sum") return;
  if (measure.aggregate === "median" || other || more || query.sort)
    throw new Unclear("planOfSums", {}, [`total ${measure.column} by ${group.period ?? group.column}`]);
  measure.aggregate = "sum";
  draft.derived = { kind: "mean" };
}

/** "Is INV-7 paid?" shows the row's own cells, and "are any overdue?" the rows, each after a yes or a no. */
export function addWhether(draft: QueryDraft): void {
  const { tokens, query, rowKey } = draft;
  if (!["be", "do", "have"].includes(tokens.words[0]?.sense ?? "") || tokens.has("ask")) return;
  if (draft.series[0]?.isEither && query.sort) return;
  const isPlain = query.measures.length === 0 && !query.sort && draft.series.length === 0 && query.where.length > 0;
  if (!isPlain || query.select.length > 0 || query.groups.length > 0) throw new Unclear("planYesOrNo");
  const others = rowKey ? query.where.filter(({ columns }) => columns[0] !== rowKey.name) : [];
  draft.derived = { kind: "whether", test: others };
  query.where = query.where.filter((condition) => !others.includes(condition));
  query.select = [...new Set(others.flatMap(({ columns }) => columns))];
}
