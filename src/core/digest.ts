import { createHash } from "node:crypto";
import type { Document } from "./document.js";

/** A short name for some values, which is safe in a key and gives none of them away. */
export const digestOf = (...values: unknown[]) =>
  createHash("sha256").update(JSON.stringify(values)).digest("hex").slice(0, 32);

/** Names a file's content in its library. It survives a reindex, and changes when the file is replaced. */
export const versionOf = ({ library, file, sha256 }: Document) => digestOf(library, file, sha256).slice(0, 16);
