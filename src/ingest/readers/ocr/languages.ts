import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { DocentError } from "../../../core/errors.js";

export interface OcrSettings {
  /** Tesseract's codes, such as "eng" and "chi_sim". */
  languages: string[];
  /** Holds the data of languages that are not installed as packages. */
  folder?: string;
}

export const ENGLISH: OcrSettings = { languages: ["eng"] };

function inPackage(code: string): string | undefined {
  try {
    // Each package has two models. This is the smaller one, and it is just as accurate.
    return createRequire(import.meta.url).resolve(`@tesseract.js-data/${code}/4.0.0_best_int/${code}.traineddata.gz`);
  } catch {
    return undefined;
  }
}

/** The file with a language's data: the folder's, or else an installed package's. Nothing is downloaded. */
export function dataFileOf(code: string, folder?: string): string {
  if (!/^\w+$/.test(code)) {
    throw new DocentError(
      "setting",
      `"${code}" is no language for text recognition. Use codes such as eng, deu or chi_sim.`,
    );
  }
  const names = [`${code}.traineddata`, `${code}.traineddata.gz`];
  const file = (folder ? names.map((name) => join(folder, name)).find(existsSync) : undefined) ?? inPackage(code);
  if (file) return file;
  throw new DocentError(
    "setting",
    `Text recognition has no data for the language "${code}". Run "npm install @tesseract.js-data/${code}" where Docent is installed` +
      (folder ? `, or put ${code}.traineddata in ${folder}.` : "."),
  );
}
