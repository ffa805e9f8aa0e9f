import type { Document } from "../core/document.js";
import type { RecordStore } from "../core/record-store.js";
import { isLibraryOfUser } from "../core/scope.js";
import type { Libraries } from "./libraries.js";
import { migrateUploaders } from "./uploaders.js";
import type { UserData } from "./user-data.js";

/** Finds and erases a person's data. It reads every library's records, so it is for an operator's command and no request. */
export class Users {
  constructor(private readonly libraries: Libraries) {}

  async find(user: string): Promise<UserData> {
    const { stores, history, ports } = this.libraries;
    const { questions, feedback, pendingTurns, installEntries } = stores.byLibrary;
    const isUser = (other?: string) => other?.toLowerCase() === user.toLowerCase();
    const theirs = async <Value extends { user: string }>(store: RecordStore<Value>) =>
      (await store.listAll()).filter(({ value }) => isUser(value.user));
    const records = {
      asked: await theirs(questions),
      feedback: await theirs(feedback),
      pending: await theirs(pendingTurns),
    };
    const turns = (await history.everywhere()).filter(
      (turn) => isUser(turn.user) || isLibraryOfUser(turn.library, user),
    );
    await migrateUploaders(this.libraries);
    const holding = await this.libraries.libraries();
    const noted = [...Object.values(records).flat(), ...(await installEntries.listAll())].map(({ folder }) => folder);
    const libraries = [...new Set([...holding, ...noted, ...turns.map(({ library }) => library)])].filter((library) =>
      isLibraryOfUser(library, user),
    );
    const documents: Document[] = [];
    for (const library of holding) documents.push(...(await this.libraries.list(library)));
    const isOwn = ({ library }: Document) => libraries.includes(library);
    return {
      ...records,
      libraries,
      history: turns,
      documents: documents.filter(isOwn),
      failures: (await ports.store.catalog.failures()).filter((failure) => isOwn(failure) || isUser(failure.addedBy)),
      given: documents.filter((document) => !isOwn(document) && isUser(document.addedBy)),
    };
  }

  /** Resolves to what there was. Files that were given to a group stay there, without the giver's id. */
  async erase(user: string): Promise<UserData> {
    const { stores, history, erasures, ports } = this.libraries;
    const { questions, feedback, pendingTurns } = stores.byLibrary;
    const { catalog } = ports.store;
    await erasures.markUser(user);
    const data = await this.find(user);
    for (const { folder, name } of data.pending) await pendingTurns.in(folder).delete(name);
    // Others' follow-ups repeat a question's words, so all of a conversation that they took part in is forgotten.
    for (const { library, conversation } of [...data.asked.map(({ value }) => value), ...data.history])
      await history.forget(library, conversation);
    for (const library of data.libraries) await this.libraries.removeLibrary(library);
    for (const { folder, name } of data.asked) await questions.in(folder).delete(name);
    for (const { folder, name } of data.feedback) await feedback.in(folder).delete(name);
    for (const { id, addedBy } of [...data.given, ...data.failures, ...(await catalog.unfinished())]) {
      if (addedBy?.toLowerCase() === user.toLowerCase()) await catalog.record(id, { addedBy: "" });
    }
    return data;
  }

  /** Writes `data.json` and the person's originals to a ZIP, and resolves to what it holds. */
  async export(user: string, path: string): Promise<UserData> {
    const data = await this.find(user);
    await (await import("./user-zip.js")).writeUserZip(this.libraries, user, data, path);
    return data;
  }
}
