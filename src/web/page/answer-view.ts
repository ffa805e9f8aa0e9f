import { bodyViews } from "./body-view.js";
import { make } from "./dom.js";
import { resultViews } from "./result-view.js";
import type { WireAnswer, WirePlace } from "./wire.js";

/** A longer quote starts folded, so that the answer stays on screen. */
const FOLD = { chars: 280, lines: 3 };

const nameOf = ({ file, spot }: WirePlace) => [file, spot].filter(Boolean).join(", ");

/** The viewer opens in a tab of its own, so that the conversation stays where it is. */
const linkTo = ({ url }: WirePlace, ...children: (Node | string)[]) =>
  url ? make("a", { href: url, target: "_blank" }, ...children) : make("span", {}, ...children);

export function answerView(answer: WireAnswer): HTMLElement {
  const sources = answer.citations.map(sourceView);
  const cite = (position: number) => {
    const citation = answer.citations[position - 1];
    const label = `Source ${position}${citation ? `: ${nameOf(citation)}` : ""}`;
    const button = make("button", { class: "cite", type: "button", "aria-label": label, title: label }, `${position}`);
    button.addEventListener("click", () => sources[position - 1]?.focus());
    return button;
  };
  const view = make("div", { class: "answer" }, ...bodyViews(answer, cite), ...resultViews(answer));
  const { labels } = answer;
  if (sources.length > 0) {
    const title = labels.sources.replace(/\s*[:：]$/, "");
    view.append(
      make("p", { class: "label" }, title),
      make("ol", { class: "sources", "aria-label": title }, ...sources),
    );
  }
  const aside = (...children: (Node | string)[]) =>
    view.append(make("p", { class: "quiet", dir: "auto" }, ...children));
  const closest = [...new Map(answer.closest.map((place) => [nameOf(place), place]))];
  if (closest.length > 0)
    aside(labels.closest, ...closest.flatMap(([name, place], index) => [index > 0 ? "; " : " ", linkTo(place, name)]));
  for (const notice of answer.notices) aside(notice);
  if (answer.queries.length > 0)
    aside(`${labels.searchedFor} ${answer.queries.map((query) => `“${query}”`).join(", ")}`);
  return view;
}

function sourceView(citation: WireAnswer["citations"][number], index: number): HTMLElement {
  const quote = make("blockquote", { dir: "auto" }, citation.quote);
  const place = make(
    "div",
    { class: "source-place" },
    make("span", { class: "number" }, `${index + 1}`),
    " ",
    linkTo(citation, make("strong", {}, citation.file), " ", make("span", {}, citation.spot)),
  );
  const view = make("li", { class: "source", tabindex: "-1" }, place, quote);
  if (citation.quote.length > FOLD.chars || citation.quote.split("\n").length > FOLD.lines) view.append(folder(quote));
  return view;
}

function folder(quote: HTMLElement): HTMLElement {
  const button = make("button", { class: "unfold", type: "button" });
  const toggle = () => {
    const folded = quote.classList.toggle("folded");
    button.textContent = folded ? "Show the whole quote" : "Show less";
    button.setAttribute("aria-expanded", `${!folded}`);
  };
  button.addEventListener("click", toggle);
  toggle();
  return button;
}
