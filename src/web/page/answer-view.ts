import { bodyViews } from "./body-view.js";
import { make } from "./dom.js";
import { resultViews } from "./result-view.js";
import type { WireAnswer, WirePlace, WireQuote } from "./wire.js";

/** A longer quote starts folded, so that the answer stays on screen. */
const FOLD = { chars: 420, lines: 5 };

const nameOf = ({ file, spot }: WirePlace) => [file, spot].filter(Boolean).join(", ");

/** The viewer opens in a tab of its own, so that the conversation stays where it is. */
const linkTo = ({ url }: WirePlace, ...children: (Node | string)[]) =>
  url ? make("a", { href: url, target: "_blank" }, ...children) : make("span", {}, ...children);

export function answerView(answer: WireAnswer): HTMLElement {
  const sources = answer.citations.map((citation, index) => sourceView(citation, index + 1));
  const cite = (position: number) => {
    const citation = answer.citations[position - 1];
    const label = `Source ${position}${citation ? `: ${nameOf(citation)}` : ""}`;
    const button = make("button", { class: "cite", type: "button", "aria-label": label, title: label }, `${position}`);
    button.addEventListener("click", () => sources[position - 1]?.focus());
    return button;
  };
  const view = make("div", { class: "answer" }, ...bodyViews(answer, cite), ...resultViews(answer));
  const { labels } = answer;
  const section = (label: string, tag: "ol" | "ul", entries: HTMLElement[]) => {
    const title = label.replace(/\s*[:：]$/, "");
    if (entries.length > 0)
      view.append(
        make("p", { class: "label", dir: "auto" }, title),
        make(tag, { class: "sources", "aria-label": title }, ...entries),
      );
  };
  section(labels.sources, "ol", sources);
  section(
    labels.closest,
    "ul",
    answer.closest.map((place) => sourceView(place)),
  );
  const aside = (...children: (Node | string)[]) =>
    view.append(make("p", { class: "quiet", dir: "auto" }, ...children));
  for (const notice of answer.notices) aside(notice);
  if (answer.queries.length > 0)
    aside(`${labels.searchedFor} ${answer.queries.map((query) => `“${query}”`).join(", ")}`);
  return view;
}

/** A place and its words. One without a number only came close. */
function sourceView(source: WireQuote, number?: number): HTMLElement {
  const { parts = [], quote: text = "" } = source;
  const quote = make("blockquote", { dir: "auto" }, ...bodyViews({ parts, text }, () => make("span")));
  const place = make(
    "div",
    { class: "source-place" },
    ...(number ? [make("span", { class: "number" }, `${number}`), " "] : []),
    linkTo(source, make("strong", {}, source.file), " ", make("span", {}, source.spot)),
  );
  const view = make("li", { class: number ? "source" : "close", tabindex: "-1" }, place, ...(text ? [quote] : []));
  const lines = parts.length > 0 ? parts.filter(({ opens }) => opens) : text.split("\n");
  // The words that came close are all that a refusal has to offer, so they are never folded.
  if (number && (quote.textContent.length > FOLD.chars || lines.length > FOLD.lines)) view.append(folder(quote));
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
