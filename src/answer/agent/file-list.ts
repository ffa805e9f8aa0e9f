import type { Document } from "../../core/document.js";
import { estimateTokens } from "../../core/ports/chat-model.js";
import { quoted } from "./inert.js";

/** A passage is seldom full. */
const KILOBYTES_A_PASSAGE = 0.7;

export const describeFile = ({ file, pages, passages }: Document) =>
  `${quoted(file)} (${pages > 0 ? `${pages} p.` : `${Math.ceil(passages * KILOBYTES_A_PASSAGE)} KB`})`;

/** As many files as fit, and how many more there are. */
export function listOfFiles(documents: readonly Document[], tokens: number): string {
  const lines = [];
  for (const document of documents) {
    const line = describeFile(document);
    if ((tokens -= estimateTokens(line) + 1) < 0) break;
    lines.push(line);
  }
  const more = documents.length - lines.length;
  return [...lines, ...(more > 0 ? [`and ${more} more, which list_files finds`] : [])].join(", ");
}
