import { byId, find, icon, make } from "./dom.js";
import type { Attached, Draft } from "./outbox.js";

const DRAFT = "docent-draft";

const isSameFile = (a: File, b: File) => a.name === b.name && a.size === b.size && a.lastModified === b.lastModified;

/** The question box, and the files that wait in it until they are sent. */
export class Composer {
  private readonly form = find("composer", HTMLFormElement);
  private readonly box = find("question", HTMLTextAreaElement);
  private files: Attached[] = [];

  constructor(send: (draft: Draft) => void) {
    const { form, box } = this;
    this.fill(box.value || (sessionStorage.getItem(DRAFT) ?? ""));
    box.addEventListener("input", () => this.keep());
    addEventListener("resize", () => this.keep());
    box.addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      this.submit();
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      box.focus();
      const draft = { text: box.value.trim(), files: this.files };
      if (!draft.text && draft.files.length === 0) return;
      this.hold([]);
      this.fill("");
      send(draft);
    });
  }

  submit(): void {
    this.form.requestSubmit();
  }

  attach(files: Attached[]): void {
    this.hold([...this.files, ...files]);
    // On a phone the list of files would leave no room for the box.
    byId("toggle-files").ariaExpanded = "false";
    this.box.focus();
  }

  /** Takes back what could not be sent, ahead of what has been typed since. */
  restore(drafts: Draft[]): void {
    this.hold([...drafts.flatMap(({ files }) => files), ...this.files]);
    this.fill([...drafts.map(({ text }) => text), this.box.value].filter(Boolean).join("\n"));
  }

  private fill(text: string): void {
    this.box.value = text;
    this.keep();
  }

  private keep(): void {
    const { box } = this;
    sessionStorage.setItem(DRAFT, box.value);
    box.style.height = "auto";
    box.style.height = `${box.scrollHeight}px`;
  }

  private hold(files: Attached[]): void {
    this.files = files.filter(({ file }, at) => files.findIndex((other) => isSameFile(other.file, file)) === at);
    const { length } = this.files;
    byId("attached").replaceChildren(...this.files.map((attached) => this.chipOf(attached)));
    byId("attached").hidden = length === 0;
    this.box.placeholder = length === 0 ? "Ask about your files" : "Ask, or just send";
    byId("waiting").textContent =
      length === 0 ? "" : `${length === 1 ? "1 file goes" : `${length} files go`} with your next message.`;
  }

  private chipOf(attached: Attached): HTMLElement {
    const { name } = attached.file;
    const button = make("button", { class: "round", type: "button", "aria-label": `Leave out ${name}` }, icon("close"));
    button.addEventListener("click", ({ detail }) => {
      // The next file's button moves under the pointer.
      if (detail > 1) return;
      this.hold(this.files.filter((other) => other !== attached));
      this.box.focus();
    });
    return make("li", { class: "chip", title: name }, icon("file"), make("bdi", {}, name), button);
  }
}
