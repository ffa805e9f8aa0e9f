import { DocentError } from "../../core/errors.js";
import type { PageRange } from "../../core/page.js";
import type { Passage } from "../../core/passage.js";
import type { ReadBatch } from "../reading.js";

/** A batch of one part, with the number of its last page, or why the part's reading ended early. */
export type PartBatch = (ReadBatch & { through: number }) | { refused: string };

/** As the splitter shortens them. */
const MAX_HEADING_CHARS = 200;

/** Makes one file of parts that were each split alone: it numbers passages and sections through, and carries headings on. */
export class Joiner {
  private ordinal = 0;
  private section = 0;
  private trail: { level: number; text: string }[] = [];
  private title?: string;
  private refusal?: string;
  private readonly first: number;
  private readonly totalPages: number;

  constructor(private readonly parts: readonly PageRange[]) {
    this.first = parts[0]?.first ?? 1;
    this.totalPages = (parts.at(-1)?.last ?? 0) - this.first + 1;
  }

  async *join(part: number, pieces: Iterable<PartBatch> | AsyncIterable<PartBatch>): AsyncGenerator<ReadBatch> {
    const { first, last } = this.parts[part] as PageRange;
    const isOwn = (page = first) => page >= first && page <= last;
    const upTo = (page: number) => ({ title: this.title, totalPages: this.totalPages, pages: page - this.first + 1 });
    let [shift, done] = [this.section, first - 1];
    const sectionBefore = this.section;
    for await (const piece of pieces) {
      if ("refused" in piece) {
        this.refusal ??= piece.refused;
        const notices = done < last ? [`Pages ${done + 1}-${last} are left out. ${piece.refused}`] : [];
        yield { ...upTo(last), emptyPages: [], passages: [], notices };
        return;
      }
      this.title ??= piece.title;
      const passages: Passage[] = [];
      for (const passage of piece.passages) {
        // The last passage before the part is in the section where the file has got to.
        if ((passage.page ?? first) < first) shift = sectionBefore - passage.section;
        if (isOwn(passage.page)) passages.push(this.placed(passage, shift));
      }
      done = Math.max(done, Math.min(piece.through, last));
      const scans = piece.scans?.filter(({ page }) => isOwn(page));
      const { notices, pictures } = piece;
      yield { ...upTo(done), emptyPages: piece.emptyPages.filter(isOwn), passages, scans, notices, pictures };
    }
  }

  /** A file of which no part gave text has failed. */
  end(): void {
    if (this.ordinal === 0) throw new DocentError("file", this.refusal ?? "It has no text in it.");
  }

  private placed(passage: Passage, shift: number): Passage {
    const own = passage.blocks.flatMap((block) => (block.kind === "heading" ? [block] : []));
    for (const { level, text, continues } of passage.contents ? [] : own) {
      const short = text.slice(0, MAX_HEADING_CHARS).replace(/\p{Surrogate}$/u, "");
      if (!continues) this.trail = [...this.trail.filter((outer) => outer.level < level), { level, text: short }];
    }
    this.section = passage.section + shift;
    const headings = [...this.trail, ...(passage.contents ? own : [])].map(({ text }) => text);
    return { ...passage, ordinal: this.ordinal++, section: this.section, headings };
  }
}
