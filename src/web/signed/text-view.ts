import { blocksOfQuote, type Mark, type MarkedBlock } from "../../core/anchor.js";
import { CELL_GAP } from "../../core/answer-layout.js";
import { pagesOf } from "../../core/passage.js";
import { isUnbroken } from "../../core/table-layout.js";
import type { Docent } from "../../docent.js";
import { markup, type Html } from "./html.js";
import { isNamedBy, marksAt, searchMarks } from "./marks.js";
import { screensOf } from "./screens.js";
import { passagesOf, within, type Shown, type View } from "./view.js";

const MAX_DEPTH = 3;

/** A screen of a file that cannot be drawn: its text as it was read, with the cited words marked. */
export async function textView(
  docent: Docent,
  { document, link, words }: View,
  asked?: number,
): Promise<Shown | undefined> {
  const passages = await passagesOf(docent, document);
  const pages = pagesOf(passages);
  const named = pages.filter((page) => isNamedBy(link, page));
  const marks = marksAt(passages, link.anchor) ?? (await searchMarks(named.length > 0 ? named : pages, link));
  const { screens, cited } = await screensOf(pages, marks, link);
  const at = within(screens.length, asked ?? cited);
  const screen = screens[at - 1];
  if (!screen) return undefined;
  const marked = screen.blocks.some((block) => block.marks?.length);
  return {
    ...{ at, count: screens.length, cited, marked },
    content: markup`<article class="sheet written">${blockViews(screen.blocks)}</article>`,
    spot: words.spot({ file: "", page: screen.number, label: screen.label }),
    quote: marked ? [] : blocksOfQuote(link.quote ?? ""),
  };
}

/** The marked words alone, with marks on the deciding ones. */
export function quoteView(blocks: readonly MarkedBlock[]): Html[] {
  const excerpts = blocks.flatMap(({ marks = [], ...block }): MarkedBlock[] => {
    const stretches = joined(block.text, marks);
    return stretches.map(({ start, end }) => ({
      ...block,
      text: block.kind === "row" ? block.text : block.text.slice(start, end),
      marks: marks
        .filter(({ deciding }) => deciding)
        .map((mark) => ({ start: mark.start - start, end: mark.end - start })),
    }));
  });
  return blockViews(excerpts);
}

/** The cited stretches, of which those with only a space between them are one. */
function joined(text: string, marks: readonly Mark[]): Mark[] {
  const stretches: Mark[] = [];
  for (const mark of marks.filter(({ deciding }) => !deciding)) {
    const last = stretches.at(-1);
    if (last && !text.slice(last.end, mark.start).trim()) last.end = mark.end;
    else stretches.push({ ...mark });
  }
  return stretches;
}

function blockViews(blocks: readonly MarkedBlock[]): Html[] {
  const runs: MarkedBlock[][] = [];
  for (const block of blocks) {
    const run = runs.at(-1);
    const before = run?.at(-1);
    const joins = block.kind === "row" ? before?.kind === "row" : block.continues && before?.kind === block.kind;
    if (run && joins) run.push(block);
    else runs.push([block]);
  }
  return runs.map(viewOf);
}

function viewOf(run: MarkedBlock[]): Html {
  const [first] = run as [MarkedBlock];
  if (first.kind === "row") {
    const numbered = run.some((row) => row.kind === "row" && row.number !== undefined);
    return markup`<div class="table" tabindex="0" dir="auto"><table>${run.map((row) => rowOf(row, numbered))}</table></div>`;
  }
  const gap = first.kind === "code" ? "\n" : " ";
  const text = run.map((block, index) => [index > 0 && gap, marked(block, 0, block.text.length)]);
  switch (first.kind) {
    case "heading":
      return first.level <= 1 ? markup`<h2 dir="auto">${text}</h2>` : markup`<h3 dir="auto">${text}</h3>`;
    case "item":
      return markup`<p dir="auto" class="item depth-${Math.min(first.depth, MAX_DEPTH)}"><span>${first.marker}</span> <span>${text}</span></p>`;
    case "code":
      return markup`<pre dir="ltr">${text}</pre>`;
    default:
      return markup`<p dir="auto">${text}</p>`;
  }
}

function rowOf(row: MarkedBlock, numbered: boolean): Html {
  const { header, number } = row.kind === "row" ? row : {};
  let offset = 0;
  const cells = row.text.split(CELL_GAP).map((cell) => {
    const text = marked(row, offset, offset + cell.length);
    offset += cell.length + CELL_GAP.length;
    if (header) return markup`<th>${text}</th>`;
    return isUnbroken(cell) ? markup`<td class="unbroken">${text}</td>` : markup`<td>${text}</td>`;
  });
  return markup`<tr>${numbered && markup`<td class="figure quiet">${number}</td>`}${cells}</tr>`;
}

/** A stretch of a block's text, with the deciding words in bold within the marked ones. */
function marked({ text, marks = [] }: MarkedBlock, start: number, end: number): Html {
  const deciding = marks.filter((mark) => mark.deciding);
  const plain = (from: number, to: number) => markup`${text.slice(from, to)}`;
  const bold = (from: number, to: number) => markup`<strong class="deciding">${text.slice(from, to)}</strong>`;
  const cited = (from: number, to: number) => markup`<mark>${alternating(deciding, from, to, bold, plain)}</mark>`;
  return alternating(joined(text, marks), start, end, cited, plain);
}

type Drawer = (start: number, end: number) => Html;

function alternating(marks: readonly Mark[], start: number, end: number, inside: Drawer, outside: Drawer): Html {
  const pieces: Html[] = [];
  let done = start;
  for (const mark of marks.toSorted((a, b) => a.start - b.start)) {
    const [from, to] = [Math.max(mark.start, done), Math.min(mark.end, end)];
    if (from < to) pieces.push(outside(done, from), inside(from, (done = to)));
  }
  return markup`${pieces}${outside(done, end)}`;
}
