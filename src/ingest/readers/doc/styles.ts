import { propertiesOf, type Properties } from "./properties.js";
import { xstAt, type WordFile } from "./word-file.js";

/** Styles are based on a few others. A longer chain is a loop. */
const MAX_CHAIN = 12;
/** Built-in styles have the same number in every language: 1 to 9 are the headings. */
const [LAST_HEADING, TITLE] = [9, 62];
const PARAGRAPH_STYLE = 1;
/** Where a font's name starts in its entry. */
const FONT_NAME = 40;

export interface Style {
  level?: number;
  isTitle: boolean;
  /** Its own modifiers and those that it inherits, from the outermost style inwards. */
  paragraph: Properties[];
  character: Properties[];
}

function definitionOf(std: Buffer, baseBytes: number) {
  const isParagraph = (std.readUInt16LE(2) & 0xf) === PARAGRAPH_STYLE;
  const lists: Buffer[] = [];
  for (let at = xstAt(std, baseBytes)[1] + 2; at + 2 <= std.length && lists.length < 2;) {
    const size = std.readUInt16LE(at);
    lists.push(std.subarray(at + 2, at + 2 + size));
    at += 2 + size + (size % 2);
  }
  const [paragraph, character] = isParagraph ? [lists[0]?.subarray(2), lists[1]] : [undefined, lists[0]];
  return {
    builtIn: std.readUInt16LE(0) & 0xfff,
    basedOn: std.readUInt16LE(2) >> 4,
    paragraph: propertiesOf(paragraph ?? Buffer.alloc(0)),
    character: propertiesOf(character ?? Buffer.alloc(0)),
  };
}

/** The style sheet, by each style's number. */
export function stylesOf(file: WordFile): Style[] {
  const sheet = file.structure("Stshf");
  if (sheet.length === 0) return [];
  const definitions: (ReturnType<typeof definitionOf> | undefined)[] = [];
  for (let at = 2 + sheet.readUInt16LE(0); at + 2 <= sheet.length && definitions.length < sheet.readUInt16LE(2);) {
    const std = sheet.subarray(at + 2, (at += 2 + sheet.readUInt16LE(at)));
    definitions.push(std.length > sheet.readUInt16LE(4) ? definitionOf(std, sheet.readUInt16LE(4)) : undefined);
  }
  return definitions.map((own) => {
    const chain = [];
    for (let style = own; style && chain.length < MAX_CHAIN; style = definitions[style.basedOn]) chain.unshift(style);
    return {
      level: chain.findLast(({ builtIn }) => builtIn >= 1 && builtIn <= LAST_HEADING)?.builtIn,
      isTitle: own?.builtIn === TITLE,
      paragraph: chain.map(({ paragraph }) => paragraph),
      character: chain.map(({ character }) => character),
    };
  });
}

/** The fonts' names, by their numbers. */
export function fontsOf(file: WordFile): string[] {
  const table = file.structure("SttbfFfn");
  const names: string[] = [];
  for (let at = 4; at < table.length; at += 1 + table.readUInt8(at))
    names.push(table.toString("utf16le", at + FONT_NAME, at + 1 + table.readUInt8(at)).split("\0")[0] ?? "");
  return names;
}
