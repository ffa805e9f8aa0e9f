import iconv from "iconv-lite";

/** Windows' numbers for the encodings that are not called "cp" and their number. */
const NAMES: Partial<Record<number, string>> = {
  1200: "utf-16le",
  10000: "macintosh",
  20127: "cp1252",
  28591: "cp1252",
  51932: "euc-jp",
  51949: "cp949",
  54936: "gb18030",
  65001: "utf-8",
};

/** The name of a Windows code page for iconv-lite, if it knows it. */
export function encodingOf(codePage: number | undefined): string | undefined {
  const name = NAMES[codePage ?? 0] ?? `cp${String(codePage)}`;
  return iconv.encodingExists(name) ? name : undefined;
}
