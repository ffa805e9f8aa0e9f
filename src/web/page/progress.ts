import type { WireFile, WireState } from "./wire.js";

const counted = (count: number, noun: string) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

/** How far a file has got, in words, and as a share of its present stage while that stage is under way. */
export function progressOf(file: WireFile, status: WireState["status"]): { text: string; share?: number } {
  const { state, pages, totalPages, passages, embedded } = file;
  if (state === "reading") {
    return totalPages
      ? { text: `Reading, ${pages} of ${counted(totalPages, "page")}`, share: pages / totalPages }
      : { text: "Opening", share: 0 };
  }
  const size = pages > 0 ? counted(pages, "page") : counted(passages, "passage");
  if (file.picturesToRead) return { text: "Searchable · reading pictures" };
  if (state !== "embedding") return { text: `Ready · ${size}` };
  if (status.models === "off" || status.models === "unavailable") return { text: `Ready for keywords · ${size}` };
  const share = embedded / Math.max(passages, 1);
  return { text: `Searchable · indexing ${Math.floor(share * 100)}%`, share };
}

/** What the bot is busy with, for the line at the end of the conversation. */
export function activityOf({ working, files, status, messages }: WireState): string | undefined {
  if (!working) return undefined;
  const reading = files.findLast(({ state }) => state === "reading");
  if (reading) return `${reading.file}: ${progressOf(reading, status).text}…`;
  if (!messages.findLast(({ from }) => from === "user")?.text) return "Reading…";
  return status.models === "loading" ? "Loading the search models…" : "Looking through your files…";
}

export function modeOf({ models, notice, chatModel }: WireState["status"]): string {
  const answers = chatModel ? `Answers are written by ${chatModel}.` : "Answers are quoted from your files.";
  return [answers, notice ?? (models === "loading" ? "The search models are loading." : "")].join(" ").trim();
}
