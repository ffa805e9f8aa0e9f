import type { Words } from "../core/i18n/words.js";
import { SHARED } from "../core/scope.js";
import type { Docent } from "../docent.js";
import type { VisibleFiles } from "./reply.js";

export async function filesOf(docent: Docent, library: string): Promise<VisibleFiles> {
  const [own, shared] = await Promise.all([docent.list(library), docent.list(SHARED)]);
  return { own, shared };
}

export const headingOf = (words: Words, { own }: VisibleFiles) =>
  own.length > 0 ? words.line("filesHere", { count: own.length }) : words.line("noFiles");

export const sharedLinesOf = (words: Words, { shared }: VisibleFiles) =>
  shared.length > 0 ? [words.line("sharedToo", { count: shared.length })] : [];
