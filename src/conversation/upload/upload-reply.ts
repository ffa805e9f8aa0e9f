import type { Document } from "../../core/document.js";
import type { Words } from "../../core/i18n/words.js";
import { shorten } from "../../core/markdown.js";
import { offersUpload } from "../intro.js";
import type { Reply, Suggestion, UploadRow } from "../reply.js";
import type { TurnContext } from "../turn-context.js";
import type { TurnFile } from "../turn.js";

/** So many rows fit into a message whatever they hold. Teams itself lets a message have ten files. */
const MOST_ROWS = 25;
const MAX_DETAIL_CHARS = 400;

export type PagesRead = Pick<Document, "pages" | "totalPages">;

/** How far each file of a turn has got. */
export function uploadReply(
  context: TurnContext,
  readings: Map<TurnFile, PagesRead>,
  suggestions: Suggestion[] = [],
): Reply {
  const { words, turn } = context;
  const { files } = turn;
  // Where not all can be named, the failures are.
  const ranked = files.length > MOST_ROWS ? files.toSorted((a, b) => Number(!a.error) - Number(!b.error)) : files;
  const rows = ranked.slice(0, MOST_ROWS).map((file) => rowOf(words, file, readings.get(file)));
  const more = files.length > MOST_ROWS ? [words.line("more", { count: files.length - MOST_ROWS })] : [];
  return {
    ...{ kind: "upload", rows, more, suggestions },
    lines: [...rows.map(({ line, detail }) => (detail ? [...line, ` ${detail}`] : line)), ...more],
    offersUpload: offersUpload(context) && files.some(({ error }) => error),
    problem: files.every(({ error }) => error),
  };
}

function rowOf(words: Words, file: TurnFile, reading?: PagesRead): UploadRow {
  const { name, documentId, read, error } = file;
  if (error) {
    const details = [shorten(error, MAX_DETAIL_CHARS), ...(file.olderStays ? [words.plain("olderStays")] : [])];
    return { state: "failed", line: words.line("unreadable", { name }), detail: details.join(" ") };
  }
  if (read) {
    const details = [
      file.unchanged && words.plain("unchanged"),
      file.replaces && words.plain("replaced"),
      file.namesake && words.plain("renamed", { file: file.namesake.file }),
      ...(read.notices ?? []),
    ];
    return {
      state: "ready",
      line: words.line(read.pages > 0 ? "readyPages" : "ready", { name, count: read.pages }),
      detail: shorten(details.filter(Boolean).join(" "), MAX_DETAIL_CHARS),
    };
  }
  const { pages: done = 0, totalPages: total = 0 } = reading ?? {};
  const phrase = !documentId ? "fetching" : total > 0 ? "readingPages" : "reading";
  return { state: "working", line: words.line(phrase, { name, done, total }), detail: "" };
}
