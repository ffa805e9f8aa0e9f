import { Composer } from "./composer.js";
import { NEIGHBOURS, withoutFurniture } from "./furniture.js";
import { Hyphens } from "./hyphens.js";
import type { Outline } from "./outline.js";
import { pageWordsOf, type PageWords } from "./page-words.js";
import type { PageSheet } from "./sheet.js";
import { typographyOf, type Typography } from "./typography.js";

/** Pages spread through the file that show how it is set. More would delay the first answer. */
const SAMPLE_PAGES = 16;

export interface SheetSource {
  pageCount: number;
  /** The text that a page holds, which is quick to get. */
  sheet(number: number): Promise<PageSheet>;
  /** The text recognised on a page, where that is better than what it holds. */
  scan(sheet: PageSheet): Promise<PageSheet | undefined>;
  onScan?: (words: PageWords) => void;
}

/** The pages of a file, each read once and kept only while a page near it is being made. */
export class Sheets {
  readonly hyphens = new Hyphens();
  private readonly kept = new Map<number, PageSheet>();
  private readonly examined = new Set<number>();
  private typography?: Typography;

  constructor(private readonly source: SheetSource) {}

  async sample(): Promise<PageSheet[]> {
    const { pageCount } = this.source;
    const count = Math.min(SAMPLE_PAGES, pageCount);
    const sheets: PageSheet[] = [];
    for (let at = 0; at < count; at++) sheets.push(await this.get(1 + Math.floor((at * pageCount) / count)));
    this.typography ??= typographyOf(sheets);
    return sheets;
  }

  async composer(outline?: Outline): Promise<Composer> {
    return new Composer(this.typography ?? typographyOf(await this.sample()), this.hyphens, outline);
  }

  /** A page without its headers and footers. Only the page itself is scanned, never those that it is compared with. */
  async body(number: number, { scan = true } = {}): Promise<PageSheet> {
    let sheet = await this.get(number);
    if (scan && !this.examined.has(number)) {
      this.examined.add(number);
      const scanned = await this.source.scan(sheet);
      if (scanned) {
        // The recognised words have places of their own, so comments go to the page's end.
        sheet = this.keep({ ...scanned, remarks: sheet.remarks?.map(({ kind, text }) => ({ kind, text })) });
        this.source.onScan?.(pageWordsOf(scanned));
      }
    }
    const near: PageSheet[] = [];
    const last = Math.min(number + NEIGHBOURS, this.source.pageCount);
    for (let other = Math.max(1, number - NEIGHBOURS); other <= last; other++) near.push(await this.get(other));
    for (const old of this.kept.keys()) if (old < number - NEIGHBOURS) this.kept.delete(old);
    return withoutFurniture(
      sheet,
      near,
      ((sheet.scanned ? undefined : this.typography) ?? typographyOf([sheet])).bodySize,
    );
  }

  private async get(number: number): Promise<PageSheet> {
    return this.kept.get(number) ?? this.keep(await this.source.sheet(number));
  }

  private keep(sheet: PageSheet): PageSheet {
    this.kept.set(sheet.number, sheet);
    this.hyphens.learn(sheet);
    return sheet;
  }
}
