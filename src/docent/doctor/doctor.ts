import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { messageOf } from "../../core/errors.js";
import { Docent, type OpenOptions } from "../../docent.js";
import type { Settings } from "../../settings.js";
import { tryChatModel } from "./chat-model.js";
import { tryLocalModels, tryTextRecognition } from "./models.js";
import { tryDataFolder, tryLibraries } from "./store.js";
import { attempt, type Finding } from "./trial.js";

/** Tries each part that the settings name. One that fails keeps no other from being tried. */
export async function* examine(
  settings: Settings,
  onModelFetch?: OpenOptions["onModelFetch"],
): AsyncGenerator<Finding> {
  let spare: string | undefined;
  let docent: Docent | undefined;
  try {
    try {
      docent = await Docent.open({ settings, onModelFetch });
    } catch (error) {
      yield { part: "Data folder", status: "failed", detail: messageOf(error) };
      spare = await mkdtemp(join(tmpdir(), "docent-doctor-"));
      docent = await Docent.open({ settings: { ...settings, dataFolder: spare }, onModelFetch });
    }
    yield* examineOpen(docent, spare === undefined);
  } finally {
    await docent?.close();
    if (spare) await rm(spare, { recursive: true, force: true });
  }
}

async function* examineOpen(docent: Docent, hasItsStore: boolean): AsyncGenerator<Finding> {
  const { ports: parts } = docent;
  const { settings, translator } = parts;
  const { azure } = settings;
  const usesFolder = hasItsStore && !(azure.storage && azure.search);
  // A service that is down takes its retries to say so, so they are all asked at once.
  const stores = [
    ...(usesFolder ? [{ part: "Data folder", run: () => tryDataFolder(parts) }] : []),
    ...parts.checks.map((check) => ({ part: check.part, run: () => check.run() })),
  ].map(attempt);
  const models = [
    { part: "Chat model", run: () => tryChatModel(parts), untimed: true },
    ...(translator ? [{ part: "Translator", run: async () => (await translator()).check() }] : []),
  ].map(attempt);

  let sound = hasItsStore;
  for (const pending of stores) {
    const finding = await pending;
    if (finding.status === "failed" && /folder|Storage|Search/.test(finding.part)) sound = false;
    yield finding;
  }
  for (const pending of models) yield await pending;
  yield await attempt({ part: "Local models", run: () => tryLocalModels(docent), untimed: true });
  yield await attempt({ part: "Text recognition", run: () => tryTextRecognition(parts) });
  yield sound
    ? await attempt({ part: "Libraries", run: () => tryLibraries(docent), untimed: true })
    : { part: "Libraries", status: "skipped", detail: "They cannot be checked until the store works." };
}
