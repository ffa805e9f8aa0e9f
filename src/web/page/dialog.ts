import { script, showUploads, type Upload } from "./dialog-view.js";
import { byId, find, setText } from "./dom.js";
import { faultOf, sendFile } from "./send-file.js";
import type { Unsent, WireOutcome } from "./wire.js";

/** What one request may carry, and what a browser still sends from a page that is closing. */
const [MAX_RECEIPTS_CHARS, MAX_KEEPALIVE_CHARS] = [1_000_000, 60_000];
const REQUEST_TIMEOUT_MS = 30_000;

/** The little of TeamsJS that the dialog uses. */
interface Teams {
  app: { initialize(): Promise<void>; getContext(): Promise<{ app: { theme: string } }> };
  dialog: { url: { submit(): void } };
}

const picker = find("picker", HTMLInputElement);
const uploads: Upload[] = [];
/** The receipts of the files that the conversation has not heard of. */
const unannounced: string[] = [];
const busy = { sending: false, following: false };
let isOffline = false;
let close = () => window.close();

const inState = (wanted: Upload["state"]) => uploads.filter(({ state }) => state === wanted);

function draw(): void {
  showUploads(uploads);
  setText(byId("offline"), isOffline ? script.offline : "");
  byId("retry").hidden = busy.sending || !(isOffline || inState("stalled").length > 0);
  byId("done").hidden = busy.sending || uploads.length === 0;
}

function add(files: File[]): void {
  uploads.push(...files.map((file): Upload => ({ file, state: "waiting", asides: [] })));
  retry();
}

function retry(): void {
  for (const upload of inState("stalled")) Object.assign(upload, { state: "waiting", asides: [] });
  isOffline = false;
  void sendAll();
  void followAll();
}

async function sendAll(): Promise<void> {
  draw();
  if (busy.sending) return;
  busy.sending = true;
  do {
    for (let [next] = inState("waiting"); next; [next] = inState("waiting")) await send(next);
    // Files that are yet to be sent again belong on the same card.
    if (inState("stalled").length === 0) await announce();
  } while (inState("waiting").length > 0);
  busy.sending = false;
  draw();
}

/** Of a file that cannot be sent only the name goes, so that the conversation's card counts it too. */
async function send(upload: Upload, given?: Unsent): Promise<void> {
  const show = (change: Partial<Upload>) => {
    Object.assign(upload, change);
    draw();
  };
  show({ state: "sending", share: 0 });
  const unsent = given ?? (await faultOf(upload.file, script.maxBytes));
  const address = `upload${location.search}&${new URLSearchParams({ name: upload.file.name, ...(unsent && { unsent }) })}`;
  const content = unsent ? new Blob() : upload.file;
  try {
    const { status, body } = await sendFile<{ receipt: string; refusal: string }>(address, content, (share) =>
      show({ share }),
    );
    const { receipt, refusal, error = script.unknown } = body;
    unannounced.push(...[receipt ?? refusal ?? []].flat());
    if (receipt) show({ state: "reading", receipt });
    else show({ state: status === 429 || status >= 500 ? "stalled" : "failed", asides: [error] });
    void followAll();
  } catch {
    isOffline = true;
    for (const cut of [upload, ...inState("waiting")])
      Object.assign(cut, { state: "stalled", asides: [script.connectionCut] });
    draw();
  }
}

/** A file that has arrived may yet turn out locked or empty. The server holds each request for a moment, which sets the pace. */
async function followAll(): Promise<void> {
  if (busy.following) return;
  busy.following = true;
  const open = () => uploads.filter(({ receipt, final }) => receipt && !final);
  while (open().length > 0 && !isOffline) for (const upload of open()) await follow(upload);
  busy.following = false;
}

async function follow(upload: Upload): Promise<void> {
  if (isOffline) return;
  const response = await post("upload-outcome", { receipt: upload.receipt, searchable: upload.state === "ready" });
  const outcome = (await response?.json().catch(() => undefined)) as Partial<WireOutcome> | undefined;
  // Docent itself has refused, as it does once the receipt has expired. The card in the conversation goes on.
  if (outcome && !response?.ok) upload.final = true;
  else if (!outcome) isOffline = true;
  else if (outcome.state !== "working") {
    const { state, final, detail = "", notices = [] } = outcome;
    Object.assign(upload, { state, final, asides: [detail, ...notices].filter(Boolean) });
  }
  draw();
}

function post(address: string, body: object, keepalive = false): Promise<Response | undefined> {
  const signal = keepalive ? undefined : AbortSignal.timeout(REQUEST_TIMEOUT_MS);
  return fetch(address, { method: "POST", body: JSON.stringify(body), keepalive, signal }).catch(() => undefined);
}

/** Has the bot tell the conversation of the files. It is tried again when the dialog closes. */
async function announce(room = MAX_RECEIPTS_CHARS): Promise<void> {
  const longest = Math.max(1, ...unannounced.map(({ length }) => length + 3));
  const receipts = unannounced.splice(0, Math.floor(room / longest));
  if (receipts.length === 0) return;
  const response = await post("uploaded", { receipts }, room === MAX_KEEPALIVE_CHARS);
  if (response?.ok) return;
  unannounced.unshift(...receipts);
  isOffline ||= response === undefined;
}

async function finish(): Promise<void> {
  if (busy.sending) return;
  busy.sending = true;
  for (const upload of inState("stalled")) {
    await send(upload, "connectionCut");
    if (upload.state === "stalled") break;
  }
  await announce();
  busy.sending = false;
  draw();
  close();
}

/** Within Teams the dialog takes Teams' theme, and Done closes it. */
async function joinTeams(): Promise<void> {
  const library = "./teams.js";
  await import(library);
  const { app, dialog } = (window as unknown as { microsoftTeams: Teams }).microsoftTeams;
  await app.initialize();
  close = () => dialog.url.submit();
  document.documentElement.style.colorScheme = ["dark", "contrast"].includes((await app.getContext()).app.theme)
    ? "dark"
    : "light";
}

byId("pick").addEventListener("click", () => picker.click());
picker.addEventListener("change", () => {
  add([...(picker.files ?? [])]);
  picker.value = "";
});
document.addEventListener("dragover", (event) => event.preventDefault());
document.addEventListener("drop", (event) => {
  event.preventDefault();
  add([...(event.dataTransfer?.files ?? [])]);
});
byId("retry").addEventListener("click", retry);
addEventListener("online", retry);
byId("done").addEventListener("click", () => void finish());
addEventListener("pagehide", () => void announce(MAX_KEEPALIVE_CHARS));
// Teams shows a dialog in a frame, and on phones in a web view with a bridge.
if (window !== parent || "nativeInterface" in window) joinTeams().catch(() => undefined);
