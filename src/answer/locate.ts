import type { Block } from "../core/page.js";
import type { Passage } from "../core/passage.js";

/** A slide counts as a page. */
export const pageOf = ({ page, label = "" }: Passage) =>
  page ?? (label.startsWith("slide ") ? parseInt(label.slice("slide ".length)) : NaN);

/** Whether a clause is the wanted one or a part of it. */
export const isInClause = (clause: string | undefined, wanted: string) => `${clause ?? ""}.`.startsWith(`${wanted}.`);

/** A number at a block's start: "5.2", "5." or "5)". A heading may also have a bare one, or a word before it. */
const PRINTED = /^(\p{L}+ |§ ?)?(\d{1,3}(?:\.\d+)*)(?![\d,])([.)])?/u;

/** Follows a file's numbering block by block. A nested list's "2." under "5." is clause 5.2, as is a printed "5.2". */
export class ClauseNumbers {
  private heading: string[] = [];
  private items: string[] = [];
  private current?: string;

  /** The number of the clause that a block belongs to. */
  next(block: Block): string | undefined {
    if (block.continues) return this.current;
    const [, word, number, stop] = PRINTED.exec(block.kind === "item" ? block.marker : block.text) ?? [];
    if (block.kind === "heading") {
      [this.heading, this.items, this.current] = [number ? [number] : [], [], number];
    } else if (!word && number?.includes(".") && block.kind !== "row") {
      this.current = number;
    } else if (number && stop && block.kind === "item") {
      this.items = [...this.items.slice(0, block.depth), number];
      this.current = [...this.heading, ...this.items].join(".");
    }
    return this.current;
  }
}
