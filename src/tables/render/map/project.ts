export type Point = [x: number, y: number];

/** The same seed gives the same picture. */
export const SEED = 1;
const [PERPLEXITY, STEPS] = [30, 500];

/** Places vectors in a plane by t-SNE, so that near ones stay near. It takes seconds, so it runs in a worker. */
export async function project(vectors: Float32Array[], seed = SEED): Promise<Point[]> {
  if (vectors.length < 3) return vectors.map((_, at) => [at, 0]);
  const { TSNE } = await import("@saehrimnir/druidjs");
  const parameters = {
    seed,
    perplexity: Math.max(1, Math.min(PERPLEXITY, (vectors.length - 1) / 3)),
    // A rate that suits a thousand points would throw a dozen apart.
    epsilon: Math.max(5, vectors.length / 10),
  };
  const rows = vectors.map((vector) => Float64Array.from(vector));
  return new TSNE(rows, parameters).transform(STEPS).map(([x = 0, y = 0]) => [x, y]);
}
