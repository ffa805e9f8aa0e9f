import { arrange, byId, icon, make, setText } from "./dom.js";
import { modeOf, progressOf } from "./progress.js";
import type { WireFile, WireState } from "./wire.js";

/** The operator's library can hold thousands of files. */
const MAX_SHARED_ROWS = 50;

interface Row {
  element: HTMLElement;
  update(file: WireFile, status: WireState["status"]): void;
}

function rowOf(name: string, onRemove?: (name: string) => void): Row {
  const state = make("p", { class: "file-state" });
  const bar = make("progress", { max: "1", "aria-label": `Progress of ${name}` });
  const about = make("div", {}, make("p", { class: "file-name" }, name), state, bar);
  const element = make("li", { class: "file" }, icon("file"), about);
  if (onRemove) {
    const label = { "aria-label": `Remove ${name}`, title: "Remove" };
    const button = make("button", { class: "round", type: "button", ...label }, icon("close"));
    button.addEventListener("click", () => onRemove(name));
    element.append(button);
  }
  return {
    element,
    update(file, status) {
      const { text, share } = progressOf(file, status);
      setText(state, text);
      bar.hidden = share === undefined;
      bar.value = share ?? 1;
    },
  };
}

/** A list whose rows are updated in place. */
function shelf(list: HTMLElement, onRemove?: (name: string) => void) {
  let rows = new Map<string, Row>();
  return (files: WireFile[], status: WireState["status"]) => {
    rows = new Map(files.map(({ file }) => [file, rows.get(file) ?? rowOf(file, onRemove)]));
    for (const file of files) rows.get(file.file)?.update(file, status);
    const elements = [...rows.values()].map(({ element }) => element);
    arrange(list, elements);
  };
}

export function filesView(onRemove: (name: string) => void): (state: WireState) => void {
  const showOwn = shelf(byId("files"), onRemove);
  const showShared = shelf(byId("shared"));
  const toggle = byId("toggle-files");
  toggle.addEventListener("click", () => (toggle.ariaExpanded = `${toggle.ariaExpanded !== "true"}`));

  return ({ files, shared, status, readable }) => {
    showOwn(files, status);
    showShared(shared.slice(0, MAX_SHARED_ROWS), status);
    byId("no-files").hidden = files.length > 0;
    byId("shared-shelf").hidden = shared.length === 0;
    byId("more-shared").hidden = shared.length <= MAX_SHARED_ROWS;
    setText(byId("more-shared"), `and ${shared.length - MAX_SHARED_ROWS} more`);
    setText(byId("file-count"), `${files.length + shared.length}`);
    setText(byId("readable"), `or drop them anywhere. ${readable}.`);
    setText(byId("mode"), modeOf(status));
    byId("mode").dataset.model = status.chatModel ?? "";
  };
}
