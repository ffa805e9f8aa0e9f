export type Token =
  | { kind: "open" | "close" }
  | { kind: "control"; word: string; value?: number }
  /** `escaped` is one byte written as \'e9, and `binary` the data that follows \bin. */
  | { kind: "text" | "escaped" | "binary"; bytes: Buffer };

const [OPEN, CLOSE, BACKSLASH, SPACE, MINUS, QUOTE, CR, LF] = Buffer.from("{}\\ -'\r\n");
const isLetter = (byte = 0) => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const isDigit = (byte = 0) => byte >= 0x30 && byte <= 0x39;
const isSyntax = (byte?: number) => byte === OPEN || byte === CLOSE || byte === BACKSLASH;
const isLineEnd = (byte?: number) => byte === CR || byte === LF;

/** The groups, control words and text of an RTF file, from its first brace. */
export function* tokensOf(rtf: Buffer): Generator<Token> {
  let at = Math.max(rtf.indexOf("{"), 0);
  const skip = (isWanted: (byte?: number) => boolean) => {
    const start = at;
    while (at < rtf.length && isWanted(rtf[at])) at++;
    return start;
  };
  while (at < rtf.length) {
    const byte = rtf[at];
    if (isLineEnd(byte)) at++;
    else if (!isSyntax(byte)) {
      const start = skip((next) => !isSyntax(next) && !isLineEnd(next));
      yield { kind: "text", bytes: rtf.subarray(start, at) };
    } else if (rtf[at++] !== BACKSLASH) yield { kind: byte === OPEN ? "open" : "close" };
    else if (isLetter(rtf[at])) {
      const word = rtf.toString("latin1", skip(isLetter), at);
      const start = rtf[at] === MINUS && isDigit(rtf[at + 1]) ? at++ : at;
      skip(isDigit);
      const value = at > start ? Number(rtf.toString("latin1", start, Math.min(at, start + 11))) : undefined;
      if (rtf[at] === SPACE) at++;
      if (word === "bin") yield { kind: "binary", bytes: rtf.subarray(at, (at += Math.max(value ?? 0, 0))) };
      else yield { kind: "control", word, value };
    } else if (rtf[at] === QUOTE) {
      const bytes = Buffer.from(rtf.toString("latin1", at + 1, at + 3), "hex");
      at += 1 + bytes.length * 2;
      yield { kind: "escaped", bytes };
    } else if (isSyntax(rtf[at])) yield { kind: "escaped", bytes: rtf.subarray(at, ++at) };
    else yield { kind: "control", word: isLineEnd(rtf[at++]) ? "par" : rtf.toString("latin1", at - 1, at) };
  }
}
