/** With four probes, about one word in a hundred passes wrongly. */
const BITS_PER_WORD = 10;
const PROBES = 4;
const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const MAX_BYTES = 96 * 1024;

function bitsOf(word: string, size: number): number[] {
  let [first, step] = [0x811c9dc5, 5381];
  for (let at = 0; at < word.length; at++) {
    first = Math.imul(first ^ word.charCodeAt(at), 0x01000193);
    step = Math.imul(step, 33) + word.charCodeAt(at);
  }
  return Array.from({ length: PROBES }, (_, probe) => ((first + Math.imul(probe, step | 1)) >>> 0) % size);
}

/** A Bloom filter, in Base64. */
export function bloomFilterOf(words: ReadonlySet<string>): string {
  // Whole groups of three bytes, each of which is four characters.
  const bytes = Buffer.alloc(Math.min(MAX_BYTES, 3 * Math.ceil((words.size * BITS_PER_WORD) / 24 + 20)));
  for (const word of words)
    for (const bit of bitsOf(word, bytes.length * 8)) bytes[bit >> 3] = (bytes[bit >> 3] ?? 0) | (1 << (bit & 7));
  return bytes.toString("base64");
}

/** False only if the word is surely not in the filter. */
export function mayHold(filter: string, word: string): boolean {
  return bitsOf(word, filter.length * 6).every((bit) => {
    // Base64 holds six bits a character, and each byte's highest bit first.
    const place = (bit & ~7) + 7 - (bit & 7);
    return DIGITS.indexOf(filter.charAt(Math.floor(place / 6))) & (32 >> (place % 6));
  });
}
