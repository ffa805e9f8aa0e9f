import { setImmediate as nextTurn } from "node:timers/promises";
import type { Database } from "../database.js";
import { bestOf, listOf, numberIn, ofDocuments, passagesIn, placeColumns } from "./numbers.js";
import type { IndexedDocument, Scored } from "./numbers.js";

/** Up to this many passages, every one that holds any word of the query is scored. */
const SCORE_ALL_UP_TO = 30_000;
/** Beyond that, about this many are: those with the query's rarest words. Scoring is most of the time. */
const MOST_SCORED = 12_000;
/** With fewer found than this, the shortcuts have failed and all are scored after all. */
const FEWEST_FOUND = 10;

const anyOf = (clauses: readonly string[]) => `(${clauses.join(" OR ")})`;

/** The best passages by BM25 among some documents of one library, for FTS5 clauses of which any may match. */
export async function searchKeywords(
  database: Database,
  clauses: readonly string[],
  documents: readonly IndexedDocument[],
  limit: number,
): Promise<Scored[]> {
  const [first, last] = [documents[0]?.number ?? 0, documents.at(-1)?.number ?? 0];
  const matching = `FROM words WHERE words MATCH ?1 AND rowid ${ofDocuments("?2", "?3")}`;
  const allowed = `${numberIn("rowid")} IN (SELECT value FROM json_each(?4))`;
  const score = (expression: string, from = first) =>
    database.all<Scored>(
      `SELECT ${placeColumns("rowid")}, -bm25(words) AS score ${matching} AND ${allowed} ORDER BY score DESC LIMIT ?5`,
      ...[expression, from, last, listOf(documents), limit],
    );
  if (passagesIn(documents) <= SCORE_ALL_UP_TO) return score(anyOf(clauses));

  if (clauses.length === 1) {
    // Nothing tells one use of a single common word from another, so the latest files' will do.
    const [oldest] = database.all<{ number: number }>(
      `SELECT ${numberIn("rowid")} AS number ${matching} AND ${allowed} ORDER BY rowid DESC LIMIT 1 OFFSET ${SCORE_ALL_UP_TO}`,
      ...[anyOf(clauses), first, last, listOf(documents)],
    );
    return score(anyOf(clauses), oldest?.number);
  }

  /** Counting stops early. Of two words that both get there, the rarer has reached a later document. */
  const usesOf = (clause: string) =>
    database.all<{ uses: number; reach: number }>(
      `SELECT count(*) AS uses, ${numberIn("max(id)")} AS reach FROM (SELECT rowid AS id ${matching} LIMIT ${MOST_SCORED + 1})`,
      ...[clause, first, last],
    )[0] ?? { uses: 0, reach: 0 };
  const counted = clauses.map((clause) => ({ clause, ...usesOf(clause) })).filter(({ uses }) => uses > 0);
  const [rare, common]: [string[], string[]] = [[], []];
  let room = MOST_SCORED;
  for (const { clause, uses } of counted.sort((a, b) => a.uses - b.uses || b.reach - a.reach))
    ((room -= uses) >= 0 ? rare : common).push(clause);

  const found: Scored[] = [];
  const lacks = (count: number) => bestOf(found, limit).length < Math.min(limit, count);
  const add = async (...groups: string[][]) => {
    await nextTurn();
    found.push(...score(groups.map(anyOf).join(" AND ")));
  };
  // Together, these two give each passage with a rare word the score that the whole query would.
  if (rare.length > 0) await add(rare);
  if (common.length === 0) return found;
  if (rare.length > 0) await add(rare, common);
  if (lacks(limit) && common.length > 1) await add(...groupsOf(common));
  if (lacks(FEWEST_FOUND)) await add([...clauses]);
  return bestOf(found, limit);
}

/** Words, the rarest first, in up to three groups. A passage with a word of each is worth scoring. */
function groupsOf(clauses: readonly string[]): string[][] {
  const size = clauses.length > 3 ? 2 : 1;
  const cuts = clauses.length > 5 ? [0, size, 2 * size] : [0, size];
  return cuts.map((cut, at) => clauses.slice(cut, cuts[at + 1]));
}
