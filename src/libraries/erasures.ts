import { digestOf } from "../core/digest.js";
import { DocentError } from "../core/errors.js";
import type { RecordStore } from "../core/record-store.js";
import { isLibraryOfUser } from "../core/scope.js";
import { DAY_MS } from "../core/time.js";
import type { Actor } from "./stores.js";

/** As long as a message can wait for its answer. */
const KEPT_MS = 7 * DAY_MS;

/** The user or the library was erased after the work began, so nothing of it may be kept. */
export class Erased extends DocentError {
  constructor() {
    super("input", "The user's data or the library was erased meanwhile.");
  }
}

const userMark = (user: string) => digestOf("user", user.toLowerCase());
const libraryMark = (library: string) => digestOf("library", library);

/**
 * Keeps work that is under way from outliving an erasure. An erasure leaves a mark and then deletes; a writer writes and
 * then looks for a mark. However the two interleave, one of them sees the other. A mark names nobody.
 */
export class Erasures {
  constructor(private readonly marks: RecordStore<number>) {}

  markUser(user: string): Promise<void> {
    return this.marks.put(userMark(user), Date.now(), KEPT_MS);
  }

  markLibrary(library: string): Promise<void> {
    return this.marks.put(libraryMark(library), Date.now(), KEPT_MS);
  }

  /** To be called after a write on an actor's behalf. If they were erased meanwhile, it calls `undo` and throws `Erased`. */
  async confirm({ library, user, receivedAt }: Actor, undo: () => Promise<unknown>): Promise<void> {
    const names = [libraryMark(library), ...(user === undefined ? [] : [userMark(user)])];
    const times = await Promise.all(names.map((name) => this.marks.get(name)));
    if (!times.some((at) => at !== undefined && at >= receivedAt)) return;
    await undo();
    throw new Erased();
  }

  /** `confirm` for what belongs to the library. A group's outlives the erasure of one of its members. */
  confirmLibrary(actor: Actor, undo: () => Promise<unknown>): Promise<void> {
    const isOwn = actor.user !== undefined && isLibraryOfUser(actor.library, actor.user);
    return this.confirm(isOwn ? actor : { ...actor, user: undefined }, undo);
  }
}
