import { api } from "./api.js";
import { confirmed } from "./confirm.js";
import { byId } from "./dom.js";

export const causeOf = (error: unknown) => (error instanceof Error ? error.message : String(error));

/** The button that was pressed goes with its file, so `next` takes the focus. */
export async function removeFile(name: string, next: HTMLElement): Promise<void> {
  const text = "Docent deletes its copy and stops answering from it. Your original is not touched.";
  if (!(await confirmed({ title: `Remove ${name}?`, text, yes: "Remove" }))) return;
  await api.remove(name);
  next.focus();
}

export async function startNewChat(): Promise<void> {
  const text = "These messages are deleted. Your files stay.";
  if (!(await confirmed({ title: "Start a new chat?", text, yes: "Start new chat" }))) return;
  await api.clear();
  byId("question").focus();
}
