import type { Block } from "../../core/page.js";
import { allowanceOf, type Allowance } from "../read/limits.js";
import type { Reader } from "../reading.js";
import { tidy } from "./clean.js";
import { bufferOf, decodeText } from "./decode.js";
import { Flow } from "./html/flow.js";
import { mainContentOf } from "./html/furniture.js";
import { findAll, parseMarkup, textIn } from "./markup.js";
import { withPicturesRead } from "./pictures/picture.js";

/** The standard has a page name its encoding in the first kilobyte, and real pages are later than that. */
const HEAD_BYTES = 8192;
const DECLARED = /<(?:meta[^<>]{1,200}charset|\?xml[^<>]{1,40}encoding)\s*=\s*["']?([\w-]+)/i;

/**
 * With `whole`, nothing is dropped as navigation. That suits a mail, which has none, and whose footer says who sent it.
 * With `pictures`, those that the page holds itself keep their place, and the blocks must go through `withPicturesRead`.
 */
export function htmlBlocks(
  source: string,
  allowance: Allowance,
  { whole = false, pictures = false } = {},
): { title?: string; blocks: Block[] } {
  const root = parseMarkup(source, "html");
  const scope = { allowance, pictures, base: findAll(root, "base")[0]?.attributes.href };
  const content = whole ? [] : new Flow(scope).blocksOf(mainContentOf(root));
  // If dropping the navigation leaves nothing, the links are the page's content, so all of it is read.
  const blocks = content.length > 0 ? content : new Flow(scope).blocksOf(root);
  const stated = findAll(root, ({ name }) => name === "title" || name === "svg").find(({ name }) => name === "title");
  const top = blocks.slice(0, 3).find((block) => block.kind === "heading" && block.level === 1)?.text;
  return { title: top ?? (tidy(textIn(stated)) || undefined), blocks };
}

/** A page's source, in the encoding that it names. */
export const decodeHtml = (content: Uint8Array): string =>
  decodeText(content, DECLARED.exec(bufferOf(content).toString("latin1", 0, HEAD_BYTES))?.[1]);

export const readHtml: Reader = async (request) => {
  const { title, blocks } = htmlBlocks(decodeHtml(request.content), allowanceOf(request), { pictures: true });
  return { title, totalPages: 0, pages: [{ blocks: await withPicturesRead(blocks, request) }] };
};
