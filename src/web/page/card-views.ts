import { icon, make } from "./dom.js";
import type { WireMessage, WireRuns, WireUploadRow } from "./wire.js";

const lineOf = (runs: WireRuns, className = "") =>
  make(
    "p",
    { class: className, dir: "auto" },
    ...runs.map((run) => (typeof run === "string" ? run : make("strong", {}, run.bold))),
  );

const asideOf = (runs: WireRuns) => lineOf(runs, "quiet");

export function uploadViews({ tally, rows, more }: NonNullable<WireMessage["upload"]>): HTMLElement[] {
  return [
    ...(tally ? [lineOf(tally, "tally")] : []),
    make("ul", { class: "rows" }, ...rows.map(rowOf)),
    ...more.map(asideOf),
  ];
}

function rowOf({ state, line, detail, notices }: WireUploadRow): HTMLElement {
  const isPartly = notices.length > 0;
  const mark = state === "failed" || isPartly ? "alert" : state === "ready" ? "check" : "file";
  const asides = [detail, ...notices].filter(Boolean).map((sentence) => asideOf([sentence]));
  return make("li", { class: isPartly ? "partly" : state }, icon(mark), make("div", {}, lineOf(line), ...asides));
}

/** The reply to `files`. `buttonFor` makes a file's Remove button. */
export function listViews(
  { heading, files, more }: NonNullable<WireMessage["list"]>,
  buttonFor: (file: string, version: string) => HTMLElement,
): HTMLElement[] {
  const rows = files.map(({ file, version, facts }) => {
    const about = make("div", {}, lineOf([file]), ...(facts ? [asideOf([facts])] : []));
    return make("li", {}, icon("file"), about, buttonFor(file, version));
  });
  return [lineOf(heading), make("ul", { class: "rows listed" }, ...rows), ...more.map(asideOf)];
}
