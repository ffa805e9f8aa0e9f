/** A name as the catalog keeps it: composed, since macOS spells accents apart, and with nothing that steers a terminal. */
export function fileNameOf(given: string): string {
  return given
    .normalize("NFC")
    .replace(/[\p{Cc}\p{Cs}\u2028\u2029\u202A-\u202E\u2066-\u2069]+/gu, " ")
    .trim();
}

/** The longest name that common file systems allow. */
const MAX_NAME_CHARS = 255;

/** The name that a client gave an upload, without any folder. */
export function attachmentNameOf(given = ""): string {
  return fileNameOf((given.split(/[/\\]/).pop() ?? "").slice(-MAX_NAME_CHARS)) || "unnamed file";
}

/** The file that someone means by a name: that very one, or else one that differs only in case or by its folder. */
export function findFile<T extends { file: string }>(documents: readonly T[], given: string): T | undefined {
  const name = fileNameOf(given);
  return (
    documents.find(({ file }) => file === name) ??
    documents.find(({ file }) => `/${file.toLowerCase()}`.endsWith(`/${name.toLowerCase()}`))
  );
}
