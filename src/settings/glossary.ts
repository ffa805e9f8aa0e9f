import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { wrong, type Environment } from "./values.js";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file",
  EISDIR: "that is a folder",
  EACCES: "this user may not read it",
};

/** Groups of terms that mean the same, from a file with one group a line. */
export function readGlossary({ DOCENT_GLOSSARY: given }: Environment): string[][] {
  if (!given) return [];
  return textOf(resolve(given))
    .replaceAll("\r", "\n")
    .split("\n")
    .map(termsOf)
    .filter((terms) => terms.length > 1);
}

function termsOf(line: string): string[] {
  // A sign that ends a word, as in "C#", starts no comment.
  const [listed = ""] = ` ${line.replaceAll("\t", " ")}`.split(" #");
  return [...new Set(listed.split(",").map((term) => term.trim()))].filter(Boolean);
}

function textOf(path: string): string {
  const refuse = (cause: string) => wrong(`DOCENT_GLOSSARY is ${path}, but ${cause}.`);
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    throw refuse(CAUSES[code] ?? `it cannot be read (${code})`);
  }
  try {
    // Windows PowerShell writes UTF-16, with a byte-order mark.
    const text = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8", { fatal: true }).decode(bytes);
    if (!text.includes("\0")) return text;
  } catch {
    // Refused below, like any other bytes that are no text.
  }
  throw refuse("it is not text in UTF-8. Save it so, with one group of terms a line");
}
