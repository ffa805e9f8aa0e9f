import type { Database } from "../database.js";
import { idOf, listOf, ofDocuments, passagesIn, placeColumns, type IndexedDocument, type Scored } from "./numbers.js";
import { nearestSketches } from "./sketch-scan.js";
import type { Sketches } from "./sketches.js";

/** Up to this many passages, every vector is compared, which is exact. */
const COMPARE_ALL_UP_TO = 20_000;
/** Beyond that, so many are: those whose sketches are nearest. */
const SHORTLIST = 250;

export const bytesOf = (vector: Float32Array) => Buffer.from(vector.buffer, vector.byteOffset, vector.byteLength);

/** The passages of some documents that are nearest to a vector, by cosine. */
export async function searchVectors(
  database: Database,
  sketches: Sketches,
  query: { embedder: string; vector: Float32Array },
  documents: readonly IndexedDocument[],
  limit: number,
): Promise<Scored[]> {
  const compare = (wanted: string, list: string) =>
    database.all<Scored>(
      `SELECT ${placeColumns("vectors.id")}, 1 - vector_distance_cos(vector, ?) AS score
       FROM json_each(?) CROSS JOIN vectors ON vectors.id ${wanted} WHERE embedder = ? ORDER BY score DESC LIMIT ?`,
      ...[bytesOf(query.vector), list, query.embedder, limit],
    );
  if (passagesIn(documents) <= COMPARE_ALL_UP_TO) return compare(ofDocuments("value"), listOf(documents));
  const shortlist = await nearestSketches(sketches, query, documents, Math.max(SHORTLIST, limit));
  const places = JSON.stringify(shortlist.map(({ number, ordinal }) => [number, ordinal]));
  return compare(`= ${idOf("(value ->> 0)", "(value ->> 1)")}`, places);
}
