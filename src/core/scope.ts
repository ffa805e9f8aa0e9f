/** The library that the operator fills and every question searches. */
export const SHARED = "shared";

/** Where a question is asked. */
export interface Scope {
  /** The asker's own library: a user's, a group chat's, a channel's, or `shared`. */
  library: string;
  /** Names of the files to keep to. Without it, every file of the libraries counts. */
  within?: readonly string[];
  /** Names of files to leave out. */
  except?: readonly string[];
  /** Leaves the shared library out. */
  alone?: boolean;
}

const escaped = (part: string) => part.replace(/[%/]/g, encodeURIComponent);

/** The name of a user's, a group chat's or a channel's library. */
export const libraryName = (tenant: string | undefined, kind: "user" | "chat" | "channel", id: string) =>
  [tenant ?? "local", kind, id].map(escaped).join("/");

export const isLibraryOfUser = (library: string, user: string) =>
  library.toLowerCase().endsWith(`/user/${escaped(user)}`.toLowerCase());

export function librariesOf({ library, alone }: Scope): string[] {
  return alone || library === SHARED ? [library] : [library, SHARED];
}
