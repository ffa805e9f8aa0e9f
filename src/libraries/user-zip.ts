import { isLibraryOfUser } from "../core/scope.js";
import { writeZip } from "./backup/zip.js";
import type { Libraries } from "./libraries.js";
import type { UserData } from "./user-data.js";

/** Writes `data.json` and a person's originals. */
export function writeUserZip(libraries: Libraries, user: string, data: UserData, path: string): Promise<void> {
  async function* entries(): AsyncIterable<[string, Uint8Array]> {
    yield ["data.json", Buffer.from(JSON.stringify(reportOf(user, data), null, 2))];
    for (const document of data.documents) {
      const content = await libraries.original(document);
      const folder = data.libraries.length > 1 ? `files-${data.libraries.indexOf(document.library) + 1}` : "files";
      if (content) yield [`${folder}/${document.file.replace(/(?<=^|[/\\])\.\.(?=[/\\]|$)/g, "_")}`, content];
    }
  }
  return writeZip(path, entries());
}

function reportOf(user: string, { documents, failures, history, asked, feedback, pending, given }: UserData) {
  const dated = <T extends { at: number }>(entry: T) => ({ ...entry, at: new Date(entry.at).toISOString() });
  return {
    user,
    files: documents.map(({ library, file, sha256, addedAt: at }) => dated({ library, file, sha256, at })),
    notAdded: failures.map(({ library, file, error, addedAt: at }) => dated({ library, file, error, at })),
    givenToGroups: given.map(({ library, file }) => ({ library, file })),
    // A question is kept under the id of each message that it led to.
    questions: [...new Map(asked.map(({ value }) => [JSON.stringify(value), dated(value)])).values()],
    waiting: pending.map(({ value }) => value.question),
    // An answer in a group quotes the group's files, and its question is listed above.
    history: history.filter(({ library }) => isLibraryOfUser(library, user)),
    feedback: feedback.map(({ value }) => dated(value)),
  };
}
