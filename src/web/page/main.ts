import { addFiles, ask, causeOf, removeFile, startNewChat } from "./actions.js";
import { api, Unreachable } from "./api.js";
import { byId, setText } from "./dom.js";
import { filesView } from "./files-view.js";
import { onFiles, onQuestion } from "./inputs.js";
import { isFollowing, scrollToLatest, showMessages, type Handlers } from "./messages-view.js";
import { activityOf, progressOf } from "./progress.js";
import type { WireState } from "./wire.js";

// The server holds all state and the page redraws from it, so a reload or a restart needs no special case.
/** Often enough for a progress bar to move smoothly. */
const BUSY_POLL_MS = 200;
/** An idle page only has to notice another tab, the command line, or a server that is back. */
const IDLE_POLL_MS = 2000;

const OFFLINE = "Docent is not reachable. This page carries on by itself when the server is back.";

const starters = [...byId("starters").querySelectorAll("button")];
const handlers: Handlers = {
  ask: (question, file) => void act(() => ask(question, file === undefined ? undefined : [file]), true),
  remove: (file) => void act(() => removeFile(file)),
};
const showFiles = filesView(handlers.remove);
const alerts = { action: "", connection: "" };
let state: WireState | undefined;
let uploading = 0;
let timer: number | undefined;
let latestRequest = 0;

function draw(follow: boolean): void {
  setText(byId("alert"), `${alerts.action} ${alerts.connection}`.trim());
  if (!state) return;
  const { messages, files, manual } = state;
  const grew = showMessages(messages, handlers);
  showFiles(state);
  byId("welcome").hidden = messages.length > 0;
  byId("new-chat").hidden = messages.length === 0;

  const activity = uploading > 0 ? "Uploading…" : alerts.connection ? undefined : activityOf(state);
  const began = Boolean(activity) && byId("activity").hidden;
  byId("activity").hidden = !activity;
  setText(byId("activity-text"), activity ?? "");

  // The starters stay for as long as the conversation holds nothing else.
  const asked = messages.filter(({ from }) => from === "user").map(({ text }) => text);
  for (const button of starters) button.hidden = asked.includes(button.textContent);
  const trying = starters.filter(({ hidden }) => hidden).length === asked.length && asked.length < starters.length;
  byId("starters").hidden = !trying || Boolean(activity) || !files.some(({ file }) => file === manual);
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

/** Runs something that the user asked for, shows how it failed if it did, and resolves to whether it worked. */
async function act(action: () => Promise<void>, follow = false): Promise<boolean> {
  const failure = await action().then(() => "", causeOf);
  alerts.action = failure;
  await refresh(follow);
  return failure === "";
}

onQuestion((text) => act(() => ask(text), true));
onFiles((files) => {
  uploading++;
  draw(true);
  void act(() => addFiles(files, state?.maxFileBytes).finally(() => uploading--), true);
});
for (const button of starters) {
  button.addEventListener("click", () => {
    byId("starters").hidden = true;
    // The button is about to go. On a touch screen the question box would raise the keyboard over the answer.
    byId(matchMedia("(pointer: coarse)").matches ? "scroller" : "question").focus();
    void act(() => ask(button.textContent, state && [state.manual]), true);
  });
}
byId("new-chat").addEventListener("click", () => void act(startNewChat));
void refresh();
