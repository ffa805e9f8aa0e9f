import { make } from "./dom.js";
import type { WireAnswer, WireColumns } from "./wire.js";

/** An answer's pictures, its table, and its files to save. */
export function resultViews({ table, attachments, labels }: WireAnswer): HTMLElement[] {
  const linked = attachments.flatMap(({ url, ...rest }) => (url ? { url, ...rest } : []));
  const pictures = linked
    .filter(({ type }) => type === "image/png")
    .map(({ url, description, width, height }) => {
      const size = width && height ? { width: `${width}`, height: `${height}` } : undefined;
      const picture = make("img", { class: "picture", src: url, alt: description, ...size });
      return make("a", { href: url, target: "_blank" }, picture);
    });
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

function tableView({ columns, rows, ...layout }: NonNullable<WireAnswer["table"]>): HTMLElement {
  const rowOf = (tag: "th" | "td", cells: string[]) =>
    rowView(
      tag,
      cells.map((cell) => [cell]),
      layout,
    );
  return scrollingTable(
    [rowOf("th", columns)],
    rows.map((row) => rowOf("td", row)),
    layout,
  );
}

export function rowView(
  tag: "th" | "td",
  cells: (Node | string)[][],
  { figures, unbroken, names }: WireColumns,
): HTMLElement {
  const cellOf = (isFigure: boolean, at: number) => {
    const content = make("span", {}, ...(cells[at] ?? []));
    const cell = make(tag, isFigure ? { class: "figure" } : { dir: "auto" }, ...(content.textContent ? [content] : []));
    cell.classList.toggle("unbroken", tag === "td" && unbroken?.[at] === true);
    if (names?.[at]) cell.dataset.name = names[at];
    return cell;
  };
  return make("tr", {}, ...figures.map(cellOf));
}

/** It may scroll sideways, which a keyboard can do only if it takes the focus. */
export function scrollingTable(head: HTMLElement[], body: HTMLElement[], { names }: WireColumns): HTMLElement {
  const table = make("table", {}, make("thead", {}, ...head), make("tbody", {}, ...body));
  return make("div", { class: names ? "table wide" : "table", tabindex: "0" }, table);
}
