import { blocksOfQuote, type MarkedBlock } from "../../core/anchor.js";
import { DocentError } from "../../core/errors.js";
import { pagesOf, type Passage } from "../../core/passage.js";
import type { Docent, Drawing } from "../../docent.js";
import { markup } from "./html.js";
import { isNamedBy, marksAt, searchMarks } from "./marks.js";
import { passagesOf, within, type Shown, type View } from "./view.js";

/** The densest page has fewer passages than this. */
const PASSAGES_ON_A_PAGE = 40;

/** A page of a PDF or a picture as it looks. Nothing for a file that cannot be drawn. */
export async function drawnView(docent: Docent, view: View, asked?: number): Promise<Shown | undefined> {
  const { document, link, words } = view;
  if (link.label !== undefined && link.page === undefined) return undefined;
  const cited = link.page ?? 1;
  let quote: MarkedBlock[] = [];
  const draw = async (page: number) => {
    if (page === cited) quote = await citedBlocks(docent, view);
    return docent.draw(document, page, page === cited ? quote : undefined, link.label);
  };
  let at = within(Number.MAX_SAFE_INTEGER, asked ?? cited);
  let drawing: Drawing | undefined;
  try {
    drawing = await draw(at).catch((error: unknown) => {
      if (!(error instanceof DocentError && error.kind === "input")) throw error;
      return draw((at = cited));
    });
  } catch (error) {
    // A page that cannot be drawn still has its text.
    if (!(error instanceof DocentError) || error.kind === "service") throw error;
  }
  if (!drawing) return undefined;
  const { png, width, height, boxes, deciding, pageCount } = drawing;
  const rects = (some: Drawing["boxes"], kind: string) =>
    some.map(
      (box) => markup`<rect class="${kind}" x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}"/>`,
    );
  // The picture is part of the page, so that one drawing gives both it and its marks.
  const source = `data:image/png;base64,${Buffer.from(png).toString("base64")}`;
  const name = words.place({ file: document.file, label: link.label, page: at });
  const content = markup`<figure class="sheet drawn"><img src="${source}" width="${width}" height="${height}" alt="${name}">
<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">${rects(boxes, "cited")}${rects(deciding, "deciding")}</svg></figure>`;
  return { content, at, count: pageCount, cited, spot: link.label, quote, marked: boxes.length > 0, zooms: true };
}

/** The cited page's blocks with their marks, or just the quote where the file's text does not have it. */
async function citedBlocks(docent: Docent, { document, link }: View): Promise<MarkedBlock[]> {
  if (link.page === undefined || (!link.quote && !link.anchor)) return blocksOfQuote(link.quote ?? "");
  const onPage = async (first?: number, last?: number): Promise<Passage[]> => {
    // The page is still worth showing while the index is away.
    const passages = await passagesOf(docent, document, first, last).catch(() => []);
    return passages.filter(({ page, label }) => isNamedBy(link, { number: page, label }));
  };
  const ordinals = link.anchor?.spans.map(([ordinal]) => ordinal);
  const near = ordinals
    ? await onPage(Math.min(...ordinals) - PASSAGES_ON_A_PAGE, Math.max(...ordinals) + PASSAGES_ON_A_PAGE)
    : [];
  const exact = marksAt(near, link.anchor);
  const pages = pagesOf(exact ? near : await onPage());
  const marks = exact ?? (await searchMarks(pages, link));
  if (![...marks.values()].some(({ length }) => length > 0)) return blocksOfQuote(link.quote ?? "");
  return pages.flatMap(({ blocks }) => blocks.map((block) => ({ ...block, marks: marks.get(block) })));
}
