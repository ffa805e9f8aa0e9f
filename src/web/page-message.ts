import { queriesToShow, type Presented, type Reply } from "../conversation/reply.js";
import { cellRunsOf, closestToShow, excerptPartsOf, gridOf, richLineOf, splitAtTables } from "../core/answer-layout.js";
import type { AnswerPart, Attachment, Citation, ResultTable } from "../core/answer.js";
import { Words } from "../core/i18n/words.js";
import { markdownOf } from "../core/markdown.js";
import { figuresIn, fitsPhone, isUnbroken } from "../core/table-layout.js";
import type { WireAnswer, WireColumns, WireMessage, WirePart } from "./page/wire.js";

export type PageMessage = Omit<WireMessage, "id">;

/** A reply in the form that the chat page draws. */
export function pageMessageOf(reply: Reply): PageMessage {
  const { problem, lines } = reply;
  const answer = reply.kind === "answer" ? reply.answer : undefined;
  return {
    from: "bot",
    text: answer && !problem ? answer.text : lines.map(markdownOf).join("  \n"),
    answer: answer && answerOf(answer),
    problem,
    questions: reply.kind === "upload" ? reply.suggestions : answer?.choices?.map((question) => ({ question })),
    removes: reply.kind === "confirmRemove" ? reply.document.file : undefined,
  };
}

function columnsOf(grid: Omit<ResultTable, "total">): WireColumns {
  return {
    figures: figuresIn(grid),
    unbroken: grid.columns.map((_, at) => grid.rows.every((row) => isUnbroken(row[at] ?? ""))),
    names: fitsPhone(grid) ? undefined : grid.columns,
  };
}

const wirePartsOf = (parts: readonly AnswerPart[]) => splitAtTables(parts).flatMap(wireStretchOf);

function wireStretchOf(stretch: AnswerPart[]): WirePart[] {
  const columns = columnsOf(gridOf(stretch));
  return stretch.map((part) => {
    const { text, cites, opens, emphasis, heading, row, unconfirmed } = part;
    return {
      ...{ text, cites, opens, heading, unconfirmed },
      ...(row
        ? { row: { cells: cellRunsOf(part), ...columns, header: row.header } }
        : emphasis && { runs: richLineOf(part) }),
    };
  });
}

/** A quoted answer is its source's words, so under it only the deciding ones are repeated, with their header. */
function sourcePartsOf(citation: Citation, kind: Presented["kind"]): AnswerPart[] {
  const parts = excerptPartsOf(citation);
  if (kind !== "quoted" || !parts.some(({ emphasis }) => emphasis)) return parts;
  return splitAtTables(parts).flatMap((stretch) => {
    const deciding = stretch.filter(({ emphasis, row }) => emphasis?.length && !row?.header);
    const header = deciding.length > 0 ? stretch.filter(({ row }) => row?.header) : [];
    return [...header, ...deciding.map((part) => ({ ...part, opens: "paragraph" as const }))];
  });
}

/** A PNG states its size right after its signature. The page keeps that room free, so nothing jumps when it arrives. */
function sizeOf({ type, content }: Attachment) {
  if (type !== "image/png" || content.length < 24) return {};
  const header = new DataView(content.buffer, content.byteOffset);
  return { width: header.getUint32(16), height: header.getUint32(20) };
}

function answerOf(answer: Presented): WireAnswer {
  const { kind, text, parts, citations, closest, notices, table, attachments } = answer;
  const words = new Words(answer.language);
  const placeOf = (place: Presented["closest"][number]) => ({
    file: place.file,
    spot: words.spot(place),
    url: place.url,
    quote: place.quote,
  });
  const cut = table && table.rows.length < table.total;
  return {
    ...{ kind, text, notices },
    parts: wirePartsOf(parts),
    citations: citations.map((citation) => ({
      ...placeOf(citation),
      parts: wirePartsOf(sourcePartsOf(citation, kind)),
    })),
    closest: closestToShow(closest).map((one) => ({ ...placeOf(one.place), parts: wirePartsOf(one.parts) })),
    queries: queriesToShow(answer),
    table: table && { columns: table.columns, rows: table.rows, ...columnsOf(table) },
    attachments: attachments.map((one) => {
      const { name, type, description, url } = one;
      return { name, type, description, url, ...sizeOf(one) };
    }),
    labels: {
      sources: words.plain("sources", { count: citations.length }),
      closest: words.plain("closest"),
      searchedFor: words.plain("searchedFor"),
      download: words.plain("download"),
      rowsShown: cut ? words.plain("rowsShown", { done: table.rows.length, total: table.total }) : "",
    },
  };
}
