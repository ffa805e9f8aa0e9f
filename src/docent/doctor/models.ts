import { DocentError } from "../../core/errors.js";
import type { Docent } from "../../docent.js";
import type { Parts } from "../parts.js";
import type { CheckOutcome } from "./trial.js";

/** Fetches those that are missing, and has one of them tell an answer from a non-answer. */
export async function tryLocalModels(docent: Docent): Promise<CheckOutcome> {
  const { settings, models } = docent.ports;
  const { enabled, folder } = settings.models;
  if (!enabled) return { status: "skipped", detail: "DOCENT_LOCAL_MODELS is off." };
  await docent.prepareModels();
  const { notice } = docent.status();
  if (notice) {
    throw new DocentError(
      "service",
      `${notice} Check the network and HF_ENDPOINT, or run "docent models" on another machine and copy its folder to ${folder}.`,
    );
  }
  const [right = NaN, wrong = NaN] = await models.score("Where do bees live?", [
    "Bees live in hives.",
    "The invoice is due in March.",
  ]);
  if (!(right > wrong))
    throw new DocentError("service", "They run but compute nonsense on this processor. Set DOCENT_LOCAL_MODELS=off.");
  return `Loaded from ${folder}.`;
}

export async function tryTextRecognition({ settings: { ocr } }: Parts): Promise<CheckOutcome> {
  const { Engine } = await import("../../ingest/readers/ocr/engine.js");
  await (await Engine.open(ocr)).close();
  return `Loaded for ${ocr.languages.join(", ")}.`;
}
