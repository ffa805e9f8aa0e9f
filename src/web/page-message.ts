import { figuresIn } from "../teams/cards/results.js";
import type { Reply } from "../teams/channel.js";
import type { Presented } from "../teams/links/present.js";
import { queriesToShow } from "../teams/replies.js";
import { Words } from "../core/i18n/words.js";
import type { WireAnswer, WireMessage } from "./page/wire.js";

/** A reply in the form that the chat page draws. */
export function pageMessageOf(id: string, { activity, text, answer, problem, questions, removes }: Reply): WireMessage {
  const said = answer && !problem ? answer.text : (text ?? activity.text ?? "");
  return { id, from: "bot", text: said, answer: answer && answerOf(answer), problem, questions, removes };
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
    ...{ kind, text, parts, notices },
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
