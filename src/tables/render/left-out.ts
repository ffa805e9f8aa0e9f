import type { Words } from "../../core/i18n/words.js";
import type { LeftOutSheet } from "../../core/table.js";

const PHRASES = {
  tooWide: "tableTooWide",
  onlyTotals: "tableOnlyTotals",
  enclosed: "tableEnclosed",
  webPage: "tableWebPage",
} as const;

/** Names a sheet that got no table, and says why. */
export const leftOutNotice = (words: Words, file: string, { why, label, width }: LeftOutSheet): string =>
  words.plain(PHRASES[why], { sheet: label ? `${file} (${label})` : file, ...width });
