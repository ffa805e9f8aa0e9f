import { copyFile, mkdtemp, rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import tesseract, { type Line, type Worker } from "tesseract.js";
import { DocentError } from "../../../core/errors.js";
import { dataFileOf, type OcrSettings } from "./languages.js";
import type { Raster } from "./raster.js";

const { createWorker, OEM, PSM } = tesseract;

/** `page` finds blocks and columns; `block` takes all it sees as level lines, so it fails on text that is turned. */
const MODES = { page: PSM.AUTO, block: PSM.SINGLE_BLOCK };

function start(languages: string[], langPath: string, gzip: boolean): Promise<Worker> {
  const workerPath = createRequire(import.meta.url).resolve("#dist/ingest/readers/ocr/quiet-worker.js");
  // With damaged language data, tesseract.js calls the error handler and never settles its promise.
  return new Promise((resolve, reject) => {
    const errorHandler = () => {
      const cause = `The text recognition data for ${languages.join(", ")} cannot be loaded. Replace it with a whole copy.`;
      reject(new DocentError("setting", cause));
    };
    createWorker(languages, OEM.LSTM_ONLY, { workerPath, langPath, gzip, cacheMethod: "none", errorHandler }).then(
      resolve,
      errorHandler,
    );
  });
}

/** Tesseract in a thread of its own. It must be closed. */
export class Engine {
  private constructor(private readonly worker: Worker) {}

  static async open({ languages, folder }: OcrSettings): Promise<Engine> {
    const files = languages.map((code) => ({ code, path: dataFileOf(code, folder) }));
    const [first, second] = files;
    if (first && !second) return new Engine(await start(languages, dirname(first.path), first.path.endsWith(".gz")));
    // tesseract.js loads all languages from one folder, so their files are gathered in a temporary one.
    const gathered = await mkdtemp(join(tmpdir(), "docent-ocr-"));
    try {
      for (const { code, path } of files) await copyFile(path, join(gathered, `${code}.traineddata`));
      return new Engine(await start(languages, gathered, false));
    } finally {
      await rm(gathered, { recursive: true, force: true });
    }
  }

  /** The lines of a grey picture, in the order in which Tesseract reads them. */
  async lines({ data, width, height }: Raster, mode: keyof typeof MODES): Promise<Line[]> {
    await this.worker.setParameters({ tessedit_pageseg_mode: MODES[mode], user_defined_dpi: "300" });
    const pgm = Buffer.concat([Buffer.from(`P5 ${width} ${height} 255\n`), data]);
    const { data: page } = await this.worker.recognize(pgm, {}, { text: false, blocks: true });
    return (page.blocks ?? []).flatMap(({ paragraphs }) => paragraphs.flatMap(({ lines }) => lines));
  }

  async close(): Promise<void> {
    await this.worker.terminate();
  }
}
