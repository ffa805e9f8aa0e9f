import type { Activity } from "botbuilder";
import { figuresIn, type Presented } from "../../conversation/reply.js";
import type { ResultTable } from "../../core/answer.js";
import type { Words } from "../../core/i18n/words.js";
import { shorten, type RichLine } from "../../core/markdown.js";
import { card, cardActivity, QUIET, text, type CardElement } from "./elements.js";

/** A wider table is unreadable on a phone, so each of its rows becomes a few lines instead. */
const MOST_COLUMNS = 3;
const MOST_FIELDS = 20;
const MOST_ROWS = 25;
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
  const draw = columns.length <= MOST_COLUMNS ? gridOf : recordsOf;
  const shown = rows.slice(0, MOST_ROWS).map(brief);
  while (shown.length > 1 && JSON.stringify(draw(brief(columns), shown)).length > MAX_TABLE_CHARS) shown.pop();
  const unshown = columns.slice(MOST_FIELDS);
  const remarks: RichLine[] = [
    ...(unshown.length > 0 ? [words.line("notSent", { name: shorten(unshown.join(", "), MAX_CELL_CHARS) })] : []),
    ...(shown.length < total ? [words.line("rowsShown", { done: shown.length, total })] : []),
  ];
  return [...draw(brief(columns), shown), ...remarks.map((line) => text(line, QUIET))];
}

function gridOf(columns: string[], rows: string[][]): CardElement[] {
  const figures = figuresIn({ columns, rows });
  const rowOf = (cells: string[], header = false) => ({
    type: "TableRow",
    ...(header && { style: "emphasis" }),
    cells: cells.map((cell, at) => ({
      type: "TableCell",
      items: [text(header ? [{ bold: cell }] : cell, {}, figures[at] ? { horizontalAlignment: "Right" } : {})],
    })),
  });
  const widths = figures.map((isFigure) => ({ width: isFigure ? 2 : 3 }));
  return [{ type: "Table", columns: widths, rows: [rowOf(columns, true), ...rows.map((row) => rowOf(row))] }];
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
