import { isDeepStrictEqual } from "node:util";
import type { Hit } from "../../core/answer.js";
import type { Document } from "../../core/document.js";
import { isFunctionWord } from "../../core/language.js";
import type { TableSource } from "../../core/ports/table-source.js";
import { placeOfRow } from "../../core/table.js";
import { cellTermsOf } from "../query/terms.js";
import { forEachInTurns } from "../worker/turns.js";

/** Fewer than the five hits of a search, so that the files' own text stays in view. */
const MOST_HITS = 3;

const signsOf = (text: string) => [...cellTermsOf(text), ...(text.match(/\p{Extended_Pictographic}/gu) ?? [])];

/**
 * Generated cells that hold every word of a query, the shortest first. The index has only what files say themselves,
 * so these are looked for in the rows.
 */
export async function searchGenerated(
  tables: TableSource,
  documents: readonly Document[],
  query: string,
): Promise<Hit[]> {
  const wanted = signsOf(query).filter((term) => !isFunctionWord(term));
  const outlines = wanted.length > 0 ? await tables.outlines(documents) : [];
  let hits: Hit[] = [];
  for (const outline of outlines.filter(({ columns }) => columns.some(({ generated }) => generated))) {
    const { columns, rows } = await tables.read(outline);
    for (const [at, { name, generated }] of columns.entries()) {
      await forEachInTurns(generated && !name.endsWith(" error") ? rows : [], (row) => {
        const cell = String(row.cells[at] ?? "");
        const signs = new Set(signsOf(cell));
        if (!wanted.every((sign) => signs.has(sign))) return;
        const hit = {
          ...placeOfRow(outline, row),
          text: `${name} (generated): ${cell}`,
          score: Math.round((100 * wanted.length) / signs.size) / 100,
        };
        if (hits.some((other) => isDeepStrictEqual(other, hit))) return;
        hits = [...hits, hit].sort((a, b) => b.score - a.score).slice(0, MOST_HITS);
      });
    }
  }
  return hits;
}
