import type { Aggregate, Measure } from "../../../core/table-query.js";
import { holdsNames } from "../../store/profile.js";
import { measureOf, type QueryDraft } from "../draft.js";
import type { Figure } from "../roles.js";
import type { Token } from "../words/token.js";
import { countsItems, impliedBy } from "./implied.js";

/** What a number is compared with. With `measure`, it is a figure of each group and not of each row. */
export interface Compared {
  figure?: Figure;
  measure?: Measure;
  /** The tokens that say so. */
  used: (Token | undefined)[];
}

/** Whether something with many rows is asked for before a token, as in "customers with more than 5 orders". */
function asksForGroups({ tokens, roles }: QueryDraft, token: Token): boolean {
  return tokens.before(token).some(({ kind, sense, used, candidates: [best] }) => {
    if (kind === "ask") return sense === "who";
    const hasMany = kind === "column" && best && holdsNames(best.column) && !roles.isUnique(best.column);
    return !used && (kind === "period" || hasMany);
  });
}

/** `first` and `last` are the ends of a comparison such as "over 500". Its figure may stand before or after it. */
export function comparedIn(draft: QueryDraft, first: Token, last: Token): Compared {
  const { tokens } = draft;
  const following = tokens.near(last, 1, "column", "table", "rows", "aggregate");
  const after = following && /^(|in|of|worth of)$/.test(tokens.leadOf(following)) ? following : undefined;
  const before = tokens.near(tokens.near(first, -1, "not") ?? first, -1, "column", "aggregate", "count");
  const inTotal = after?.kind === "aggregate" ? after : undefined;
  const naming = [inTotal ? undefined : after, before].find((token) => draft.figureOf(token));

  const isGrouped = asksForGroups(draft, first);
  const isCounted = after && !inTotal && tokens.leadOf(after) === "" && (naming !== after || after.kind === "table");
  const isQuantity = countsItems(draft, last) && tokens.has("verb", "buy", "sell");
  if (isGrouped && isCounted && !isQuantity) return { measure: draft.countOf(after), used: [after] };
  if (isGrouped && before?.kind === "count") return { measure: { aggregate: "count" }, used: [before] };

  const figure = draft.figureOf(naming) ?? impliedBy(draft, first, last);
  const items = countsItems(draft, last) && after?.kind === "column" ? after : undefined;
  const aggregate =
    before?.kind === "aggregate" ? before : tokens.near(naming === before ? before : undefined, -1, "aggregate");
  const isSpent =
    tokens.has("verb", "spend") ||
    countsItems(draft, last) ||
    (naming === after && naming !== undefined && tokens.has("verb", "sell", "buy")) ||
    /^(spend|revenue|sale)/.test(naming?.lower ?? "");
  if (isGrouped && (aggregate ?? inTotal ?? isSpent)) {
    const measure = measureOf((aggregate?.sense ?? "sum") as Aggregate, draft.needFigure(figure));
    return { figure, measure, used: [naming, items, aggregate, inTotal] };
  }
  // "Orders with a total amount over 500" has no sum in it. "Total amount over 500" does, and needs its words again.
  const describesRows =
    !aggregate || aggregate === before || tokens.before(aggregate).some(({ kind }) => kind === "table");
  return {
    figure,
    used: describesRows
      ? [naming, items, naming === before && aggregate?.sense === "sum" ? aggregate : undefined]
      : [items],
  };
}
