import { DocentError } from "../../core/errors.js";
import type { Page } from "../../core/page.js";
import { allowanceOf } from "../read/limits.js";
import type { ContainerReader } from "./archive/inner-files.js";
import { childOf, childrenOf } from "./markup.js";
import { noTextOn } from "./no-text.js";
import { Inserts } from "./office/inserts/inserts.js";
import { Part } from "./office/package.js";
import { authorsOf, commentBlocks } from "./office/slides/comments.js";
import { Layouts } from "./office/slides/layouts.js";
import { notesBlocks, slideBlocks } from "./office/slides/slide.js";
import { isSet, pointsOf } from "./office/values.js";
import { isPictureBlock, withPicturesRead } from "./pictures/picture.js";

export const readPowerPoint: ContainerReader = async (request, readInner) => {
  const allowance = allowanceOf(request);
  const { main, stated } = await Part.open(request.content, allowance);
  const presentation = main.parse();
  const slides = childrenOf(childOf(presentation, "sldIdLst"));
  const { first = 1, last = slides.length } = request.range ?? {};
  if (request.range && first > slides.length)
    throw new DocentError("file", `It has no slides ${first}-${last}. Choose slides within 1-${slides.length}.`);
  const chosen = slides.slice(first - 1, last);
  allowance.takePages(chosen.length);

  const inserts = new Inserts({ ...request, allowance, readInner });
  const [layouts, authors, repeated] = [new Layouts(), authorsOf(main), new Set<string>()];
  const size = childOf(presentation, "sldSz")?.attributes;
  const area = { left: 0, top: 0, right: pointsOf(size?.cx) || Infinity, bottom: pointsOf(size?.cy) || Infinity };
  async function pageOf(part: Part, number: number): Promise<Page> {
    const slide = part.parse();
    await inserts.readIn(slide, part, number);
    const { own, repeating } = slideBlocks(slide, { part, templates: layouts.of(part), area, inserts, allowance });
    // What repeats is read once, on the first slide that has text of its own.
    const isBlank = own.every(isPictureBlock);
    const blocks = [
      ...own,
      ...repeating.filter(({ text }) => !isBlank && !repeated.has(text) && repeated.add(text)),
      ...notesBlocks(part),
      ...commentBlocks(part, authors),
    ];
    const label = `slide ${number}${isSet(slide?.attributes.show ?? "1") ? "" : " (hidden)"}`;
    return { label, blocks: await withPicturesRead(blocks, request, `slide ${number}`) };
  }

  const pages: Page[] = [];
  const empty: number[] = [];
  for (const [at, { attributes }] of chosen.entries()) {
    request.onProgress?.();
    const part = main.byId(attributes[":id"]);
    const page = part && (await pageOf(part, first + at));
    if (!page?.blocks.length) empty.push(first + at);
    if (page) pages.push(page, ...inserts.attached.splice(0));
  }
  const opening = first === 1 ? pages[0]?.blocks[0] : undefined;
  return {
    title: opening?.kind === "heading" ? opening.text : stated,
    totalPages: 0,
    pages,
    notices: [...(empty.length > 0 ? [noTextOn("slide", empty)] : []), ...inserts.notices(main)],
  };
};
