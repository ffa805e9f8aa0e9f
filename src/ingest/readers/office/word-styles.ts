import { childOf, childrenOf, type Element } from "../markup.js";

/** Styles are based on a few others. A longer chain is a loop. */
const MAX_CHAIN = 12;
/** Word's outline levels count from 0, and this one means body text. */
const BODY_LEVEL = 9;

export const valAt = (element: Element | undefined, ...path: string[]): string | undefined =>
  childOf(element, ...path)?.attributes[":val"];

/** A switch such as bold is on when it is there, unless its value says otherwise. */
export const isOn = (element: Element | undefined): boolean =>
  element !== undefined && !/^(0|false|off)$/.test(element.attributes[":val"] ?? "");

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

  of(paragraph: Element): ParagraphStyle {
    const id = valAt(paragraph, "pPr", "pStyle");
    const chain = [paragraph];
    for (let style = id && this.styles.get(id); style && chain.length < MAX_CHAIN;) {
      chain.push(style);
      style = this.styles.get(valAt(style, "basedOn") ?? "");
    }
    const inherited = (...path: string[]) =>
      chain.map((one) => valAt(one, "pPr", ...path)).find((value) => value !== undefined);
    // Ids follow Word's language ("berschrift1"), but built-in names are always English.
    const name = valAt(chain[1], "name") ?? id ?? "";
    const outline = Number(inherited("outlineLvl") ?? Number(/^heading ?(\d)$/i.exec(name)?.[1]) - 1);
    return {
      id,
      isTitle: /^title$/i.test(name),
      level: outline >= 0 && outline < BODY_LEVEL ? outline + 1 : undefined,
      listId: inherited("numPr", "numId"),
      listLevel: inherited("numPr", "ilvl"),
    };
  }
}
