import type { Block } from "../../../core/page.js";
import { tidy } from "../clean.js";
import { withAddress } from "../link.js";
import { childOf, type Element } from "../markup.js";
import { pictureBlock, type Picture } from "../pictures/picture.js";
import type { Part } from "./package.js";
import { pointsOf } from "./values.js";

/** The notice that Office appends to alt text that it generated itself. */
const MACHINE_MADE =
  /automatically generated|AI-generated|automatisch generiert|généré(e)? automatiquement|generada automáticamente|自动生成|AI 生成/i;
const FILE_OR_ADDRESS = /\.\w{3,4}$|^https?:/;
const POINTS_PER_UNIT = new Map(Object.entries({ pt: 1, in: 72, cm: 72 / 2.54, mm: 72 / 25.4, px: 0.75 }));

/** The description that the author gave a picture. One that a program made up, or a file's name, is left out. */
export function altTextBlocks(given: string): Block[] {
  const text = tidy(given);
  const isWorthless = text === "" || MACHINE_MADE.test(text) || FILE_OR_ADDRESS.test(text);
  return isWorthless ? [] : [{ kind: "paragraph", text: `Picture: ${text}` }];
}

/** A picture's description, and where a click on it leads, from its properties. */
export function descriptionBlocks(properties: Element | undefined, part: Part): Block[] {
  const described = altTextBlocks(properties?.attributes.descr ?? properties?.attributes.alt ?? "");
  const address = part.addressIn(childOf(properties, "hlinkClick"));
  return address ? [{ kind: "paragraph", text: withAddress(described[0]?.text ?? "Picture", address) }] : described;
}

function placeholderOf(image: Part | undefined, view: Pick<Picture, "shown" | "crop">): Block[] {
  return image ? [pictureBlock({ name: image.path.slice(1), unpack: () => image.unpack(), ...view })] : [];
}

/** The picture with which a shape or a background is filled, for text recognition. */
export function fillBlocks(fill: Element | undefined, part: Part, shown?: Picture["shown"]): Block[] {
  const cut = childOf(fill, "srcRect")?.attributes;
  // In thousandths of a percent, or in the strict form of the standard as "12.5%". A negative one adds a margin.
  const [left = 0, top = 0, right = 0, bottom = 0] = [cut?.l, cut?.t, cut?.r, cut?.b].map((side = "") =>
    Math.min(Math.max((Number.parseFloat(side) || 0) / (side.endsWith("%") ? 100 : 100_000), 0), 1),
  );
  const crop = left + top + right + bottom > 0 ? { left, top, right, bottom } : undefined;
  return placeholderOf(part.byId(childOf(fill, "blip")?.attributes[":embed"]), { shown, crop });
}

function sizeOf(shape: Element): Picture["shown"] {
  const size = childOf(shape, "spPr", "xfrm", "ext")?.attributes;
  return size && { width: pointsOf(size.cx), height: pointsOf(size.cy) };
}

/** A `pic` element as its description and its place for text recognition. */
export const pictureBlocks = (picture: Element, part: Part, shown = sizeOf(picture)): Block[] => [
  ...descriptionBlocks(childOf(picture, "nvPicPr", "cNvPr"), part),
  ...fillBlocks(childOf(picture, "blipFill"), part, shown),
];

/** The lengths in the style of a shape in VML, Word's older drawing language, in points. */
export function lengthsOf({ attributes }: Element): Map<string, number> {
  const lengths = new Map<string, number>();
  for (const declaration of attributes.style?.split(";") ?? []) {
    const [name = "", value = ""] = declaration.split(":").map((side) => side.trim());
    const length = Number.parseFloat(value) * (value === "0" ? 1 : (POINTS_PER_UNIT.get(value.slice(-2)) ?? NaN));
    if (Number.isFinite(length)) lengths.set(name, length);
  }
  return lengths;
}

/** The picture of a shape in VML. */
export function vmlPictureBlocks(shape: Element, part: Part): Block[] {
  const image = childOf(shape, "imagedata");
  if (!image) return [];
  const lengths = lengthsOf(shape);
  const [width, height] = [lengths.get("width"), lengths.get("height")];
  const shown = width && height ? { width, height } : undefined;
  return [...descriptionBlocks(shape, part), ...placeholderOf(part.byId(image.attributes[":id"]), { shown })];
}
