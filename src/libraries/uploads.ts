import { posix } from "node:path";
import { versionOf } from "../core/digest.js";
import { isSound, type Document } from "../core/document.js";
import { fileNameOf } from "../core/file-name.js";
import { KeyedMutex } from "../core/keyed-mutex.js";
import { sha256Of } from "../ingest/slices.js";
import type { Accepted, Libraries } from "./libraries.js";
import { checkQuota, noteReplacement, type Quota } from "./quota.js";
import type { Actor } from "./stores.js";
import { migrateUploaders } from "./uploaders.js";

/** A file that someone sends in a chat. */
export interface ChatUpload extends Actor {
  user: string;
  file: string;
  content: Uint8Array;
  /** In a group, another person's file is replaced only when the sender says so. */
  inGroup: boolean;
  /** Whether the file that has this name came together with this one. Then both are kept. */
  isOfBatch?: (namesake: Document) => boolean;
}

export interface Uploaded extends Accepted {
  /** It takes the place of an earlier file of its name, once it has been read. */
  replaces: boolean;
  /** It was kept under a new name, because this file has the one that it came with. */
  namesake?: { file: string; version: string; isAnothers: boolean };
}

/** Takes the files that people send: within the library's quota, and without destroying a file unasked. */
export class Uploads {
  private readonly locks = new KeyedMutex();

  constructor(private readonly libraries: Libraries) {}

  accept(upload: ChatUpload, quota: Quota): Promise<Uploaded> {
    const { library, user, content, inGroup, isOfBatch } = upload;
    return this.locks.run(library, async () => {
      await migrateUploaders(this.libraries, library);
      const file = fileNameOf(upload.file);
      const sha256 = await sha256Of(content);
      const held = await this.newest(library, file);
      if (!held || held.sha256 === sha256) return this.store({ ...upload, file }, quota);
      const isAnothers = inGroup && held.addedBy !== user;
      if (!isAnothers && !isOfBatch?.(held)) return this.store({ ...upload, file }, quota);
      const stored = await this.store({ ...upload, file: await this.freeName(library, file, sha256) }, quota);
      return { ...stored, namesake: { file, version: versionOf(held), isAnothers } };
    });
  }

  /** Lets a file that was kept under a new name take its namesake's place. Gives nothing if its original has gone. */
  replace(copy: Document, namesake: Document, actor: Actor & { user: string }): Promise<Uploaded | undefined> {
    return this.locks.run(copy.library, async () => {
      const content = await this.libraries.original(copy);
      if (!content) return undefined;
      // The library has had room for both.
      const stored = await this.store({ ...actor, file: namesake.file, content });
      await this.libraries.remove(copy.library, copy.file);
      return stored;
    });
  }

  private async store(sent: Omit<ChatUpload, "inGroup">, quota?: Quota): Promise<Uploaded> {
    const { libraries } = this;
    const { library, file, content, user } = sent;
    const upload = { library, file, content, addedBy: user };
    if (quota) await checkQuota(libraries, upload, quota);
    const accepted = await libraries.accept(upload);
    const { document, unchanged, replaces = false } = accepted;
    if (replaces) await noteReplacement(libraries, document);
    await libraries.erasures.confirmLibrary(sent, () => libraries.remove(library, file));
    // A file that was given to a group stays there, without the giver's id.
    await libraries.erasures.confirm(sent, async () => {
      if (!unchanged) await libraries.ports.store.catalog.record(document.id, { addedBy: "" });
    });
    return { ...accepted, replaces };
  }

  private async newest(library: string, file: string): Promise<Document | undefined> {
    const versions = await this.libraries.ports.store.catalog.versions(library, file);
    return versions.findLast(isSound);
  }

  /** "report (2).pdf", or the first such name that is free or holds this very content. */
  private async freeName(library: string, file: string, sha256: string): Promise<string> {
    const { name, ext } = posix.parse(file);
    for (let number = 2; ; number++) {
      const candidate = `${name} (${number})${ext}`;
      if (((await this.newest(library, candidate))?.sha256 ?? sha256) === sha256) return candidate;
    }
  }
}
