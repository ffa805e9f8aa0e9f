import { measureOf, type QueryDraft } from "../draft.js";
import { subjectOf } from "./groups.js";
import { namedKey } from "./keys.js";

/** "sorted by date", "newest first", "rank the vendors by spend" */
export function addSorting(draft: QueryDraft): void {
  const { tokens, roles, query } = draft;
  const words = [...tokens.of("sort")];
  const [word] = words;
  tokens.use(...words);
  if (!word || query.sort) return;
  const direction = words.find(({ sense }) => sense === "up" || sense === "down");
  const key = namedKey(draft, word);
  const subject = word.sense === "rank" || query.measures.length > 0 ? subjectOf(draft) : undefined;
  tokens.use(tokens.first("by"));
  if (subject && !roles.isUnique(roles.named(subject.column))) query.groups.push(subject);

  const byMeasure = query.groups.length > 0 && !query.groups.some(({ column }) => column === key?.column.name);
  const descending = direction ? direction.sense === "down" : word.sense === "rank" || byMeasure;
  if (byMeasure && query.measures.length > 0) {
    if (key && query.measures[0]?.column !== key.column.name)
      query.measures.unshift(measureOf(draft.usualFor(key), key));
    query.sort = { descending };
    return;
  }
  const byTime = /^(oldest|newest|latest|earliest)/.test(direction?.lower ?? "") && roles.date;
  const figure = draft.needFigure(key ?? (byTime ? { column: byTime } : draft.implied));
  if (byMeasure) query.measures.push(measureOf(draft.usualFor(figure), figure));
  query.sort = byMeasure ? { descending } : { column: figure.column.name, times: figure.times?.name, descending };
}
