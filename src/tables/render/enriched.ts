import type { Words } from "../../core/i18n/words.js";
import type { Enriched } from "../enrich/enriched.js";
import { countedRows, IN_ENGLISH } from "./wording.js";

/** The service that fills a column, as people know it. Only the chat model has no proper name. */
export const serviceInWords = (words: Words, service: string): string =>
  service === IN_ENGLISH.plain("enrichChatModel") ? words.plain("enrichChatModel") : service;

/** A sentence for each new column. `again` says what to do about rows that have no cell. */
export function sentencesOfRun(
  { table, service, columns, stopped }: Enriched,
  again: string,
  words = IN_ENGLISH,
): string[] {
  const rows = (count: number) => countedRows(words, { kind: "sheet" }, count);
  const lines = columns.map(({ name, filled, kept, failed, empty, left, errorColumn = "" }) => {
    const notes = [
      words.plain(kept > 0 ? "enrichFilledAndKept" : "enrichFilled", { rows: rows(filled), kept }),
      failed > 0 && words.plain("enrichFailed", { rows: rows(failed), column: errorColumn }),
      left > 0 && words.plain("enrichLeft", { rows: rows(left) }),
      empty > 0 && words.plain("enrichEmpty", { rows: rows(empty) }),
    ];
    const counts = notes.filter(Boolean).join(words.plain("tableClauseComma"));
    return words.plain("enrichColumn", { column: name, table, service: serviceInWords(words, service), counts });
  });
  if (stopped) lines.push(words.plain("enrichStopped", { cause: stopped }));
  return columns.some(({ failed, left }) => failed + left > 0) ? [...lines, again] : lines;
}
