import { childOf, childrenOf, type Element } from "../../markup.js";
import { valAt } from "../values.js";

/** Styles are based on a few others. A longer chain is a loop. */
const MAX_CHAIN = 12;
/** Word's outline levels count from 0, and this one means body text. */
const BODY_LEVEL = 9;

export interface ParagraphStyle {
  id?: string;
  isTitle: boolean;
  /** Its level as a heading, from 1. */
  level?: number;
  listId?: string;
  listLevel?: string;
}

/** What a paragraph is, by its own properties and those of its styles. */
export class WordStyles {
  private readonly styles: Map<string | undefined, Element>;

  constructor(root: Element | undefined) {
    this.styles = new Map(childrenOf(root, "style").map((style) => [style.attributes[":styleId"], style]));
  }

  /** A style and those that it is based on. */
  private chainOf(id: string | undefined): Element[] {
    const chain: Element[] = [];
    for (let style = id && this.styles.get(id); style && chain.length < MAX_CHAIN;) {
      chain.push(style);
      style = this.styles.get(valAt(style, "basedOn") ?? "");
    }
    return chain;
  }

  /** Looks up a property of a run, such as "strike", in the run, its character style and its paragraph's style. */
  runProperties(run: Element, paragraphStyle: string | undefined): (name: string) => Element | undefined {
    const holders = [run, ...this.chainOf(valAt(run, "rPr", "rStyle")), ...this.chainOf(paragraphStyle)];
    const properties = holders.flatMap((holder) => childrenOf(childOf(holder, "rPr")));
    return (name) => properties.find((property) => property.name === name);
  }

  of(paragraph: Element): ParagraphStyle {
    const id = valAt(paragraph, "pPr", "pStyle");
    const chain = [paragraph, ...this.chainOf(id)];
    const inherited = (...path: string[]) =>
      chain.map((one) => valAt(one, "pPr", ...path)).find((value) => value !== undefined);
    // Ids follow Word's language ("berschrift1"), but built-in names are always English.
    const name = valAt(chain[1], "name") ?? id ?? "";
    const outline = Number(inherited("outlineLvl") ?? Number(/^heading ?(\d)$/i.exec(name)?.[1]) - 1);
    return {
      id,
      isTitle: name.toLowerCase() === "title",
      level: outline >= 0 && outline < BODY_LEVEL ? outline + 1 : undefined,
      listId: inherited("numPr", "numId"),
      listLevel: inherited("numPr", "ilvl"),
    };
  }
}
