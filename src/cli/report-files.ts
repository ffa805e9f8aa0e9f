import { sizeOf, type Document } from "../core/document.js";
import { Words } from "../core/i18n/words.js";
import type { Docent, SyncResult } from "../docent.js";
import type { Output } from "./output.js";

/** Prints a line for each file as it ends, and meanwhile a bar for the oldest one under way. Returns the exit code. */
export async function reportFiles(
  docent: Docent,
  output: Output,
  run: (onProgress: (document: Document) => void) => AsyncIterable<SyncResult & { library?: string }>,
): Promise<number> {
  handBackOnSignal(docent, output);
  const underWay = new Map<string, Document>();
  let [reported, exitCode] = [0, 0];
  const onProgress = (document: Document) => {
    const { file, state, trouble } = document;
    if (state === "reading" && trouble) output.note(`${file} is waiting: ${trouble}`);
    if (state === "reading" || state === "embedding") underWay.set(file, document);
    else underWay.delete(file);
    const [oldest] = underWay.values();
    const label = `${oldest?.file ?? ""}${reported > 0 ? ` (${reported} done)` : ""}`;
    if (oldest?.state === "reading") output.progress(`Reading ${label}`, oldest.pages, oldest.totalPages ?? 0);
    else if (oldest) output.progress(`Indexing ${label}`, oldest.embedded, oldest.passages);
  };
  for await (const result of run(onProgress)) {
    const { status, file, library, error, notices = [], earlier } = result;
    const outcome = status === "removed" ? "It is no longer there." : [`${sizeOf(result)}.`, ...notices].join(" ");
    const sequel = earlier ? ` ${new Words("en").plain(earlier === "replaced" ? "replaced" : "olderStays")}` : "";
    output.result(
      result,
      `${status.padEnd(9)}  ${file}${library ? ` (${library})` : ""}: ${error ?? outcome}${sequel}`,
    );
    underWay.delete(file);
    reported++;
    if (status === "failed") exitCode = 1;
  }
  return exitCode;
}

/** After Ctrl+C the next run starts at once, and need not wait for leases to run out. A second one ends this at once. */
function handBackOnSignal(docent: Docent, output: Output) {
  for (const [signal, exitCode] of [
    ["SIGINT", 130],
    ["SIGTERM", 143],
  ] as const) {
    process.once(signal, () => {
      output.note("Stopped. What was done is kept, and the rest stays queued.");
      void docent.close().finally(() => process.exit(exitCode));
    });
  }
}
