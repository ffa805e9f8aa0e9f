import { isAscii, isUtf8 } from "node:buffer";
import { analyse } from "chardet";
import iconv from "iconv-lite";
import { DocentError } from "../../core/errors.js";
import { clean } from "./clean.js";

const BYTE_ORDER_MARKS = [
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
  ["efbbbf", "utf-8"],
] as const;
/** Enough text to tell its encoding by; detection is slow on more. */
const SAMPLE_BYTES = 32 * 1024;
/** Random bytes are one tenth control characters. Text has a stray one at most. */
const MAX_CONTROL_SHARE = 0.02;
/** Below this score, out of 100, the detector is guessing. */
const MIN_CONFIDENCE = 20;
/** In Shift JIS, the signs, the kana and the first level of kanji start with a byte up to this. */
const LAST_EVERYDAY_LEAD = 0x98;
/** Curly quotes beside Latin letters can pass for a kanji or two, but not for most of a file's letters. */
const MIN_JAPANESE_LETTERS = 4;
const MIN_EVERYDAY_SHARE = 0.75;
/** Windows saves these under its own code pages, which add characters to the standard ones. */
const WINDOWS_FORM: Record<string, string> = {
  "ISO-8859-1": "windows-1252",
  "ISO-8859-9": "windows-1254",
  "ISO-8859-8": "windows-1255",
};

const count = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

/**
 * Detects UTF-16 without a byte-order mark. In alphabetic scripts the high byte of each character is zero or small, so
 * every second byte is.
 */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const low = (side: number) => sample.filter((byte, at) => at % 2 === side && (byte < 9 || byte === 0x30)).length;
  const zeros = (side: number) => sample.filter((byte, at) => at % 2 === side && byte === 0).length;
  const fits = (side: number) => zeros(side) > zeros(1 - side) * 2 && low(side) > sample.length / 4;
  if (fits(1)) return "utf-16le";
  if (fits(0)) return "utf-16be";
  // In Chinese and Japanese the high byte varies widely, so the only zero bytes may be those of the line ends.
  if (sample.length % 2 === 1 || !sample.includes(0)) return undefined;
  const isClean = (text: string) => text.includes("\n") && !/[^\P{C}\s]/u.test(text.slice(0, -1));
  return ["utf-16le", "utf-16be"].find((encoding) => isClean(iconv.decode(sample, encoding)));
}

/** UTF-8 into which some text was pasted from Windows: the bytes that are not UTF-8 are that text's letters. */
function decodeMixed(bytes: Buffer): string {
  const highBytes =
    /((?:[\xC2-\xDF][\x80-\xBF]|[\xE0-\xEF][\x80-\xBF]{2}|[\xF0-\xF4][\x80-\xBF]{3}){1,256})|[\x80-\xFF]/g;
  return bytes
    .toString("latin1")
    .replace(highBytes, (found, valid?: string) =>
      iconv.decode(Buffer.from(found, "latin1"), valid ? "utf-8" : "windows-1252"),
    );
}

/**
 * A short Japanese table has too few common letters for the detector. Its shape tells it: every byte fits, and words
 * are made of kana and everyday kanji, which start with bytes that other code pages hardly use.
 */
function isShiftJis(sample: Buffer): boolean {
  const words =
    iconv
      .decode(sample, "cp932")
      .slice(0, sample.length < SAMPLE_BYTES ? undefined : -1)
      .match(/\P{ASCII}+/gu) ?? [];
  const letters = words.join("");
  const isEveryday = (letter: string) => (iconv.encode(letter, "cp932")[0] ?? 0) <= LAST_EVERYDAY_LEAD;
  const inWords = Array.from(words.filter(({ length }) => length > 1).join("")).filter(isEveryday).length;
  return !letters.includes("\uFFFD") && inWords >= Math.max(MIN_JAPANESE_LETTERS, letters.length * MIN_EVERYDAY_SHARE);
}

/** Text that has no mark and is not valid UTF-8. */
function decodeUnmarked(bytes: Buffer): string {
  const from = Math.max(0, bytes.findIndex((byte) => byte > 127) - SAMPLE_BYTES / 8);
  const sample = bytes.subarray(from, from + SAMPLE_BYTES);
  const asUtf8 = sample.toString("utf8");
  // Other encodings almost never form valid UTF-8 sequences by chance, so this is UTF-8 with a few bad bytes.
  if (count(asUtf8, /[^\p{ASCII}\uFFFD]/gu) > count(asUtf8, /\uFFFD/g) * 2) return decodeMixed(bytes);
  if (isShiftJis(sample)) return iconv.decode(bytes, "cp932");
  const asLatin = sample.toString("latin1");
  // Latin script has accents among plain letters; other scripts have whole words of high bytes.
  const isLatin = count(asLatin, /[\x80-\xFF](?=[\x80-\xFF]{2})/g) * 5 < count(asLatin, /[\x80-\xFF]/g);
  const best = analyse(sample).find(
    ({ name, confidence }) =>
      confidence >= MIN_CONFIDENCE &&
      iconv.encodingExists(name) &&
      !name.startsWith("UTF") &&
      isLatin === /^(ISO-8859-[129]|windows-125[0247])$/.test(name),
  );
  if (best) return iconv.decode(bytes, WINDOWS_FORM[best.name] ?? best.name);
  if (isLatin) return decodeMixed(bytes);
  throw new DocentError("file", "Its text encoding cannot be told for sure. Save it as UTF-8 and add that.");
}

function refuseBinary(sample: string): void {
  // A terminal's colour codes and a padding of NULs are no sign of binary data.
  // eslint-disable-next-line no-control-regex
  const controls = count(sample.replace(/(?<!\0)\0+$/, ""), /[\0-\x08\x0E-\x19\x1C-\x1F]/g);
  if (controls > Math.max(2, sample.length * MAX_CONTROL_SHARE)) {
    throw new DocentError("file", "It holds binary data, not text. Check that you chose the right file.");
  }
}

export const bufferOf = (content: Uint8Array): Buffer =>
  Buffer.from(content.buffer, content.byteOffset, content.length);

function markedEncodingOf(bytes: Buffer): string | undefined {
  const opening = bytes.toString("hex", 0, 4);
  return (
    BYTE_ORDER_MARKS.find(([mark]) => opening.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes.subarray(0, SAMPLE_BYTES))
  );
}

/** The encoding of text in UTF-16 or UTF-32, in which not even ASCII reads as itself. */
export function wideEncodingOf(bytes: Buffer): string | undefined {
  const encoding = markedEncodingOf(bytes);
  return encoding === "utf-8" ? undefined : encoding;
}

/**
 * A declared encoding is often out of date after a file was saved again, so valid UTF-8 is read as UTF-8 regardless.
 */
function decodeNarrow(bytes: Buffer, declared = ""): string {
  // Japanese mail's encoding, which has only ASCII bytes.
  if (bytes.includes("\x1B$B") && isAscii(bytes)) return new TextDecoder("iso-2022-jp").decode(bytes);
  if (isUtf8(bytes)) return bytes.toString();
  const isCodePage = !/^(utf|ucs|unicode|(us-)?ascii)/i.test(declared) && iconv.encodingExists(declared);
  return isCodePage ? iconv.decode(bytes, WINDOWS_FORM[declared.toUpperCase()] ?? declared) : decodeUnmarked(bytes);
}

/** A text file's content, whatever its encoding, with "\n" for every kind of line end. */
export function decodeText(content: Uint8Array, declared?: string): string {
  const bytes = bufferOf(content);
  const known = markedEncodingOf(bytes);
  refuseBinary(iconv.decode(bytes.subarray(0, SAMPLE_BYTES), known ?? "latin1"));
  const text = known === undefined ? decodeNarrow(bytes, declared) : iconv.decode(bytes, known);
  return clean(text.replace(/\r{1,2}\n|[\r\v\x85\u2028]/g, "\n").replace(/[\f\u2029]/g, "\n\n"));
}
