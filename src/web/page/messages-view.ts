import { answerView } from "./answer-view.js";
import { arrange, byId, icon, make } from "./dom.js";
import type { WireMessage } from "./wire.js";

/** A reader this near the end is following the conversation. One further up is left where they are. */
const FOLLOW_PX = 160;

const list = byId("messages");
const scroller = byId("scroller");
let views = new Map<string, HTMLElement>();

export const isFollowing = () => scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < FOLLOW_PX;

export interface Handlers {
  ask: (question: string, file?: string) => void;
  remove: (file: string) => void;
}

/** The message about an upload changes as the work goes on. */
const keyOf = ({ id, text, questions }: WireMessage) => JSON.stringify([id, text, questions]);

/** Shows the messages, and returns whether any is new. */
export function showMessages(messages: WireMessage[], handlers: Handlers): boolean {
  const grew = messages.some((message) => !views.has(keyOf(message)));
  views = new Map(messages.map((message) => [keyOf(message), views.get(keyOf(message)) ?? viewOf(message, handlers)]));
  arrange(list, [...views.values()]);
  // Switched on after the first filling, so that a screen reader reads new messages and not the whole history.
  requestAnimationFrame(() => list.setAttribute("aria-live", "polite"));
  return grew;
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
    const chips = files.map((name) => make("p", { class: "chip" }, icon("file"), name));
    const bubble = text ? [make("p", { class: "bubble", dir: "auto" }, text)] : [];
    return make("div", { class: "message user" }, speaker, ...chips, ...bubble);
  }
  if (answer && !problem)
    return make("div", { class: "message bot" }, speaker, answerView(answer), ...choicesOf(message, handlers));
  const words = make("p", { dir: "auto" }, ...inline(text));
  const body = problem ? make("div", { class: "problem" }, icon("alert"), words) : words;
  return make("div", { class: "message bot note" }, speaker, body, ...choicesOf(message, handlers));
}

function choicesOf({ questions = [], removes }: WireMessage, handlers: Handlers): HTMLElement[] {
  const button = (label: string, press: () => void) => {
    const element = make("button", { type: "button", dir: "auto" }, label);
    element.addEventListener("click", press);
    return element;
  };
  const buttons = questions.map(({ question, file }) => button(question, () => handlers.ask(question, file)));
  if (removes) buttons.push(button("Remove…", () => handlers.remove(removes)));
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
