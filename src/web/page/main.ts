import { causeOf, removeFile, startNewChat } from "./actions.js";
import { api } from "./api.js";
import { Composer } from "./composer.js";
import { byId, setText } from "./dom.js";
import { onFiles } from "./file-inputs.js";
import { filesView } from "./files-view.js";
import { isFollowing, scrollToLatest, showMessages, type Handlers } from "./messages-view.js";
import { Outbox, type Draft } from "./outbox.js";
import { activityOf, progressOf } from "./progress.js";
import { Unreachable } from "./send-file.js";
import type { WireState } from "./wire.js";

// The server holds all state and the page redraws from it, so a reload or a restart needs no special case.
/** Often enough for a progress bar to move smoothly. */
const BUSY_POLL_MS = 200;
/** An idle page only has to notice another tab, the command line, or a server that is back. */
const IDLE_POLL_MS = 2000;

const OFFLINE = "Docent is not reachable. This page carries on by itself when the server is back.";

const starters = [...byId("starters").querySelectorAll("button")];
/** Where the focus goes when its button does. On a touch screen the question box would raise the keyboard over the answer. */
const afterButton = () => byId(matchMedia("(pointer: coarse)").matches ? "scroller" : "question");
const handlers: Handlers = {
  ask(text, file) {
    afterButton().focus();
    send({ text, files: [], within: file === undefined ? undefined : [file] });
  },
  remove: (file) => void act(() => removeFile(file, afterButton())),
  decide(message, remove) {
    afterButton().focus();
    void act(() => api.decide(message, remove));
  },
};
const showFiles = filesView((file) => void act(() => removeFile(file, byId("pick"))));
const composer = new Composer(send);
const outbox = new Outbox({
  maxBytes: () => state?.maxFileBytes ?? Infinity,
  onChange: () => draw(isFollowing()),
  onSent: () => refresh(true),
  onUnsent(drafts, error) {
    composer.restore(drafts);
    const what = drafts.some(({ files }) => files.length > 0) ? "Your files were" : "Your question was";
    alerts.unsent = `${what} not sent. ${causeOf(error)}`;
    void refresh();
  },
});
const alerts = { unsent: "", action: "", connection: "" };
let state: WireState | undefined;
let timer: number | undefined;
let latestRequest = 0;

function send(draft: Draft): void {
  alerts.unsent = alerts.action = "";
  outbox.send(draft);
  scrollToLatest();
}

function draw(follow: boolean): void {
  setText(byId("alert"), Object.values(alerts).filter(Boolean).join(" "));
  byId("retry").hidden = !alerts.unsent;
  if (!state) return;
  const { files, shared, manual } = state;
  const stored = new Set(state.messages.map(({ id }) => id));
  const messages = [...state.messages, ...outbox.messages.filter(({ id }) => !stored.has(id))];
  const grew = showMessages(messages, [...files, ...shared], handlers);
  showFiles(state);
  byId("welcome").hidden = messages.length > 0;
  byId("new-chat").hidden = messages.length === 0;

  const activity = outbox.activity ?? (alerts.connection ? undefined : activityOf(state));
  const began = Boolean(activity) && byId("activity").hidden;
  byId("activity").hidden = !activity;
  setText(byId("activity-text"), activity ?? "");

  // The starters stay for as long as the conversation holds nothing else.
  const asked = messages.filter(({ from }) => from === "user").map(({ text }) => text);
  for (const button of starters) button.hidden = asked.includes(button.textContent);
  const trying = starters.filter(({ hidden }) => hidden).length === asked.length && asked.length < starters.length;
  byId("starters").hidden =
    !trying || Boolean(activity) || outbox.messages.length > 0 || !files.some(({ file }) => file === manual);
  if (follow && (grew || began)) scrollToLatest();
}

async function refresh(follow = false): Promise<void> {
  const request = ++latestRequest;
  const outcome = await api
    .state()
    .catch((error: unknown) => (error instanceof Unreachable ? OFFLINE : causeOf(error)));
  if (request !== latestRequest) return;
  const following = follow || !state || isFollowing();
  if (typeof outcome !== "string") state = outcome;
  alerts.connection = typeof outcome === "string" ? outcome : "";
  clearTimeout(timer);
  timer = setTimeout(
    () => void refresh(),
    typeof outcome !== "string" && isBusy(outcome) ? BUSY_POLL_MS : IDLE_POLL_MS,
  );
  draw(following);
}

const isBusy = ({ working, files, status }: WireState) =>
  working || files.some((file) => progressOf(file, status).share !== undefined);

/** Runs something that the user asked for, and shows how it failed if it did. */
async function act(action: () => Promise<unknown>): Promise<void> {
  alerts.action = await action().then(() => "", causeOf);
  await refresh();
}

onFiles((files) => composer.attach(files));
for (const button of starters) {
  button.addEventListener("click", ({ detail }) => {
    if (detail < 2) handlers.ask(button.textContent, state?.manual);
  });
}
byId("retry").addEventListener("click", () => {
  alerts.unsent = "";
  composer.submit();
  draw(false);
});
byId("new-chat").addEventListener("click", () => void act(startNewChat));
addEventListener("beforeunload", (event) => {
  if (outbox.activity) event.preventDefault();
});
void refresh();
