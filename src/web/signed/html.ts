import { escapeUTF8 } from "entities/escape";
import type { Words } from "../../core/i18n/words.js";
import type { Result } from "../http.js";

/** Mark-up that is safe to send. Only `markup` makes it. */
export class Html {
  constructor(readonly source: string) {}
}

type Piece = Html | string | number | false | undefined | Piece[];

/** A template in which every string stays text, in an element and in a quoted attribute. */
export function markup(parts: TemplateStringsArray, ...pieces: Piece[]): Html {
  return new Html(parts.map((part, index) => part + sourceOf(pieces[index])).join(""));
}

function sourceOf(piece: Piece): string {
  if (Array.isArray(piece)) return piece.map(sourceOf).join("");
  if (piece instanceof Html) return piece.source;
  return piece === false || piece === undefined ? "" : escapeUTF8(String(piece));
}

interface Frame {
  title: string;
  words: Words;
  /** Names the page's style sheet and its script. */
  kind: "viewer" | "dialog";
  status?: number;
}

/** Addresses are relative, so the pages also work below a path of a proxy's. */
export function pageOf({ title, words, kind, status }: Frame, body: Html): Result {
  const page = markup`<!doctype html>
<html lang="${words.language}" dir="${words.direction}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>${title}</title>
<link rel="icon" href="page/icon.svg">
<link rel="stylesheet" href="page/base.css">
<link rel="stylesheet" href="page/${kind}.css">
<script type="module" src="page/${kind}.js"></script>
<body>${body}</body>
</html>`;
  return { status, type: "text/html; charset=utf-8", content: Buffer.from(page.source) };
}

export const LOGO = markup`<img src="page/icon.svg" alt="Docent" width="28" height="28">`;

export function noticePage(status: number, words: Words, text: string): Result {
  return pageOf(
    { title: "Docent", words, kind: "viewer", status },
    markup`<main class="notice">${LOGO}<p>${text}</p></main>`,
  );
}
