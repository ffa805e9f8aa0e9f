import { createHash, subtle } from "node:crypto";
import type { Document } from "./document.js";

/** Hashes off the event loop, so it suits a whole file. */
export const sha256Of = async (content: Uint8Array) =>
  Buffer.from(await subtle.digest("SHA-256", content)).toString("hex");

/** A short name for some values, which is safe in a key and gives none of them away. */
export const digestOf = (...values: unknown[]) =>
  createHash("sha256").update(JSON.stringify(values)).digest("hex").slice(0, 32);

/** Names a file's content in its library. It survives a reindex, and changes when the file is replaced. */
export const versionOf = ({ library, file, sha256 }: Document) => digestOf(library, file, sha256).slice(0, 16);
