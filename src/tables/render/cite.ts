import type { Document } from "../../core/document.js";
import { fold } from "../../core/language.js";
import type { Block } from "../../core/page.js";
import { textOf, type Passage } from "../../core/passage.js";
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

function groundIn(document: Document, passage: Passage, block: Block): RowGround {
  const text = block.text.trimEnd();
  const start =
    textOf({ blocks: passage.blocks.slice(0, passage.blocks.indexOf(block) + 1) }).length - block.text.length;
  return { document, passage, block, text, opens: true, start, end: start + text.length };
}

/** The last of some blocks that make a passage of their own. Those before it are its header. */
function groundAt(document: Document, place: Pick<Passage, "ordinal" | "page" | "label">, blocks: Block[]): RowGround {
  return groundIn(document, { ...place, section: 0, headings: [], blocks }, blocks.at(-1) as Block);
}

/** A sheet's row under its header as the file shows them, which its typed cells no longer tell. */
async function displayed(
  index: PassageIndex,
  document: Document,
  row: Row,
  label?: string,
): Promise<Block[] | undefined> {
  const terms = row.cells.flatMap((cell) =>
    cell === null || String(cell).length > MAX_TERM_CHARS ? [] : String(cell),
  );
  const filter = { libraries: [document.library], documents: [document.id] };
  const found =
    terms.length > 0 ? await index.keywords({ terms: terms.slice(0, MOST_TERMS) }, filter, MOST_PASSAGES) : [];
  const rows = found.flatMap(({ passage: { blocks, label: own } }) =>
    blocks.flatMap((block, at) => {
      if (own !== label || block.kind !== "row" || block.number !== row.number) return [];
      const header = blocks.slice(0, at).findLast((above) => above.kind === "row" && above.header);
      return { block, header, held: terms.filter((term) => block.text.includes(term)).length };
    }),
  );
  // Tables side by side share their rows' numbers.
  const [best] = rows.sort((a, b) => b.held - a.held);
  // The row loses its number, which the citation's label has already.
  return best && [...(best.header ? [best.header] : []), { kind: "row", text: best.block.text }];
}

/** The line of an invoice's page that has a value, however its digits are grouped. A total is the last such line. */
async function printed(index: PassageIndex, document: Document, page: number | undefined, value: string | number) {
  const bare = (text: string) => fold(text).replace(/[\s.,'’]/g, "");
  const wanted = bare(typeof value === "number" ? Math.abs(value).toFixed(Number.isInteger(value) ? 0 : 2) : value);
  const holds = (text: string) =>
    typeof value === "number"
      ? bare(text)
          .match(/\d+/g)
          ?.some((digits) => [wanted, `${wanted}00`].includes(digits))
      : bare(text).includes(wanted);
  const lines = (await index.range(document.id, 0, INVOICE_PASSAGES)).flatMap((passage) =>
    passage.blocks
      .filter(({ text }) => passage.page === page && text.length <= MAX_LINE_CHARS && holds(text))
      .map((block) => groundIn(document, passage, block)),
  );
  return lines.at(typeof value === "number" ? -1 : 0);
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
      const line = await printed(index, document, page, value);
      return line ?? groundAt(document, { ordinal: at, page }, [{ kind: "paragraph", text: String(value) }]);
    }
    const { label, header = "" } = table.parts?.[first.source] ?? table;
    const rows = first.number === last ? `row ${last}` : `rows ${first.number}–${last}`;
    const blocks = (await displayed(index, document, first, label)) ?? [{ kind: "row", text: header }];
    return groundAt(document, { ordinal: at, label: [label, rows].filter(Boolean).join(", ") }, blocks);
  });
  return Promise.all(grounds);
}
