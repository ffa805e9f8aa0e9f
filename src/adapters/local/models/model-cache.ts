import { randomUUID } from "node:crypto";
import { mkdir, readFile, rename, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { checksumOf, downloadModelFile } from "./download.js";
import type { KnownModel } from "./known-models.js";

export interface ModelSource {
  folder: string;
  hubUrl: string;
  /** How many threads a model may run on. */
  threads?: number;
}

export interface ModelFiles {
  graph: Uint8Array;
  tokenizer: Buffer;
}

/** Goes up when `bertGraph` writes something else, so that graphs in the cache are made again. */
const GRAPH_VERSION = 1;
const DIGEST_CHARS = 64;

/**
 * A model's files from the cache, or else from the hub. Both files are checked against a digest at every load, so one
 * that is cut short or damaged is fetched again and never used.
 */
export async function modelFiles(
  model: KnownModel,
  source: ModelSource,
  onProgress: (bytes: number, totalBytes: number) => void,
): Promise<ModelFiles> {
  const folder = join(source.folder, model.repository.replace("/", "--"), model.revision);
  const tokenizerPath = join(folder, "tokenizer.json");
  const graphPath = join(folder, `graph-${GRAPH_VERSION}.bin`);
  const { "tokenizer.json": tokenizerFile, "model.safetensors": weightsFile } = model.files;

  const [keptTokenizer, keptGraph] = await Promise.all(
    [tokenizerPath, graphPath].map((path) => readFile(path).catch(() => undefined)),
  );
  if (keptTokenizer && keptGraph && checksumOf(keptTokenizer) === tokenizerFile.sha256) {
    const graph = keptGraph.subarray(DIGEST_CHARS);
    if (keptGraph.toString("latin1", 0, DIGEST_CHARS) === checksumOf(graph)) return { graph, tokenizer: keptTokenizer };
  }

  await mkdir(folder, { recursive: true });
  const total = tokenizerFile.bytes + weightsFile.bytes;
  const base = `${source.hubUrl}/${model.repository}/resolve/${model.revision}`;
  onProgress(0, total);
  const tokenizer = await downloadModelFile(`${base}/tokenizer.json`, tokenizerFile, (bytes) =>
    onProgress(bytes, total),
  );
  const weights = await downloadModelFile(`${base}/model.safetensors`, weightsFile, (bytes) =>
    onProgress(tokenizerFile.bytes + bytes, total),
  );
  const [{ bertGraph }, { readSafetensors }] = await Promise.all([
    import("./bert-graph.js"),
    import("./safetensors.js"),
  ]);
  const graph = bertGraph(readSafetensors(weights), model);
  await writeWhole(tokenizerPath, [tokenizer]);
  await writeWhole(graphPath, [Buffer.from(checksumOf(graph)), graph]);
  return { graph, tokenizer };
}

/** Several processes may fetch one model at once, so each writes aside and renames. */
async function writeWhole(path: string, parts: Uint8Array[]) {
  const aside = `${path}.${randomUUID()}.part`;
  try {
    await writeFile(aside, parts);
    await rename(aside, path);
  } finally {
    await rm(aside, { force: true });
  }
}
