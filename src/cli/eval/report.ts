export interface Miss {
  id: string;
  /** The figure that it counts against. */
  figure: string;
  asked: string;
  expected: string;
  got: string;
}

export interface EvalReport {
  /** A figure that the set gives no ground for is left undefined. */
  figures: Record<string, number | undefined>;
  /** For each `type` of question, how many got a right reply. */
  types?: Record<string, { right: number; of: number }>;
  misses: Miss[];
}

export type OnProgress = (label: string, done: number, total: number) => void;

export const percentOf = (flags: readonly boolean[]) =>
  flags.length > 0 ? Math.round((1000 * flags.filter(Boolean).length) / flags.length) / 10 : undefined;

export function medianOf(values: readonly number[]): number | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[Math.floor((sorted.length - 1) / 2)], sorted[Math.floor(sorted.length / 2)]];
  return low === undefined || high === undefined ? undefined : Math.round((low + high) / 2);
}

const MAX_SHOWN_CHARS = 200;

export function describeReport({ figures, types = {}, misses }: EvalReport): string {
  const short = (text: string) =>
    text.replace(/\s+/g, " ").slice(0, MAX_SHOWN_CHARS) + (text.length > MAX_SHOWN_CHARS ? "…" : "");
  const missed = misses.map(
    ({ id, figure, asked, expected, got }) =>
      `Miss (${figure}), ${id}: ${short(asked)}\n  expected: ${short(expected)}\n  got:      ${short(got)}\n`,
  );
  const width = Math.max(...Object.keys(figures).map(({ length }) => length));
  const lines = Object.entries(figures).flatMap(([name, value]) =>
    value === undefined ? [] : `${name.padEnd(width)}  ${value}${/_m?s$/.test(name) ? "" : "%"}`,
  );
  const byType = Object.entries(types).map(([type, { right, of }]) => `${type} ${right}/${of}`);
  if (byType.length > 0) lines.push(`right by type: ${byType.join(", ")}`);
  return [...missed, ...lines].join("\n");
}
