import { make } from "./dom.js";
import type { WireAnswer } from "./wire.js";

/** An answer's pictures, its table, and its files to save. */
export function resultViews({ table, attachments, labels }: WireAnswer): HTMLElement[] {
  const linked = attachments.flatMap(({ url, ...rest }) => (url ? { url, ...rest } : []));
  const pictures = linked
    .filter(({ type }) => type === "image/png")
    .map(({ url, description }) =>
      make("a", { href: url, target: "_blank" }, make("img", { class: "picture", src: url, alt: description })),
    );
  const files = linked
    .filter(({ type }) => type !== "image/png")
    .map(({ url, name }) => make("a", { class: "button", href: url }, `${labels.download} ${name}`));
  return [
    ...pictures.map((picture) => make("div", {}, picture)),
    ...(table && table.rows.length > 0 ? [tableView(table)] : []),
    ...(labels.rowsShown ? [make("p", { class: "quiet" }, labels.rowsShown)] : []),
    ...files.map((file) => make("div", {}, file)),
  ];
}

function tableView({ columns, rows, figures }: NonNullable<WireAnswer["table"]>): HTMLElement {
  const rowOf = (tag: "th" | "td", cells: string[]) =>
    rowView(
      tag,
      cells.map((cell) => [cell]),
      figures,
    );
  return scrollingTable(
    [rowOf("th", columns)],
    rows.map((row) => rowOf("td", row)),
  );
}

export function rowView(tag: "th" | "td", cells: (Node | string)[][], figures: boolean[]): HTMLElement {
  const cellOf = (isFigure: boolean, at: number) =>
    make(tag, isFigure ? { class: "figure" } : { dir: "auto" }, ...(cells[at] ?? []));
  return make("tr", {}, ...figures.map(cellOf));
}

/** It scrolls sideways on a phone, which a keyboard can do only if it takes the focus. */
export function scrollingTable(head: HTMLElement[], body: HTMLElement[]): HTMLElement {
  const table = make("table", {}, make("thead", {}, ...head), make("tbody", {}, ...body));
  return make("div", { class: "table", tabindex: "0" }, table);
}
