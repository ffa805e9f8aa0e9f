import { createHash } from "node:crypto";
import type { Block } from "../../../core/page.js";
import { addressOf } from "../link.js";
import type { Element } from "../markup.js";
import { pictureBlock } from "../pictures/picture.js";
import type { RunFormat } from "../runs.js";
import { mathMlText } from "./mathml.js";

const STRUCK = new Set(["del", "s", "strike"]);
const POINTS_PER_PIXEL = 0.75;

function targetOf(href: string | undefined, base: string | undefined): string | undefined {
  if (!href || href.startsWith("#")) return undefined;
  return addressOf(!URL.canParse(href) && base && URL.canParse(href, base) ? new URL(href, base).href : href);
}

/** The format of an element's content, inside the format around it. */
export function formatIn({ name, attributes }: Element, outer: RunFormat, base?: string): RunFormat {
  return {
    struck: STRUCK.has(name) || attributes.style?.includes("line-through") === true || outer.struck,
    raised: name === "sup" || outer.raised,
    link: name === "a" ? targetOf(attributes.href, base) : outer.link,
  };
}

/** What an element shows in place of its content: a formula, or the state of a box that can be ticked. */
export function ownText(element: Element): string | undefined {
  const { name, attributes } = element;
  if (name === "math") return mathMlText(element);
  const isBox = name === "input" && ["checkbox", "radio"].includes(attributes.type?.toLowerCase() ?? "");
  return isBox ? ` ${attributes.checked === undefined ? "☐" : "☒"} ` : undefined;
}

/** A picture whose data stands in the page. Nothing is fetched for the others. */
export function heldPicture({ attributes: { src = "", width, height } }: Element): Block[] {
  const start = src.startsWith("data:image/") ? src.indexOf(";base64,") : -1;
  if (start < 0) return [];
  const shown = { width: Number(width) * POINTS_PER_PIXEL, height: Number(height) * POINTS_PER_PIXEL };
  return [
    pictureBlock({
      name: createHash("sha256").update(src).digest("hex"),
      unpack: () => Promise.resolve(Buffer.from(src.slice(start + ";base64,".length), "base64")),
      ...(shown.width > 0 && shown.height > 0 && { shown }),
    }),
  ];
}
