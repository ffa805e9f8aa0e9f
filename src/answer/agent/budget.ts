/**
 * What each part of the first request may take: its share of the free tokens, and the most however large the context is,
 * since every later request of the question repeats it.
 */
const PARTS = {
  files: { share: 0.06, most: 900 },
  tables: { share: 0.12, most: 2500 },
  turns: { share: 0.15, most: 4000 },
  lastSources: { share: 0.25, most: 6000 },
  wholeFiles: { share: 0.7, most: 24_000 },
  /** A table's rows are queried, so a longer one need not come whole. */
  wholeTable: { share: 0.4, most: 6000 },
  hits: { share: 0.6, most: 2600 },
};

export type Budget = (part: keyof typeof PARTS) => number;

export const budgetOf =
  (freeTokens: number): Budget =>
  (part) =>
    Math.min(PARTS[part].most, Math.max(0, freeTokens) * PARTS[part].share);
