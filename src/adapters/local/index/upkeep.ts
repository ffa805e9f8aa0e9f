import { randomInt } from "node:crypto";
import type { IndexUpkeep, NumberedVector } from "../../../core/ports/index-upkeep.js";
import type { Database } from "../database.js";
import { idOf } from "./numbers.js";

export function sqliteUpkeep(database: Database): Pick<IndexUpkeep, "identity" | "vectorsOf"> {
  const stamp = () => database.all<{ application_id: number }>("PRAGMA application_id")[0]?.application_id;
  const identify = () => {
    if (!stamp())
      database.transaction(() => stamp() || database.run(`PRAGMA application_id = ${randomInt(1, 2 ** 31)}`));
    return `sqlite:${String(stamp())}`;
  };
  let identity: string | undefined = identify();
  return {
    // Each question and each reading asks for this first, so a running server moves to an index that was made anew.
    async identity() {
      if (database.follow()) identity = undefined;
      return (identity ??= identify());
    },

    async vectorsOf(document, embedder, ordinals): Promise<NumberedVector[]> {
      return database
        .all<{ ordinal: number; vector: ArrayBuffer }>(
          `SELECT value AS ordinal, vector FROM numbers CROSS JOIN json_each(?3)
           CROSS JOIN vectors ON vectors.id = ${idOf("number", "value")} WHERE document = ?1 AND embedder = ?2`,
          document,
          embedder,
          JSON.stringify([...new Set(ordinals)]),
        )
        .map(({ ordinal, vector }) => ({ ordinal, vector: new Float32Array(new Uint8Array(vector).slice().buffer) }));
    },
  };
}
