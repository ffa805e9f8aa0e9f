import type { Document } from "../core/document.js";
import { PhrasedError, type Words } from "../core/i18n/words.js";
import { librariesOf, type Scope } from "../core/scope.js";
import type { Libraries } from "./libraries.js";

/** The files that a question may see. The asker's own come first: of two with one name, theirs is the one meant. */
export async function visibleTo(
  libraries: Libraries,
  scope: Scope,
  words: Words,
): Promise<{ documents: Document[]; notices: string[] }> {
  const lists = await Promise.all(librariesOf(scope).map((library) => libraries.list(library)));
  const documents = lists.flat().filter(({ file }) => !scope.except?.includes(file));
  const lacking = (await libraries.misplaced(documents)).length;
  // "I don't know" would say that the files do not tell.
  if (lacking > 0 && lacking === documents.length) throw new PhrasedError("service", "indexLacksAll");
  const counts = { count: String(lacking), total: String(documents.length) };
  return { documents, notices: lacking > 0 ? [words.plain("indexLacksSome", counts)] : [] };
}
