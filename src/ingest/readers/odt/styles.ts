import { childOf, childrenOf, within, type Element } from "../markup.js";
import type { StoryRun } from "../story/story.js";

/** Styles are based on a few others. A longer chain is a loop. */
const MAX_CHAIN = 12;
const MAX_LEVEL = 10;

export type TextFormat = Omit<StoryRun, "text"> & { hidden?: boolean; font?: string };

export interface OdtStyle {
  /** Only what the style says. The rest is as in the text around it. */
  format: TextFormat;
  isTitle: boolean;
  level?: number;
  listStyle?: string;
}

function formatOf({ attributes }: Element, fonts: Map<string, Element>): TextFormat {
  const { ":font-weight": weight, ":text-position": position, ":display": display, ":font-name": font } = attributes;
  const line = attributes[":text-line-through-style"] ?? attributes[":text-line-through-type"];
  return {
    ...(weight && { bold: weight === "bold" || Number(weight) >= 600 }),
    ...(line && { struck: line !== "none" }),
    ...(position && { raised: position.startsWith("super") || Number.parseFloat(position) > 0 }),
    ...(display && { hidden: display === "none" }),
    // A font's name is only a key, such as "Symbol1".
    ...(font && { font: fonts.get(`font-face ${font}`)?.attributes[":font-family"]?.replaceAll("'", "") ?? font }),
  };
}

/** The styles of paragraphs, text and lists. Of two with one name, the later holds. */
export class OdtStyles {
  private readonly defined = new Map<string, Element>();
  private readonly resolved = new Map<string, OdtStyle>();
  /** The numbering of headings. */
  readonly outline?: Element;

  constructor(containers: (Element | undefined)[]) {
    for (const style of containers.flatMap((container) => childrenOf(container))) {
      const { ":family": family = style.name, ":name": name = "" } = style.attributes;
      this.defined.set(`${family} ${name}`, style);
      if (style.name === "outline-style") this.outline = style;
    }
  }

  list(name: string | undefined): Element | undefined {
    return this.defined.get(`list-style ${name ?? ""}`) ?? this.defined.get(`outline-style ${name ?? ""}`);
  }

  of(family: "paragraph" | "text", name = ""): OdtStyle {
    const known = this.resolved.get(`${family} ${name}`);
    if (known) return known;
    const chain: Element[] = [];
    for (let style = this.defined.get(`${family} ${name}`); style && chain.length < MAX_CHAIN;) {
      chain.push(style);
      style = this.defined.get(`${family} ${style.attributes[":parent-style-name"] ?? "\0"}`);
    }
    const inherited = (attribute: string) =>
      chain.map(({ attributes }) => attributes[attribute]).find((value) => value !== undefined);
    const names = [name, ...chain.slice(1, 2).map(({ attributes }) => attributes[":name"] ?? "")];
    const level = inherited(":default-outline-level");
    const formats = chain
      .flatMap((style) => childOf(style, "text-properties") ?? [])
      .map((own) => formatOf(own, this.defined));
    const style = {
      format: formats.reduceRight((outer, own) => ({ ...outer, ...own }), {}),
      // Direct formatting makes an automatic style, such as P1, whose parent is the one that the author chose.
      isTitle:
        (chain[0]?.attributes[":display-name"] === undefined ? names : [name]).includes("Title") && name !== "Subtitle",
      level: level ? within(level, 1, MAX_LEVEL) : undefined,
      listStyle: inherited(":list-style-name"),
    };
    this.resolved.set(`${family} ${name}`, style);
    return style;
  }
}
