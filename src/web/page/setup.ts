import { byId, make } from "./dom.js";
import { callSetup, openSetup } from "./setup-dialog.js";
import type { WireSetup } from "./setup-wire.js";

// The lines that offer a chat model: one in the welcome, and one below the files.
const lines = [...document.querySelectorAll<HTMLElement>(".setup-line")].map((line) => {
  const [text, button] = [make("span"), make("button", { type: "button", "aria-haspopup": "dialog" })];
  button.addEventListener("click", () => {
    if (latest) openSetup(latest, show);
  });
  line.append(text, " ", button);
  return { line, text, button };
});
let latest: WireSetup | undefined;
let shownModel: string | undefined;

function show(setup: WireSetup): void {
  latest = setup;
  const { words, inUse, language, direction } = setup;
  for (const { line, text, button } of lines) {
    Object.assign(line, { lang: language, dir: direction, hidden: Boolean(inUse && line.closest("#welcome")) });
    text.textContent = inUse ? "" : (words.setupOffer ?? "");
    button.textContent = (inUse ? words.setupChange : words.setupOpen) ?? "";
  }
}

/** The page's own poll notices a change that was made in another tab or on the command line. */
function follow(): void {
  const { model } = byId("mode").dataset;
  if (model === shownModel) return;
  shownModel = model;
  callSetup<WireSetup>("").then(show, () => (shownModel = undefined));
}

new MutationObserver(follow).observe(byId("mode"), { attributeFilter: ["data-model"] });
follow();
