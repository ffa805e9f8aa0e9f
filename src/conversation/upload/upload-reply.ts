import type { Document } from "../../core/document.js";
import type { Words } from "../../core/i18n/words.js";
import { shorten, type RichLine } from "../../core/markdown.js";
import { offersUpload } from "../intro.js";
import type { Reply, Suggestion, UploadRow } from "../reply.js";
import type { TurnContext } from "../turn-context.js";
import type { TurnFile } from "../turn.js";

/** So many rows fit into a message whatever they hold. */
const MOST_ROWS = 25;
/** Of a larger upload, only the files with something to say get a row. Teams itself lets a message have ten files. */
const MOST_PLAIN_ROWS = 10;
const MAX_DETAIL_CHARS = 400;
/** The notices of all the files together, and the names of the failures that get no row. */
const MAX_NOTICES_CHARS = 6000;
const MAX_NAMES_CHARS = 2000;
/** What a notice takes up on a card besides its words. */
const NOTICE_FRAME_CHARS = 40;

export type PagesRead = Pick<Document, "pages" | "totalPages">;

/** Failures come first, then the files that were read only in part. */
const rankOf = ({ state, notices, detail }: UploadRow) =>
  state === "failed" ? 0 : notices.length > 0 ? 1 : detail ? 2 : 3;

/** How far each file of a turn has got. */
export function uploadReply(
  context: TurnContext,
  readings: Map<TurnFile, PagesRead>,
  suggestions: Suggestion[] = [],
): Reply {
  const { words, turn } = context;
  const { files } = turn;
  const ranked = files.map((file) => rowOf(words, file, readings.get(file))).sort((a, b) => rankOf(a) - rankOf(b));
  const shown = ranked.slice(0, MOST_ROWS).filter((row, at) => at < MOST_PLAIN_ROWS || rankOf(row) < 3);
  const room = MAX_NOTICES_CHARS / shown.filter(({ notices }) => notices.length > 0).length;
  const rows = shown.map((row) => ({ ...row, notices: noticesWithin(words, row.notices, room) }));

  const failed = files.filter(({ error }) => error);
  const unnamed = failed.slice(MOST_ROWS).map(({ name }) => name);
  const others = files.length - rows.length - unnamed.length;
  const more = [
    ...(unnamed.length > 0 ? [words.line("alsoFailed", { files: shorten(unnamed.join(", "), MAX_NAMES_CHARS) })] : []),
    ...(others > 0 ? [words.line("more", { count: others })] : []),
  ];
  const tally = tallyOf(words, files);
  const said = rows.map(({ line, detail, notices }) => [...line, ...[detail, ...notices].flatMap(spaced)]);
  return {
    ...{ kind: "upload", tally, rows, more, suggestions },
    lines: [...(tally ? [tally] : []), ...said, ...more],
    offersUpload: offersUpload(context) && failed.length > 0,
    problem: failed.length === files.length,
  };
}

const spaced = (sentence: string) => (sentence ? ` ${sentence}` : []);

function tallyOf(words: Words, files: TurnFile[]): RichLine | undefined {
  const total = files.length;
  const [failed, ready] = [files.filter(({ error }) => error).length, files.filter(({ read }) => read).length];
  const sentences = [
    ...(failed > 0 && total > 1 ? [words.plain("failedOf", { done: failed, total })] : []),
    ...(total > MOST_PLAIN_ROWS && failed < total ? [words.plain("readyOf", { done: ready, total })] : []),
  ];
  return sentences.length > 0 ? [{ bold: sentences.join(" ") }] : undefined;
}

/** As many notices as there is room for, and how many are left off. */
function noticesWithin(words: Words, notices: string[], room: number): string[] {
  const kept: string[] = [];
  for (const notice of notices) {
    if (kept.length > 0 && notice.length > room)
      return [...kept, words.plain("more", { count: notices.length - kept.length })];
    kept.push(shorten(notice, room));
    room -= notice.length + NOTICE_FRAME_CHARS;
  }
  return kept;
}

export function rowOf(words: Words, file: TurnFile, reading?: PagesRead): UploadRow {
  const { name, documentId, read, error } = file;
  if (error) {
    const details = [shorten(error, MAX_DETAIL_CHARS), ...(file.olderStays ? [words.plain("olderStays")] : [])];
    return { state: "failed", line: words.line("unreadable", { name }), detail: details.join(" "), notices: [] };
  }
  if (read) {
    const details = [
      file.unchanged && words.plain("unchanged"),
      file.replaces && words.plain("replaced"),
      file.namesake && words.plain("renamed", { file: file.namesake.file }),
      read.picturesToRead && words.plain("readingPictures"),
    ];
    return {
      state: "ready",
      line: words.line(read.pages > 0 ? "readyPages" : "ready", { name, count: read.pages }),
      detail: shorten(details.filter(Boolean).join(" "), MAX_DETAIL_CHARS),
      // A page without text may yet get some from its pictures.
      notices: read.picturesToRead ? [] : (read.notices ?? []),
    };
  }
  const { pages: done = 0, totalPages: total = 0 } = reading ?? {};
  const phrase = !documentId ? "fetching" : total > 0 ? "readingPages" : "reading";
  return { state: "working", line: words.line(phrase, { name, done, total }), detail: "", notices: [] };
}
