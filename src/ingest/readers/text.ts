import type { Block } from "../../core/page.js";
import type { Reader } from "../reading.js";
import { oneLine, unwrap } from "./clean.js";
import { decodeText } from "./decode.js";
import { ListDepths, splitMarker } from "./list-marker.js";
import { endsSentence, isTitleLike } from "./wording.js";

/** Editors and mail programs wrap between these widths. Lines outside them end where the writer ended them. */
const MIN_WRAP_CHARS = 40;
const MAX_WRAP_CHARS = 135;
/** Text is wrapped by eye too, so a line counts as full a little short of the widest. */
const FULL_SHARE = 0.85;
/**
 * A horizontal rule such as "-----". The length is bounded, or a huge one would overflow the stack of the regular
 * expression.
 */
const RULE = /^\s*([-=_*~#+|] ?){3,400}$/;
/** "Name: value" and a log's time stamp open a line of their own, however full the line before is. */
const RECORD = /^(\p{Lu}[\p{L} ]{0,24}: |\[?\d{4}-\d\d-\d\d|\[?\d\d:\d\d)/u;

const indentOf = (line: string) => (/^\s*/.exec(line)?.[0] ?? "").replaceAll("\t", "    ").length;
/** Chinese and Japanese characters take two columns. */
const widthOf = (line: string) => line.length + (line.match(/[\u3000-\u9FFF]/g)?.length ?? 0);
const cellsOf = (line: string) => line.replace(/^\s*\|?|\|$/g, "").split(/\t|\||(?<=\S) {3,}(?=\S)/);
const isRow = (line = "") => line.length < 1000 && cellsOf(splitMarker(line.trim())?.text ?? line).length > 1;

function wrapsInto(line: string, next: string, width: number): boolean {
  if (width > MAX_WRAP_CHARS || RECORD.test(next)) return false;
  if (/^\p{Ll}/u.test(next) && !endsSentence(line) && line.length >= MIN_WRAP_CHARS * FULL_SHARE) return true;
  const firstWord = /^[^\s\u3000-\u9FFF]*/.exec(next)?.[0] ?? "";
  return width >= MIN_WRAP_CHARS && widthOf(line) + 1 + firstWord.length > width * FULL_SHARE;
}

function headingOf(lines: string[], at: number, isLast: boolean): Block | undefined {
  const line = lines[at] ?? "";
  const [, hashes, words] = /^(#{1,6}) (.{1,120})$/.exec(line) ?? [];
  if (hashes && words) return { kind: "heading", level: hashes.length, text: oneLine(words) };
  const text = oneLine(line);
  if (at > (RULE.test(lines[0] ?? "") ? 1 : 0) || text.length > MAX_WRAP_CHARS || isRow(line)) return undefined;
  const underline = /^\s*([=~-])\1{2,400}$/.exec(lines[at + 1] ?? "")?.[1];
  if (underline) return { kind: "heading", level: underline === "=" ? 1 : 2, text };
  if (isLast && lines.length === 1) return undefined;
  const isCapitals = /\p{Lu}{3}/u.test(text) && !/\p{Ll}/u.test(text);
  const standsOut = lines.length === 1 || (isCapitals && /\p{Ll}/u.test(lines[1] ?? ""));
  if (!standsOut || !isTitleLike(text) || (splitMarker(text) && !isCapitals)) return undefined;
  return { kind: "heading", level: isCapitals ? 2 : 3, text };
}

/** The blocks of lines that have no blank line between them. */
function* blocksOf(lines: string[], depths: ListDepths, isLast: boolean): Generator<Block> {
  const width = lines.reduce((widest, line) => Math.max(widest, widthOf(line)), 0);
  for (let at = 0; at < lines.length; at++) {
    const line = lines[at] ?? "";
    if (RULE.test(line)) continue;
    const heading = headingOf(lines, at, isLast);
    const entry = splitMarker(line.trim());
    if (heading || !entry) depths.reset();
    if (heading) {
      yield heading;
    } else if (!entry && isRow(line) && [-2, -1, 1, 2].some((step) => isRow(lines[at + step]))) {
      yield { kind: "row", text: cellsOf(line).map(oneLine).join(" | ") };
    } else {
      const parts = [entry?.text ?? line];
      for (let next = lines[at + 1]; next && !RULE.test(next); next = lines[++at + 1]) {
        const wraps = wrapsInto(lines[at] ?? "", next.trim(), width);
        const marker = splitMarker(next.trim())?.marker;
        // An initial such as "J." that a wrap put first on its line is no list marker.
        if (marker && (entry || !wraps || !/^[B-Z]\.$/.test(marker))) break;
        if (!wraps && !(entry && indentOf(next) > indentOf(line))) break;
        parts.push(next);
      }
      const text = unwrap(parts);
      yield entry
        ? { kind: "item", marker: entry.marker, depth: depths.depthAt(indentOf(line), 1), text }
        : { kind: "paragraph", text };
    }
  }
}

/** The blocks of decoded plain text. */
export function textBlocks(source: string): Block[] {
  const groups: string[][] = [[]];
  for (const line of source.split("\n")) {
    if (line.trim() === "") groups.push([]);
    else groups.at(-1)?.push(line.trimEnd());
  }
  const depths = new ListDepths();
  const blocks = groups
    .filter((lines) => lines.length > 0)
    .flatMap((lines, at, all) => [...blocksOf(lines, depths, at === all.length - 1)]);
  // Three guessed headings in a row are more likely a list of names, so they become paragraphs.
  const isGuess = (block?: Block) => block?.kind === "heading" && block.level === 3;
  const inList = (at: number) =>
    [-2, -1, 0].some((from) => [0, 1, 2].every((step) => isGuess(blocks[at + from + step])));
  return blocks.map((block, at): Block => (inList(at) ? { kind: "paragraph", text: block.text } : block));
}

export const readText: Reader = ({ content }) => {
  const blocks = textBlocks(decodeText(content));
  return { title: blocks[0]?.kind === "heading" ? blocks[0].text : undefined, totalPages: 0, pages: [{ blocks }] };
};
