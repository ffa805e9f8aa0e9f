import type { Document } from "../../core/document.js";
import { DocentError } from "../../core/errors.js";

/** Goes up when an older Docent could no longer restore a backup rightly. */
const FORMAT = 1;

export const MANIFEST = "docent-backup.json";

/** An entry of the ZIP, and the digest of what it must hold. */
export interface Stored {
  path: string;
  sha256: string;
}

/** A file in a backup: its original, and its rows if they have generated columns. */
export type BackedUp = Pick<Document, "library" | "file" | "range" | "source" | "addedAt" | "addedBy"> &
  Stored & { columns?: Stored };

/** Hears how a file ended. `position` counts from 1. */
export type Report<Result> = (
  result: Result & { library: string; file: string },
  position: number,
  total: number,
) => void;

export function manifestOf(files: readonly BackedUp[]): Buffer {
  return Buffer.from(JSON.stringify({ format: FORMAT, exportedAt: new Date().toISOString(), files }, undefined, 1));
}

export function readManifest(backup: string, content: Buffer): BackedUp[] {
  const { format, files } = parsed(content);
  if (typeof format === "number" && format > FORMAT) {
    throw new DocentError(
      "input",
      `${backup} was written by a newer Docent (format ${format}; this one reads up to ${FORMAT}). Update Docent.`,
    );
  }
  if (format !== FORMAT || !Array.isArray(files) || !files.every(isBackedUp))
    throw new DocentError("input", `${backup} is damaged: its list of files cannot be read.`);
  return files;
}

function parsed(content: Buffer): { format?: unknown; files?: unknown } {
  try {
    return fieldsOf(JSON.parse(content.toString()));
  } catch {
    return {};
  }
}

const fieldsOf = (value: unknown) => ({ ...(value as Record<string, unknown> | undefined) });
const isText = (value: unknown) => typeof value === "string" && value !== "";
const isPage = (value: unknown) => Number.isSafeInteger(value) && (value as number) >= 1;
const isStored = (value: unknown) => isText(fieldsOf(value).path) && isText(fieldsOf(value).sha256);

function isBackedUp(value: unknown): value is BackedUp {
  const { library, file, addedAt, addedBy, range, source, columns } = fieldsOf(value);
  return (
    isStored(value) &&
    isText(library) &&
    isText(file) &&
    Number.isSafeInteger(addedAt) &&
    (addedBy === undefined || typeof addedBy === "string") &&
    (range === undefined || (isPage(fieldsOf(range).first) && isPage(fieldsOf(range).last))) &&
    (source === undefined || isText(fieldsOf(source).id)) &&
    (columns === undefined || isStored(columns))
  );
}
