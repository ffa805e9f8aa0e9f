import { answerView } from "./answer-view.js";
import { listViews, uploadViews } from "./card-views.js";
import { arrange, byId, icon, make } from "./dom.js";
import type { WireFile, WireMessage } from "./wire.js";

/** A reader this near the end is following the conversation. One further up is left where they are. */
const FOLLOW_PX = 160;
/** The upload's card names the rest. */
const MOST_CHIPS = 4;

const list = byId("messages");
const scroller = byId("scroller");
let views = new Map<string, HTMLElement>();

export const isFollowing = () => scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < FOLLOW_PX;

export interface Handlers {
  ask: (question: string, file?: string) => void;
  remove: (file: string) => void;
  /** Answers the message that asks whether to remove a file. */
  decide: (message: string, remove: boolean) => void;
}

/** The message about an upload changes as the work goes on, and a confirmation when it is answered. */
const keyOf = ({ id, text, questions, removes }: WireMessage) => JSON.stringify([id, text, questions, removes]);

/** Shows the messages, and returns whether any is new. */
export function showMessages(messages: WireMessage[], files: WireFile[], handlers: Handlers): boolean {
  const grew = messages.some((message) => !views.has(keyOf(message)));
  views = new Map(messages.map((message) => [keyOf(message), views.get(keyOf(message)) ?? viewOf(message, handlers)]));
  arrange(list, [...views.values()]);
  disableSpent(messages, files);
  // Switched on after the first filling, so that a screen reader reads new messages and not the whole history.
  requestAnimationFrame(() => list.setAttribute("aria-live", "polite"));
  return grew;
}

/** A button is spent once its question has been asked or its file has gone, so it stays so in every tab and after a reload. */
function disableSpent(messages: WireMessage[], files: WireFile[]): void {
  const askedSince = new Set<string>();
  const [names, versions] = [new Set(files.map(({ file }) => file)), new Set(files.map(({ version }) => version))];
  for (const message of messages.toReversed()) {
    if (message.from === "user") askedSince.add(message.text);
    for (const button of views.get(keyOf(message))?.querySelectorAll<HTMLButtonElement>("button.offer") ?? []) {
      const { question, file, version } = button.dataset;
      const isGone = (file !== undefined && !names.has(file)) || (version !== undefined && !versions.has(version));
      button.disabled = isGone || (question !== undefined && askedSince.has(question));
    }
  }
}

/** Goes to the end, but not past the start of the last message: a long answer is read from its top. */
export function scrollToLatest(): void {
  const last = list.lastElementChild;
  const margin = scroller.clientHeight / 6;
  scroller.scrollTop = last instanceof HTMLElement ? last.offsetTop - margin : 0;
}

function viewOf(message: WireMessage, handlers: Handlers): HTMLElement {
  const { from, text, files = [], answer, problem } = message;
  const speaker = make("span", { class: "unseen" }, from === "user" ? "You: " : "Docent: ");
  if (from === "user") {
    const named = files.length > MOST_CHIPS + 1 ? files.slice(0, MOST_CHIPS) : files;
    const chips = named.map((name) => make("p", { class: "chip" }, icon("file"), name));
    if (named !== files) chips.push(make("p", { class: "quiet" }, `and ${files.length - named.length} more files`));
    const bubble = text ? [make("p", { class: "bubble", dir: "auto" }, text)] : [];
    return make("div", { class: "message user" }, speaker, ...chips, ...bubble);
  }
  const isAnswer = answer && !problem;
  const body = isAnswer ? [answerView(answer)] : noteViews(message, handlers);
  return make(
    "div",
    { class: isAnswer ? "message bot" : "message bot note" },
    speaker,
    ...body,
    ...choicesOf(message, handlers),
  );
}

function noteViews({ text, problem, upload, list: listed }: WireMessage, handlers: Handlers): HTMLElement[] {
  if (upload) return uploadViews(upload);
  if (listed) {
    return listViews(listed, (file, version) =>
      offerOf("Remove", { class: "offer button", "aria-label": `Remove ${file}`, "data-version": version }, () =>
        handlers.remove(file),
      ),
    );
  }
  const words = make("p", { dir: "auto" }, ...inline(text));
  return [problem ? make("div", { class: "problem" }, icon("alert"), words) : words];
}

function offerOf(label: string, attributes: Record<string, string>, press: () => void): HTMLElement {
  const button = make("button", { class: "offer", type: "button", dir: "auto", ...attributes }, label);
  // The second click of a double click may land on another button, since the first moves the page.
  button.addEventListener("click", ({ detail }) => {
    if (detail < 2) press();
  });
  return button;
}

function choicesOf({ id, questions = [], removes, version = "" }: WireMessage, handlers: Handlers): HTMLElement[] {
  const buttons = questions.map(({ question, file }) =>
    offerOf(question, { "data-question": question, ...(file && { "data-file": file }) }, () =>
      handlers.ask(question, file),
    ),
  );
  if (removes) {
    buttons.push(
      offerOf("Remove", { class: "offer danger", "data-version": version }, () => handlers.decide(id, true)),
      offerOf("Cancel", { "data-version": version }, () => handlers.decide(id, false)),
    );
  }
  return buttons.length > 0 ? [make("div", { class: "starters" }, ...buttons)] : [];
}

/** The Markdown of the bot's own notes: bold, and the escapes that keep a file's name as it is. */
function inline(markdown: string): (Node | string)[] {
  const runs = [""];
  for (const [token, escaped] of markdown.matchAll(/\\(.)|\*\*|&lt;|&amp;|./gsu)) {
    if (token === "**") runs.push("");
    else runs.push(`${runs.pop() ?? ""}${escaped ?? { "&lt;": "<", "&amp;": "&" }[token] ?? token}`);
  }
  return runs.map((run, index) => (index % 2 === 1 ? make("strong", {}, run) : run));
}
