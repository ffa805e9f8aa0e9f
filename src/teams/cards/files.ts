import type { Reply, VisibleFiles } from "../../conversation/reply.js";
import { headingOf, sharedLinesOf } from "../../conversation/visible-files.js";
import { versionOf } from "../../core/digest.js";
import type { Document } from "../../core/document.js";
import type { Words } from "../../core/i18n/words.js";
import type { RichLine } from "../../core/markdown.js";
import { addFilesButton, card, column, execute, QUIET, text, type Card, type CardElement } from "./elements.js";

/** They fit on a phone's screen. */
const FILES_ON_A_PAGE = 8;

/** `page` counts from 0. `news` tells what the last press did. */
export function filesCard(
  { words, offersUpload }: { words: Words; offersUpload: boolean },
  visible: VisibleFiles,
  page = 0,
  news?: RichLine,
): Card {
  const total = Math.max(1, Math.ceil(visible.own.length / FILES_ON_A_PAGE));
  const at = Math.min(Math.max(page, 0), total - 1);
  const shown = visible.own.slice(at * FILES_ON_A_PAGE, (at + 1) * FILES_ON_A_PAGE);
  const footer = [
    ...(total > 1 ? [words.line("pageOf", { done: at + 1, total })] : []),
    ...sharedLinesOf(words, visible),
  ];
  const body = [
    ...(news ? [{ type: "Container", style: "emphasis", items: [text(news)] }] : []),
    text(headingOf(words, visible), { size: "Medium", weight: "Bolder" }),
    ...shown.map((document) => rowOf(words, document, at)),
    ...footer.map((line) => text(line, QUIET)),
  ];
  return card(words, body, [
    ...(at > 0 ? [execute(words.plain("previous"), "files", { page: at - 1 })] : []),
    ...(at < total - 1 ? [execute(words.plain("next"), "files", { page: at + 1 })] : []),
    ...(offersUpload ? [addFilesButton(words)] : []),
  ]);
}

function rowOf(words: Words, document: Document, page: number): CardElement {
  const added = new Date(document.addedAt).toLocaleDateString(words.language, { dateStyle: "medium" });
  const facts = [...(document.pages > 0 ? [words.plain("pages", { count: document.pages })] : []), added];
  const remove = execute(words.plain("remove"), "confirm", { version: versionOf(document), page });
  const columns = [
    column("stretch", text(document.file), text(facts.join(" · "), QUIET, { spacing: "None" })),
    column("auto", { type: "ActionSet", actions: [remove] }),
  ];
  return {
    type: "ColumnSet",
    separator: true,
    columns: columns.map((one) => ({ ...one, verticalContentAlignment: "Center" })),
  };
}

/** With `page`, either button leads back to that page of the list. */
export function confirmCard(words: Words, document: Document, page?: number): Card {
  const body = [text(words.line("confirmRemove", { name: document.file })), text(words.line("confirmDetail"), QUIET)];
  return card(words, body, [
    execute(words.plain("remove"), "remove", { version: versionOf(document), page }, { style: "destructive" }),
    execute(words.plain("cancel"), "keep", { page }),
  ]);
}

export function replaceCard(words: Words, { lines, replacement }: Reply & { kind: "confirmReplace" }): Card {
  return card(
    words,
    lines.map((line) => text(line)),
    [
      execute(words.plain("replace"), "replace", replacement, { style: "destructive" }),
      execute(words.plain("keepBoth"), "keepBoth", replacement),
    ],
  );
}

export const noticeCard = (words: Words, line: RichLine) => card(words, [text(line)]);
