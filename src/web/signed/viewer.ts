import type { Services } from "../../conversation/turn-context.js";
import { versionOf } from "../../core/digest.js";
import { attachment, queryOf, type Result, type Routes } from "../http.js";
import { drawnView } from "./drawn-view.js";
import { LOGO, markup, pageOf, type Html } from "./html.js";
import { signedRoute } from "./opened.js";
import { quoteView, textView } from "./text-view.js";
import type { Shown, View } from "./view.js";

/** The page that a citation opens, and the download of its file. Both are read anew, so they end with the file. */
export function viewerRoutes(services: Services): Routes {
  const { docent, links, queues } = services;
  const route = (serve: (view: View) => Promise<Result | undefined>) =>
    signedRoute(links, "view", async (opened) => {
      const { library, version } = opened.link;
      const document = (await docent.list(library)).find((one) => versionOf(one) === version);
      return document && queues.views.run(version, () => serve({ ...opened, document }));
    });
  const view = route(async (opened) => {
    const asked = Math.trunc(Number(queryOf(opened.request).get("page"))) || undefined;
    const shown = (await drawnView(docent, opened, asked)) ?? (await textView(docent, opened, asked));
    return shown && frame(opened, shown);
  });
  const download = route(async ({ document }) => {
    const content = await docent.original(document);
    return content && attachment(document.file, content);
  });
  return [
    ["get", "/view", view],
    ["get", "/download", download],
  ];
}

function pager({ token, words }: View, { at, count }: Shown): Html {
  const turn = (page: number, rel: string, label: string, sign: string) =>
    page < 1 || page > count
      ? markup`<span class="round" aria-hidden="true">${sign}</span>`
      : markup`<a class="round" rel="${rel}" href="view?t=${token}&amp;page=${page}" aria-label="${label}" title="${label}">${sign}</a>`;
  return markup`<nav>${turn(at - 1, "prev", words.plain("previous"), "‹")}
<form><span class="unseen" id="at">${words.plain("pageOf", { done: at, total: count })}</span>
<input name="page" type="number" inputmode="numeric" enterkeyhint="go" required min="1" max="${count}" value="${at}" aria-label="${words.plain("goToPage")}" title="${words.plain("goToPage")}" aria-describedby="at">
<span aria-hidden="true">/ ${count}</span></form>${turn(at + 1, "next", words.plain("next"), "›")}</nav>`;
}

function zoomButtons({ words }: View): Html {
  const button = (id: string, label: string, sign: string, key: string) =>
    markup`<button type="button" class="round" id="${id}" aria-label="${label}" title="${label} (${key})" aria-keyshortcuts="${key}">${sign}</button>`;
  return markup`<div class="zoom">${button("zoom-out", words.plain("zoomOut"), "−", "-")}${button("zoom-in", words.plain("zoomIn"), "+", "+")}</div>`;
}

function frame(view: View, shown: Shown): Result {
  const { document, token, link, words } = view;
  const { content, at, count, cited, spot, marked } = shown;
  // Words that could not be marked are shown first. Marked ones follow, for a screen reader and for a phone.
  const excerpts = at === cited ? quoteView(shown.quote) : [];
  const quote =
    excerpts.length > 0 && markup`<blockquote class="${marked ? "quote marked" : "quote"}">${excerpts}</blockquote>`;
  const hasQuote = Boolean(link.quote) || link.anchor !== undefined;
  const body = markup`<header>${LOGO}<h1><bdi>${document.file}</bdi> ${spot && markup`<span>${spot}</span>`}</h1>
<div class="controls">${count > 1 && pager(view, shown)}${shown.zooms === true && zoomButtons(view)}
<div class="actions">${at !== cited && hasQuote && markup`<a class="button" id="to-quote" href="view?t=${token}">${words.plain("toQuote")}</a>`}
<a class="button" href="download?t=${token}">${words.plain("download")}</a></div></div></header>
<main tabindex="0">${marked ? content : quote}${marked ? quote : content}</main>`;
  const place = shown.zooms ? words.spot({ file: "", label: spot, page: at }) : spot;
  return pageOf({ title: [document.file, place].filter(Boolean).join(" · "), words, kind: "viewer" }, body);
}
