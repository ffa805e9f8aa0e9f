import type { Libraries } from "./libraries.js";

/** Moves who added each file from the records of format 1 into the catalog: for one library, or for all. */
export async function migrateUploaders(libraries: Libraries, library?: string): Promise<void> {
  const { uploaders } = libraries.stores.byLibrary;
  const { catalog } = libraries.ports.store;
  for (const { folder, name, value } of await (library === undefined
    ? uploaders.listAll()
    : uploaders.in(library).list())) {
    for (const { id, addedBy } of await catalog.versions(library ?? folder, value.file)) {
      if (addedBy === undefined && value.user !== undefined) await catalog.record(id, { addedBy: value.user });
    }
    await uploaders.in(library ?? folder).delete(name);
  }
}
