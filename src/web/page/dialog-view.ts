import { arrange, byId, make, setText } from "./dom.js";

/** The dialog's sentences, in its user's language. A tally has `{done}` and `{total}` to fill in. */
export type Script = { maxBytes: number } & Record<
  "uploading" | "beingRead" | "isReady" | "connectionCut" | "offline" | "unknown" | "failedOf" | "readyOf",
  string
>;

export const script = JSON.parse(byId("dialog").dataset.script ?? "") as Script;

export interface Upload {
  file: File;
  /** `stalled`: it did not arrive, and may if it is sent again. */
  state: "waiting" | "sending" | "reading" | "ready" | "failed" | "stalled";
  /** How much of it has gone out. */
  share?: number;
  /** Why it failed, or what was not read. */
  asides: string[];
  receipt?: string;
  /** Nothing more will be learnt of it. */
  final?: boolean;
}

const rows = new WeakMap<Upload, { element: HTMLElement; drawn: string }>();

const hasFailed = ({ state }: Upload) => state === "failed" || state === "stalled";
/** A file that is simply ready needs no attention, so it goes last. */
const rankOf = (upload: Upload) =>
  hasFailed(upload) ? 0 : upload.asides.length > 0 ? 1 : upload.state === "ready" ? 3 : 2;

/** Failures come first, and are counted. */
export function showUploads(uploads: Upload[]): void {
  arrange(byId("uploads"), uploads.toSorted((a, b) => rankOf(a) - rankOf(b)).map(rowOf));
  const [failed, ready] = [uploads.filter(hasFailed), uploads.filter(({ state }) => state === "ready")];
  const count = (phrase: string, { length }: Upload[]) =>
    uploads.length > 1 ? phrase.replace("{done}", `${length}`).replace("{total}", `${uploads.length}`) : "";
  setText(byId("failures"), failed.length > 0 ? count(script.failedOf, failed) : "");
  setText(byId("successes"), failed.length < uploads.length ? count(script.readyOf, ready) : "");
}

function rowOf(upload: Upload): HTMLElement {
  const row = rows.get(upload) ?? { element: make("li"), drawn: "" };
  rows.set(upload, row);
  const { file, state, share = 0, asides } = upload;
  const words = {
    waiting: script.uploading,
    sending: `${script.uploading} ${Math.floor(share * 100)}%`,
    reading: script.beingRead,
    ready: script.isReady,
    failed: "",
    stalled: "",
  }[state];
  const drawn = JSON.stringify([words, asides]);
  if (drawn === row.drawn) return row.element;
  row.drawn = drawn;
  row.element.className = hasFailed(upload) ? "failed" : state;
  const lines = asides.map((aside) => make("p", { dir: "auto" }, aside));
  row.element.replaceChildren(make("bdi", {}, file.name), " ", make("span", {}, words), ...lines);
  return row.element;
}
