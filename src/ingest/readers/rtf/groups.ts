import { isUtf8 } from "node:buffer";
import { MAX_NESTING } from "../../../core/limits.js";
import { tooDeep } from "../../read/limits.js";
import { SKIPPED, type Destination, type Format } from "./destination.js";
import { Fonts } from "./fonts.js";
import { tokensOf } from "./tokens.js";

const SIGNS = new Map(
  Object.entries({
    "~": " ",
    _: "-",
    tab: " ",
    line: " ",
    emspace: " ",
    enspace: " ",
    qmspace: " ",
    emdash: "—",
    endash: "–",
    bullet: "•",
    lquote: "‘",
    rquote: "’",
    ldblquote: "“",
    rdblquote: "”",
    zwj: "\u200D",
    zwnj: "\u200C",
  }),
);

interface Group {
  format: Format;
  destination: Destination;
  /** How many characters follow each \u, for readers that know no Unicode. */
  fallbacks: number;
}

/** Hands each group's content, decoded, to its destination. Returns whether every group was closed. */
export function walkGroups(rtf: Buffer, root: Destination): boolean {
  // RTF has no UTF-8 of its own, but scripts that fill in a template write it.
  const isRawUtf8 = isUtf8(rtf);
  const fonts = new Fonts();
  const outer: Group[] = [];
  let group: Group = { format: { paragraph: {} }, destination: root, fallbacks: 1 };
  let opening: "word" | "optional word" | undefined;
  let [toSkip, isWhole] = [0, false];
  /** The bytes of one character may come in several tokens. */
  let pending: Buffer[] = [];

  const say = (text: string) => group.destination.text?.(fonts.shown(text, group.format.font), group.format);
  const flush = () => {
    if (pending.length > 0) say(fonts.decode(Buffer.concat(pending), group.format.font));
    pending = [];
  };
  const close = () => {
    const ended = group;
    group = outer.pop() ?? group;
    if (ended.destination !== group.destination) ended.destination.close?.(ended.format);
  };
  const control = (word: string, value: number | undefined) => {
    const { format, destination } = group;
    const isOptional = opening === "optional word";
    if (opening && destination !== SKIPPED) {
      const own = word === "fonttbl" ? fonts.table() : destination.open?.(word, format, isOptional);
      group.destination = own ?? (isOptional ? SKIPPED : destination);
    }
    if (word === "u") say(String.fromCharCode(value ?? 0));
    else if (SIGNS.has(word)) group.destination.text?.(SIGNS.get(word) ?? "", format);
    else group.destination.control?.(word, value, format);
    if (word === "u") toSkip = group.fallbacks;
    else if (word === "uc") group.fallbacks = value ?? 1;
    else if (word === "f" || word === "plain") format.font = value;
    else if (outer.length <= 1) fonts.setDefault(word, value);
  };

  for (const token of tokensOf(rtf)) {
    if ("bytes" in token) {
      const bytes = token.bytes.subarray(Math.max(toSkip, 0));
      toSkip -= Math.min(toSkip, token.bytes.length);
      if (group.destination.data) group.destination.data(bytes, token.kind === "binary");
      else if (token.kind === "binary" || !group.destination.text) pending = [];
      else if (token.kind === "text" && isRawUtf8 && bytes.some((byte) => byte > 0x7f)) {
        flush();
        say(bytes.toString());
      } else pending.push(bytes);
      opening = undefined;
      continue;
    }
    flush();
    toSkip = 0;
    if (token.kind === "control") {
      if (token.word !== "*") control(token.word, token.value);
      opening = opening && token.word === "*" ? "optional word" : undefined;
    } else if (token.kind === "open") {
      if (outer.push(group) > MAX_NESTING) throw tooDeep();
      group = { ...group, format: { ...group.format } };
      [opening, isWhole] = ["word", false];
    } else {
      // A stray brace must not end the file early, so its outermost group stays open.
      isWhole = outer.length <= 1;
      if (!isWhole) close();
      opening = undefined;
    }
  }
  // What follows the last brace is padding.
  if (!isWhole) flush();
  while (outer.length > 1) close();
  root.close?.(group.format);
  return isWhole;
}
