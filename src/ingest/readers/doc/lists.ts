import { numeral, type Numerals } from "../numerals.js";
import { inFont } from "../office/symbols.js";
import { entryOf, type Entry } from "../story/entry.js";
import { numberOf, propertiesOf, SPRM } from "./properties.js";
import { xstAt, type WordFile } from "./word-file.js";

const LEVELS = 9;
const [LSTF_BYTES, LVLF_BYTES, LFO_BYTES] = [28, 28, 16];
const NUMERALS: Partial<Record<number, Numerals>> = { 1: "ROMAN", 2: "roman", 3: "LETTERS", 4: "letters" };
const [LEADING_ZERO, BULLET, NO_NUMBER] = [22, 23, 255];

interface Level {
  start: number;
  format: number;
  isLegal: boolean;
  font?: number;
  /** The marker, with the codes 0 to 8 standing for each level's count. */
  template: string;
}

/** Lists that share a definition count on from one another, unless one restarts. */
interface List {
  definition: { levels: Level[]; counts: (number | undefined)[] };
  levels: Level[];
  restarts: Map<number, number>;
}

function levelAt(bytes: Buffer, at: number): [Level, end: number] {
  const character = at + LVLF_BYTES + bytes.readUInt8(at + 25);
  const characterEnd = character + bytes.readUInt8(at + 24);
  const [template, end] = xstAt(bytes, characterEnd);
  const font = numberOf(propertiesOf(bytes.subarray(character, characterEnd)), SPRM.font);
  const [start, format, flags] = [bytes.readInt32LE(at), bytes.readUInt8(at + 4), bytes.readUInt8(at + 5)];
  return [{ start, format, isLegal: (flags & 4) !== 0, font, template: template.slice(0, 255) }, end];
}

function definitionsOf(table: Buffer): Map<number, List["definition"]> {
  const definitions = new Map<number, List["definition"]>();
  const count = table.length > 0 ? table.readUInt16LE(0) : 0;
  let next = 2 + count * LSTF_BYTES;
  for (let at = 2; at < 2 + count * LSTF_BYTES; at += LSTF_BYTES) {
    const levels: Level[] = [];
    while (levels.length < (table.readUInt8(at + 26) & 1 ? 1 : LEVELS))
      [levels[levels.length], next] = levelAt(table, next);
    definitions.set(table.readInt32LE(at), { levels, counts: [] });
  }
  return definitions;
}

function listsOf(file: WordFile): List[] {
  const definitions = definitionsOf(file.structure("PlfLst", { open: true }));
  const table = file.structure("PlfLfo");
  const count = table.length > 0 ? table.readUInt32LE(0) : 0;
  const lists: List[] = [];
  let next = 4 + count * LFO_BYTES;
  for (let at = 4; lists.length < count; at += LFO_BYTES) {
    const definition = definitions.get(table.readInt32LE(at)) ?? { levels: [], counts: [] };
    const list: List = { definition, levels: [...definition.levels], restarts: new Map() };
    next += 4;
    for (let left = table.readUInt8(at + 12); left > 0; left--) {
      const [start, flags] = [table.readInt32LE(next), table.readUInt8(next + 4)];
      const [depth, restarts, isFormatted] = [flags & 0xf, flags & 0x10, flags & 0x20];
      next += 8;
      if (isFormatted) [list.levels[depth], next] = levelAt(table, next);
      if (restarts) list.restarts.set(depth, isFormatted ? (list.levels[depth]?.start ?? start) : start);
    }
    lists.push(list);
  }
  return lists;
}

/** Counts numbered paragraphs as Word does. The file holds no numbers, yet people ask about "clause 4.2". */
export class DocLists {
  private readonly lists: List[];

  constructor(
    file: WordFile,
    private readonly fonts: string[],
  ) {
    this.lists = listsOf(file);
  }

  /** The next entry of a list, whose number counts from 1. */
  next(number: number, depth: number): Entry | undefined {
    const list = this.lists[number - 1];
    const level = list?.levels[depth];
    if (!list || !level) return undefined;
    const { definition, levels, restarts } = list;
    const counts = Array.from({ length: depth }, (_, at) => definition.counts[at] ?? levels[at]?.start ?? 1);
    counts.push(restarts.get(depth) ?? (definition.counts[depth] ?? level.start - 1) + 1);
    restarts.delete(depth);
    definition.counts = counts;
    if (level.format === BULLET) return entryOf(inFont(level.template, this.fonts[level.font ?? -1]), depth, true);
    const printed = Array.from(level.template, (sign) => {
      const at = sign.charCodeAt(0);
      if (at >= LEVELS) return sign;
      const { format = NO_NUMBER, start = 1 } = levels[at] ?? {};
      const count = numeral(counts[at] ?? start, level.isLegal ? undefined : NUMERALS[format]);
      return format === NO_NUMBER ? "" : count.padStart(format === LEADING_ZERO ? 2 : 1, "0");
    });
    return entryOf(printed.join(""), depth, false);
  }
}
