import { setImmediate as nextTurn } from "node:timers/promises";
import type { IndexedDocument, Scored } from "./numbers.js";
import { sketchOf, wordsFor, type Sketches } from "./sketches.js";

/** The longest that a scan holds the event loop. */
const SLICE_MS = 5;
/** A query's smaller numbers say so little that their signs are not counted: those below this share of the usual size. */
const COUNTED_FROM = 0.6;
/** The share of all sketches, and the least number, whose signs agree best and which are then weighed bit by bit. */
const WEIGHED = { share: 0.008, least: 4000 };
/** What a number is taken to be, by its two bits: the sign, and whether it is large. These fit a normal distribution. */
const LEVELS = Float32Array.of(-0.45, 0.45, -1.5, 1.5);

/** The passages whose sketches agree best with a vector. Their scores only order them. */
export async function nearestSketches(
  source: Sketches,
  { embedder, vector }: { embedder: string; vector: Float32Array },
  documents: readonly IndexedDocument[],
  count: number,
): Promise<Scored[]> {
  const query = sketchOf(vector, COUNTED_FROM);
  const tally = new Uint32Array(vector.length + 1);
  const scanned = [];
  let turnAt = performance.now();
  for (const document of documents) {
    const sketches = source.of(document, embedder, query.length);
    scanned.push({ number: document.number, sketches, misses: missesOf(sketches, query, tally) });
    if (performance.now() - turnAt > SLICE_MS) turnAt = await nextTurn().then(() => performance.now());
  }

  let room = Math.max(WEIGHED.least, count, WEIGHED.share * tally.reduce((sum, each) => sum + each));
  const cut = tally.findIndex((each) => (room -= each) <= 0);
  const [mostMisses, worths] = [cut < 0 ? vector.length : cut, worthsOf(vector)];
  const weighed: Scored[] = [];
  for (const { number, sketches, misses } of scanned) {
    for (let ordinal = 0; ordinal < misses.length; ordinal++) {
      if ((misses[ordinal] as number) > mostMisses) continue;
      weighed.push({ number, ordinal, score: weigh(sketches, ordinal * query.length, query.length / 2, worths) });
    }
  }
  const least = Float64Array.from(weighed, ({ score }) => score).sort()[weighed.length - count] ?? -Infinity;
  return weighed
    .filter(({ score }) => score >= least)
    .sort((a, b) => b.score - a.score)
    .slice(0, count);
}

/** For each sketch, how many of the query's large numbers have the other sign. `tally` counts each outcome. */
function missesOf(sketches: Int32Array, query: Int32Array, tally: Uint32Array): Uint16Array {
  const words = query.length >> 1;
  const misses = new Uint16Array(sketches.length / query.length);
  for (let at = 0, start = 0; at < misses.length; at++, start += query.length) {
    let sum = 0;
    for (let word = 0; word < words; word++) {
      const differ = (sketches[start + word] as number) ^ (query[word] as number);
      sum += bitsIn(differ & (query[words + word] as number));
    }
    misses[at] = sum;
    tally[sum] = (tally[sum] as number) + 1;
  }
  return misses;
}

function bitsIn(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const fours = ((pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333)) | 0;
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** For each four numbers of the query, their product with the four that any eight bits of a sketch stand for. */
function worthsOf(vector: Float32Array): Float32Array {
  return new Float32Array(wordsFor(vector) * 8 * 256).map((_, at) => {
    let worth = 0;
    for (let bit = 0; bit < 4; bit++) {
      const level = LEVELS[((at >> bit) & 1) | ((at >> (bit + 3)) & 2)] as number;
      worth += level * (vector[(at >> 8) * 4 + bit] ?? 0);
    }
    return worth;
  });
}

/** The product of the query with the vector that a sketch stands for. */
function weigh(sketches: Int32Array, start: number, words: number, worths: Float32Array): number {
  let score = 0;
  for (let word = 0, table = 0; word < words; word++) {
    const signs = sketches[start + word] as number;
    const large = sketches[start + words + word] as number;
    for (let shift = 0; shift < 32; shift += 4, table += 256)
      score += worths[table | ((signs >>> shift) & 15) | (((large >>> shift) & 15) << 4)] as number;
  }
  return score;
}
