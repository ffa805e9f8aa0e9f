import type { Services } from "../../conversation/turn-context.js";
import { versionOf } from "../../core/digest.js";
import type { Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";
import type { Drawing } from "../../docent.js";
import { attachment, queryOf, type Result, type Routes } from "../http.js";
import { LOGO, markup, pageOf, type Html } from "./html.js";
import { signedRoute, type Opened } from "./opened.js";
import { screensOf } from "./screens.js";
import { textView } from "./text-view.js";

type View = Opened<"view"> & { document: Document };

/** One page of a file, or one screenful of its text. All numbers count from 1. */
interface Shown {
  content: Html;
  at: number;
  count: number;
  cited: number;
  /** Its name, where that is not simply its number. */
  spot?: string;
  /** The quote is marked on it. */
  marked: boolean;
}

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
    const shown = (await drawn(services, opened, asked)) ?? (await written(services, opened, asked));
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

const within = (count: number, wanted: number) => Math.min(Math.max(wanted, 1), count);

async function drawn(
  { docent }: Services,
  { document, link, words }: View,
  asked?: number,
): Promise<Shown | undefined> {
  const cited = link.page ?? 1;
  const draw = (page: number) => docent.draw(document, page, page === cited ? link.quote : undefined);
  let at = within(Number.MAX_SAFE_INTEGER, asked ?? cited);
  let drawing: Drawing | undefined;
  try {
    drawing = await draw(at).catch((error: unknown) => {
      if (!(error instanceof DocentError && error.kind === "input")) throw error;
      return draw((at = cited));
    });
  } catch (error) {
    // A page that cannot be drawn still has its text.
    if (!(error instanceof DocentError) || error.kind === "service") throw error;
  }
  if (!drawing) return undefined;
  const { png, width, height, boxes, pageCount } = drawing;
  const marks = boxes.map(
    (box) => markup`<rect x="${box.x}" y="${box.y}" width="${box.width}" height="${box.height}"/>`,
  );
  // The picture is part of the page, so that one drawing gives both it and its marks.
  const source = `data:image/png;base64,${Buffer.from(png).toString("base64")}`;
  const name = words.place({ file: document.file, page: at });
  const content = markup`<figure class="sheet drawn"><img src="${source}" width="${width}" height="${height}" alt="${name}">
<svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">${marks}</svg></figure>`;
  return { content, at, count: pageCount, cited, marked: boxes.length > 0 };
}

async function written(
  { docent }: Services,
  { document, link, words }: View,
  asked?: number,
): Promise<Shown | undefined> {
  const pages = await docent.pages(document.library, document.file);
  const { screens, cited } = await screensOf(pages ?? [], link);
  const at = within(screens.length, asked ?? cited);
  const screen = screens[at - 1];
  if (!screen) return undefined;
  const spot = words.spot({ file: "", page: screen.number, label: screen.label });
  return { content: textView(screen), at, count: screens.length, cited, spot, marked: screen.marks.size > 0 };
}

function frame({ document, token, link, words }: View, { content, at, count, cited, spot, marked }: Shown): Result {
  const turn = (page: number, rel: string, label: string, sign: string) =>
    page < 1 || page > count
      ? markup`<span class="round" aria-hidden="true">${sign}</span>`
      : markup`<a class="round" rel="${rel}" href="view?t=${token}&amp;page=${page}" aria-label="${label}" title="${label}">${sign}</a>`;
  const pager = markup`<nav>${turn(at - 1, "prev", words.plain("previous"), "‹")}
<span>${words.plain("pageOf", { done: at, total: count })}</span>${turn(at + 1, "next", words.plain("next"), "›")}</nav>`;
  // Words that could not be marked are shown first. Marked ones follow, for a screen reader and for a phone.
  const quote =
    at === cited &&
    link.quote &&
    markup`<blockquote dir="auto" class="${marked ? "quote marked" : "quote"}">${link.quote}</blockquote>`;
  const body = markup`<header>${LOGO}<h1><bdi>${document.file}</bdi> ${spot && markup`<span>${spot}</span>`}</h1>
${count > 1 && pager}
<div class="actions">${at !== cited && link.quote && markup`<a class="button" href="view?t=${token}">${words.plain("toQuote")}</a>`}
<a class="button" href="download?t=${token}">${words.plain("download")}</a></div></header>
<main>${marked ? content : quote}${marked ? quote : content}</main>`;
  const title = `${document.file} · ${spot ?? words.plain("page", { page: String(at) })}`.replace(/ · $/, "");
  return pageOf({ title, words, kind: "viewer" }, body);
}
