import iconv from "iconv-lite";
import { encodingOf } from "../code-pages.js";
import { inFont } from "../office/symbols.js";
import { SKIPPED, type Destination } from "./destination.js";

const SYMBOL_CHARSET = 2;
/** The code page of each \fcharset. The others use the file's own. */
const CODE_PAGES: Partial<Record<number, number>> = {
  0: 1252,
  77: 10000,
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  163: 1258,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  222: 874,
  238: 1250,
  254: 437,
  255: 850,
};
const CHARACTER_SETS = new Map([
  ["mac", 10000],
  ["pc", 437],
  ["pca", 850],
]);

interface Font {
  name: string;
  isNamed?: boolean;
  encoding?: string;
}

/** An RTF file's bytes are in the code page of the font that they are set in. */
export class Fonts {
  private readonly fonts = new Map<number | undefined, Font>();
  private usual?: number;
  private encoding = "cp1252";

  setDefault(word: string, value: number | undefined): void {
    if (word === "deff") this.usual = value;
    else if (word === "ansicpg" || CHARACTER_SETS.has(word))
      this.encoding = encodingOf(CHARACTER_SETS.get(word) ?? value) ?? this.encoding;
  }

  table(): Destination {
    let font: Font = { name: "" };
    return {
      open: (word) => (word === "falt" ? SKIPPED : undefined),
      control: (word, value = 0) => {
        if (word === "f") this.fonts.set(value, (font = { name: "" }));
        else if (word === "cpg") font.encoding = encodingOf(value);
        else if (word === "fcharset")
          font.encoding = value === SYMBOL_CHARSET ? "latin1" : encodingOf(CODE_PAGES[value]);
      },
      data(bytes) {
        if (!font.isNamed) font.name += bytes.toString("latin1", 0, 100).split(";")[0] ?? "";
        font.isNamed ||= bytes.includes(";") || font.name.length > 100;
      },
    };
  }

  decode(bytes: Buffer, font = this.usual): string {
    const encoding = this.fonts.get(font)?.encoding ?? this.encoding;
    return bytes.every((byte) => byte < 0x80) ? bytes.toString("latin1") : iconv.decode(bytes, encoding);
  }

  /** Text as its font draws it. */
  shown(text: string, font = this.usual): string {
    return inFont(text, this.fonts.get(font)?.name.trim());
  }
}
