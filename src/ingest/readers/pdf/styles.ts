import { floatsAt, type LoadedPage } from "./pdfium.js";

/**
 * Bold is told by the font's name, since the weight that PDFium works out is often wrong. TeX calls bold "BX", and
 * Nimbus "Medi".
 */
const BOLD = /bold|black|heavy|demi|[-.]Bd|BX[A-Z]*\d|CMB\d|-Medi(Ital)?$/i;
const NAMELESS = /^([A-Z]{6}\+)?((CIDFont\+)?F\d+|TT\w+|T\d\w*|)$/;
const MONO = /courier|mono(?!type)|consol|menlo|CMTT|SFTT/i;
/** Fonts whose characters are not the letters that they are stored as. All but the last two have only ornaments. */
const SYMBOL_FONTS = ["wingdings2", "wingdings3", "wingdings", "dingbats", "webdings", "opensymbol", "symbol"] as const;
const BOLD_WEIGHT = 600;
/** Word fakes a missing bold font by outlining the letters. */
const FILL_AND_STROKE = 2;
const FONT_NAME_BYTES = 256;

export interface Style {
  bold: boolean;
  mono: boolean;
  ornaments: boolean;
  symbols?: (typeof SYMBOL_FONTS)[number];
  /** Quarter turns anticlockwise. */
  turn: number;
  size: number;
}

/** Gives the style of a text object on a page, from the place of one of its characters in the page's `text`. */
export function styleFinder(loaded: LoadedPage, text: number): (object: number, index: number) => Style {
  const { api, direct, scratch } = loaded;
  const fonts = new Map<number, Pick<Style, "bold" | "mono" | "ornaments" | "symbols">>();
  return (object, index) => {
    const handle = direct.FPDFTextObj_GetFont(object);
    let font = fonts.get(handle);
    if (!font) {
      const length = direct.FPDFFont_GetBaseFontName(handle, scratch, FONT_NAME_BYTES);
      const name = length > 0 && length <= FONT_NAME_BYTES ? api.pdfium.UTF8ToString(scratch) : "";
      const bold = NAMELESS.test(name) ? direct.FPDFFont_GetWeight(handle) >= BOLD_WEIGHT : BOLD.test(name);
      const plain = name.toLowerCase().replaceAll(" ", "").replaceAll("-", "");
      const symbols = SYMBOL_FONTS.find((known) => plain.includes(known));
      const ornaments = symbols !== undefined && !symbols.endsWith("symbol");
      fonts.set(handle, (font = { bold, mono: MONO.test(name), ornaments, symbols }));
    }
    const fontSize = direct.FPDFText_GetFontSize(text, index);
    direct.FPDFText_GetMatrix(text, index, scratch);
    const [a, b, c, d] = floatsAt(loaded);
    const angle = Math.atan2(b, a) + (fontSize < 0 ? Math.PI : 0);
    return {
      bold: font.bold || direct.FPDFTextObj_GetTextRenderMode(object) === FILL_AND_STROKE,
      mono: font.mono,
      ornaments: font.ornaments,
      symbols: font.symbols,
      turn: (Math.round(angle / (Math.PI / 2)) + 4) % 4,
      size: Math.abs((fontSize * (a * d - b * c)) / Math.hypot(a, b)),
    };
  };
}
