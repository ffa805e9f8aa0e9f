/** The same numbers from 0 to below `limit` for the same seed. */
export function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return (limit) => Math.floor(((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * limit);
}

/** A copy with a few bytes changed, numbers made extreme, or stretches copied elsewhere. Its length stays. */
export function mutated(content, random) {
  const copy = Buffer.from(content);
  for (let left = 1 + random(copy.length > 4000 ? 40 : 6); left > 0; left--) {
    const [at, kind] = [random(copy.length), random(4)];
    if (kind === 0) copy[at] = random(256);
    else if (kind === 1) copy.fill([0, 0xff, 0x7f, 0x39][random(4)], at, Math.min(at + 1 + random(8), copy.length));
    else if (kind === 2) copy[at] ^= 1 << random(8);
    else {
      const from = random(copy.length);
      copy.copy(copy, at, from, from + random(60));
    }
  }
  return copy;
}
