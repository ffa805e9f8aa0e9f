import { LARGER } from "./typography.js";

/** A numbered division, in whatever font it is set: "Part II", "Item 7A.", "Note 13". */
const DIVISION =
  /^(part|item|note|chapter|article|section|teil|kapitel|abschnitt|chapitre|capítulo|artículo|глава|статья) (\d{1,3}(\.\d\d)?[a-c]?|[ivx]{1,5})(?![\p{L}\p{N}]|\.\d)/iu;
/** A heading for matter that follows the last division and is not part of it. */
const ANNEX = /^(exhibits?|appendix|annex|signatures?|anhang|anlage|annexe|anexo|приложение)( \S{1,6})?( ?[-–—:].*)?$/i;

interface Anchor {
  level: number;
  size: number;
  /** For a division, the word before its number, such as "part". */
  name?: string;
}

/** Settles the levels of a file's headings, given in order, where their fonts alone do not show how they nest. */
export class Ranks {
  /**
   * The enclosing headings whose level is certain, because they are bookmarks or numbered divisions. The outermost is
   * first.
   */
  private open: Anchor[] = [];

  /** A bookmark's level (`named`) is final. Other headings rank below the last anchor, unless their font is larger. */
  levelOf(text: string, size: number, named?: number, byType?: number): number | undefined {
    const name = DIVISION.exec(text)?.[1]?.toLowerCase();
    if (named) return this.enter({ level: named, size, name });
    if (!byType) return undefined;
    const peer = name && this.open.find((anchor) => anchor.name === name);
    if (peer) return this.enter({ ...peer, size });
    const outermost = this.open.find((anchor) => anchor.name);
    if (outermost && ANNEX.test(text)) {
      this.open = this.open.slice(0, this.open.indexOf(outermost));
      return outermost.level;
    }
    const above = this.open.findLast((anchor) => size <= anchor.size * LARGER);
    const below = (above?.level ?? 0) + 1;
    // A division is not nested under the ordinary headings before it, except for the file's title.
    if (name) return this.enter({ level: Math.max(below, Math.min(byType, 2)), size, name });
    const level = Math.max(byType, below);
    this.open = this.open.filter((anchor) => anchor.level < level);
    return level;
  }

  private enter(anchor: Anchor): number {
    this.open = [...this.open.filter(({ level }) => level < anchor.level), anchor];
    return anchor.level;
  }
}
