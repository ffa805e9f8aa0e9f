import type { Activity } from "botbuilder";
import type { Presented } from "../../conversation/reply.js";
import { cellRunsOf, gridOf } from "../../core/answer-layout.js";
import type { AnswerPart, ResultTable } from "../../core/answer.js";
import type { Words } from "../../core/i18n/words.js";
import { plainOf, shorten, type RichLine } from "../../core/markdown.js";
import { figuresIn, phoneWidthsOf } from "../../core/table-layout.js";
import { fitsCard, markersOf, MAX_GRID_ROWS } from "../answer-text.js";
import { card, cardActivity, QUIET, text, type CardElement } from "./elements.js";

const MOST_FIELDS = 20;
const MAX_CELL_CHARS = 300;
/** Of the 50,000 that Teams takes. The rest is for links and the envelope. */
const MAX_TABLE_CHARS = 36_000;
/** Teams may take a larger picture in the message itself and then not show it. */
const MAX_INLINE_BYTES = 750_000;
const MOST_ATTACHMENTS = 6;

/** Markdown tables are not drawn in Teams, so an answer's table, pictures and files follow it on a card. */
export function resultActivities({ table, attachments }: Presented, words: Words): Partial<Activity>[] {
  const shown = attachments.slice(0, MOST_ATTACHMENTS);
  const linked = shown.filter(({ url }) => url);
  const inline = shown.filter(
    ({ url, type, content }) => !url && type === "image/png" && content.length <= MAX_INLINE_BYTES,
  );
  const missing = attachments.filter((one) => !linked.includes(one) && !inline.includes(one));

  const pictures = linked.filter(({ type }) => type === "image/png");
  const body = [
    ...pictures.map(({ url = "", description }) => ({
      type: "Image",
      url: `${url}&small`,
      altText: shorten(description, MAX_CELL_CHARS),
      size: "Stretch",
      selectAction: { type: "Action.OpenUrl", url },
    })),
    ...(table && table.rows.length > 0 ? tableOf(table, words) : []),
    ...missing.slice(0, MOST_ATTACHMENTS).map(({ name }) => text(words.line("notSent", { name }), QUIET)),
  ];
  const actions = linked
    .filter((one) => !pictures.includes(one))
    .map(({ name, url }) => ({
      type: "Action.OpenUrl",
      title: `${words.plain("download")} ${shorten(name, 40)}`,
      url,
    }));
  const summary = [table?.columns.join(", ") ?? "", ...shown.map(({ description }) => description)];
  const content = { ...card(words, body, actions), msteams: { width: "Full" } };
  return [
    ...(body.length + actions.length > 0 ? [cardActivity(content, [[summary.join(" ").trim()]])] : []),
    ...inline.map(({ name, type, content }) => {
      const contentUrl = `data:${type};base64,${Buffer.from(content).toString("base64")}`;
      return { type: "message", attachments: [{ name, contentType: type, contentUrl }] };
    }),
  ];
}

function tableOf({ columns, rows, total }: ResultTable, words: Words): CardElement[] {
  const brief = (cells: string[]) =>
    columns.slice(0, MOST_FIELDS).map((_, at) => shorten(cells[at] ?? "", MAX_CELL_CHARS));
  const shown = rows.slice(0, MAX_GRID_ROWS).map(brief);
  const draw = fitsCard({ columns, rows: shown }) ? plainGridOf : recordsOf;
  while (shown.length > 1 && JSON.stringify(draw(brief(columns), shown)).length > MAX_TABLE_CHARS) shown.pop();
  const unshown = columns.slice(MOST_FIELDS);
  const remarks: RichLine[] = [
    ...(unshown.length > 0 ? [words.line("notSent", { name: shorten(unshown.join(", "), MAX_CELL_CHARS) })] : []),
    ...(shown.length < total ? [words.line("rowsShown", { done: shown.length, total })] : []),
  ];
  return [...draw(brief(columns), shown), ...remarks.map((line) => text(line, QUIET))];
}

/** A table within an answer's text. */
export function gridActivity(parts: readonly AnswerPart[], words: Words): Partial<Activity> {
  const content = { ...card(words, [gridElement(parts)]), msteams: { width: "Full" } };
  return cardActivity(content, [[parts[0]?.row?.cells.filter(Boolean).join(", ") ?? ""]]);
}

/** Each row's citations stand in its last cell. */
export function gridElement(parts: readonly AnswerPart[]): CardElement {
  const { length } = gridOf(parts).columns;
  const rows = parts.map((part) => {
    const runs = cellRunsOf(part);
    const cells = Array.from({ length }, (_, at) => runs[at] ?? []);
    if (part.cites.length > 0) cells.at(-1)?.push(` ${markersOf(part.cites)}`);
    return cells;
  });
  return tableElement(rows, gridOf(parts), parts[0]?.row?.header === true);
}

function plainGridOf(columns: string[], rows: string[][]): CardElement[] {
  const lines = [columns, ...rows].map((cells) => cells.map((cell) => [cell]));
  return [tableElement(lines, { columns, rows }, true)];
}

/** A card's columns do not follow their content, so each gets a share by what it needs, and a date stays on one line. */
function tableElement(rows: RichLine[][], grid: Omit<ResultTable, "total">, hasHeader: boolean): CardElement {
  const figures = figuresIn(grid);
  const rowOf = (cells: RichLine[], index: number) => ({
    type: "TableRow",
    ...(hasHeader && index === 0 && { style: "emphasis" }),
    cells: cells.map((cell, at) => {
      const line = (hasHeader && index === 0) || cell.length === 0 ? [{ bold: plainOf(cell) }] : cell;
      return { type: "TableCell", items: [text(line, {}, figures[at] ? { horizontalAlignment: "Right" } : {})] };
    }),
  });
  return {
    type: "Table",
    ...(!hasHeader && { firstRowAsHeader: false }),
    columns: phoneWidthsOf(grid).map((width) => ({ width })),
    rows: rows.map(rowOf),
  };
}

function recordsOf(columns: string[], rows: string[][]): CardElement[] {
  return rows.map((row, index) => ({
    type: "Container",
    separator: index > 0,
    items: columns.flatMap((name, at) => {
      const value = row[at] ?? "";
      return value || at === 0 ? text([`${name}: `, at === 0 ? { bold: value } : value], {}, { spacing: "None" }) : [];
    }),
  }));
}
