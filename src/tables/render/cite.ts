import type { Document } from "../../core/document.js";
import { fold } from "../../core/language.js";
import type { Block } from "../../core/page.js";
import type { PassageIndex } from "../../core/ports/passage-index.js";
import type { Query, QueryResult } from "../../core/table-query.js";
import type { Row, TableOutline } from "../../core/table.js";
import type { RowGround } from "./reply-context.js";

/** Teams shows twenty citations at most. */
export const MOST_CITED = 12;
const [MOST_TERMS, MOST_PASSAGES] = [12, 20];
const [MAX_TERM_CHARS, MAX_LINE_CHARS] = [40, 400];
/** Some twenty pages. */
const INVOICE_PASSAGES = 60;

function groundOf(
  document: Document,
  ordinal: number,
  place: { page?: number; label?: string },
  text: string,
): RowGround {
  const block: Block = { kind: "paragraph", text };
  const passage = { ...place, ordinal, section: 0, headings: [], blocks: [block] };
  return { document, passage, block, text, opens: true, start: 0, end: text.length };
}

/** A sheet's row as its file shows it, which its typed cells no longer tell. */
async function displayed(index: PassageIndex, document: Document, row: Row, label?: string) {
  const terms = row.cells.flatMap((cell) =>
    cell === null || String(cell).length > MAX_TERM_CHARS ? [] : String(cell),
  );
  const filter = { libraries: [document.library], documents: [document.id] };
  const found =
    terms.length > 0 ? await index.keywords({ terms: terms.slice(0, MOST_TERMS) }, filter, MOST_PASSAGES) : [];
  return found
    .flatMap(({ passage }) => (passage.label === label ? passage.blocks : []))
    .find((block) => block.kind === "row" && block.number === row.number)?.text;
}

/** The line of an invoice's page that has a value, however its digits are grouped. A total is the last such line. */
async function printed(index: PassageIndex, { id }: Document, page: number | undefined, value: string | number) {
  const bare = (text: string) => fold(text).replace(/[\s.,'’]/g, "");
  const wanted = bare(typeof value === "number" ? Math.abs(value).toFixed(Number.isInteger(value) ? 0 : 2) : value);
  const holds = (text: string) =>
    typeof value === "number"
      ? bare(text)
          .match(/\d+/g)
          ?.some((digits) => [wanted, `${wanted}00`].includes(digits))
      : bare(text).includes(wanted);
  const lines = (await index.range(id, 0, INVOICE_PASSAGES))
    .flatMap((passage) => (passage.page === page ? passage.blocks : []))
    .filter(({ text }) => text.length <= MAX_LINE_CHARS && holds(text));
  return lines.at(typeof value === "number" ? -1 : 0)?.text;
}

/** The places that a result stands on: a sheet's rows, or the page of each invoice that has the value asked for. */
export function groundsOf(
  index: PassageIndex,
  table: TableOutline,
  query: Query,
  sources: QueryResult["sources"],
): Promise<RowGround[]> {
  const asked = [query.measures[0]?.column, ...query.select, query.sort?.column, query.groups[0]?.column];
  const columns = [
    ...asked.map((name) => table.columns.findIndex((column) => column.name === name)),
    ...table.columns.keys(),
  ];
  const grounds = sources.slice(0, MOST_CITED).map(async ({ first, last }, at) => {
    const document = table.sources[first.source] as Document;
    if (table.kind !== "sheet") {
      const filled = columns.filter((column) => (first.cells[column] ?? null) !== null);
      const column = filled.find((each) => first.pages?.[each]) ?? filled[0] ?? 0;
      const page = first.pages?.[column] ?? undefined;
      const value = first.printed?.[column] ?? first.cells[column] ?? "";
      return groundOf(document, at, { page }, (await printed(index, document, page, value)) ?? String(value));
    }
    const { label, header = "" } = table.parts?.[first.source] ?? table;
    const rows = first.number === last ? `row ${last}` : `rows ${first.number}–${last}`;
    const text = (await displayed(index, document, first, label)) ?? header;
    return groundOf(document, at, { label: [label, rows].filter(Boolean).join(", ") }, text);
  });
  return Promise.all(grounds);
}
