import { make } from "./dom.js";
import { rowView, scrollingTable } from "./result-view.js";
import type { WireAnswer, WirePart, WireRuns } from "./wire.js";

type CiteButton = (position: number) => HTMLElement;

const nodesOf = (runs: WireRuns) => runs.map((run) => (typeof run === "string" ? run : make("strong", {}, run.bold)));

/** An answer's paragraphs, headings, lists and tables. */
export function bodyViews({ parts, text }: Pick<WireAnswer, "parts" | "text">, cite: CiteButton): HTMLElement[] {
  if (parts.length === 0) return [make("p", { dir: "auto" }, text)];
  const blocks: HTMLElement[] = [];
  let line: HTMLElement | undefined;
  for (const part of parts) {
    if (part.row) {
      addRow(blocks, part, part.row, cite);
      line = undefined;
      continue;
    }
    if (part.opens || !line) line = addLine(blocks, part);
    else line.append(" ");
    const words = nodesOf(part.runs ?? [part.text]);
    line.append(...(part.unconfirmed ? [make("span", { class: "unconfirmed" }, ...words)] : words));
    line.append(...part.cites.map(cite));
  }
  return blocks;
}

/** Adds the paragraph, heading or list entry that a part opens, and returns the element for its words. */
function addLine(blocks: HTMLElement[], { opens, heading }: WirePart): HTMLElement {
  if (typeof opens !== "object") {
    // The first two levels are the page's own.
    const block = make(heading === undefined ? "p" : heading <= 2 ? "h3" : "h4", { dir: "auto" });
    blocks.push(block);
    return block;
  }
  const line = make("span", { dir: "auto" });
  const entry = make("li", {}, make("span", { class: "step-marker" }, opens.marker), " ", line);
  entry.style.setProperty("--depth", `${opens.depth}`);
  if (blocks.at(-1)?.tagName !== "UL") blocks.push(make("ul", { class: "steps" }));
  blocks.at(-1)?.append(entry);
  return line;
}

function addRow(blocks: HTMLElement[], part: WirePart, row: NonNullable<WirePart["row"]>, cite: CiteButton) {
  const view = rowView(row.header ? "th" : "td", row.cells.map(nodesOf), row);
  view.classList.toggle("unconfirmed", part.unconfirmed === true);
  const last = [...view.children].findLast((cell) => cell.textContent);
  last?.lastElementChild?.append(...part.cites.map(cite));
  const body = blocks.at(-1)?.querySelector("tbody");
  if (row.header) blocks.push(scrollingTable([view], [], row));
  else if (body) body.append(view);
  else blocks.push(scrollingTable([], [view], row));
}
