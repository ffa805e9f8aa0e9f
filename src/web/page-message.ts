import { figuresIn, queriesToShow, type Presented, type Reply } from "../conversation/reply.js";
import { cellRunsOf, gridOf, richLineOf, splitAtTables } from "../core/answer-layout.js";
import type { AnswerPart } from "../core/answer.js";
import { Words } from "../core/i18n/words.js";
import { markdownOf } from "../core/markdown.js";
import type { WireAnswer, WireMessage, WirePart } from "./page/wire.js";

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
    questions: reply.kind === "upload" ? reply.suggestions : undefined,
    removes: reply.kind === "confirmRemove" ? reply.document.file : undefined,
  };
}

function wirePartsOf(stretch: AnswerPart[]): WirePart[] {
  const figures = figuresIn(gridOf(stretch));
  return stretch.map((part) => {
    const { text, cites, opens, emphasis, heading, row, unconfirmed } = part;
    return {
      ...{ text, cites, opens, heading, unconfirmed },
      ...(row
        ? { row: { cells: cellRunsOf(part), figures, header: row.header } }
        : emphasis && { runs: richLineOf(part) }),
    };
  });
}

function answerOf(answer: Presented): WireAnswer {
  const { kind, text, parts, citations, closest, notices, table, attachments } = answer;
  const words = new Words(answer.language);
  const placeOf = (place: Presented["closest"][number]) => ({
    file: place.file,
    spot: words.spot(place),
    url: place.url,
  });
  const cut = table && table.rows.length < table.total;
  return {
    ...{ kind, text, notices },
    parts: splitAtTables(parts).flatMap(wirePartsOf),
    citations: citations.map((citation) => ({ ...placeOf(citation), quote: citation.quote })),
    closest: closest.map(placeOf),
    queries: queriesToShow(answer),
    table: table && { columns: table.columns, rows: table.rows, figures: figuresIn(table) },
    attachments: attachments.map(({ name, type, description, url }) => ({ name, type, description, url })),
    labels: {
      sources: words.plain("sources", { count: citations.length }),
      closest: words.plain("closest"),
      searchedFor: words.plain("searchedFor"),
      download: words.plain("download"),
      rowsShown: cut ? words.plain("rowsShown", { done: table.rows.length, total: table.total }) : "",
    },
  };
}
