import { diffWords } from "diff";
import type { Document } from "../../core/document.js";
import type { AnswerContext } from "../context.js";
import { changesBetween, type Change } from "../diff.js";
import type { Excerpt } from "../excerpt.js";
import { bodyOf, MOST_READ } from "../passages.js";
import { charsOf, startOf } from "./extent.js";

/** Two files are versions of one text if this share of the shorter one's sentences stands in both. */
const LEAST_SHARED = 0.2;
/** The most that one side of a change shows. */
const SIDE_CHARS = 350;
/** For a change's labels and citations. */
const LABEL_CHARS = 50;
/** Past this, lining up two texts word by word takes long and shows little. */
const MOST_WORD_EDITS = 200;

/** It keeps a figure such as 1,500 in one piece. */
const WORDS = new Intl.Segmenter("en", { granularity: "word" });

/** Writes how two versions of a text differ. Returns false if the files are no such versions. */
export async function writeChanges(
  context: AnswerContext,
  files: [Document, Document],
  room: number,
): Promise<boolean> {
  const { ports, draft, notices, words } = context;
  if (files.some(({ passages }) => passages > MOST_READ)) return false;
  const [before = [], after = []] = await Promise.all(files.map((file) => bodyOf(ports.index, file)));
  const changes = changesBetween(before, after);
  const kept = before.length - (changes ?? []).flatMap(({ removed }) => removed).length;
  if (!changes || kept < LEAST_SHARED * Math.min(before.length, after.length)) return false;

  const names = { old: files[0].file, new: files[1].file };
  draft.add(words.plain(changes.length > 0 ? "changesBetween" : "sameText", { ...names, count: changes.length }));
  const shown = largestOf(changes, room);
  let section: string | undefined;
  for (const change of shown) {
    if (change.section && change.section !== section)
      draft.addWritten({ text: change.section, heading: 3, opens: "paragraph" }, []);
    section = change.section;
    writeChange(context, change);
  }
  if (shown.length < changes.length)
    notices.add(words.plain("largestChanges", { count: shown.length, total: changes.length }));
  return true;
}

const textOf = (excerpts: readonly Excerpt[]) => excerpts.map(({ text }) => text).join(" ");

function wordChangesOf({ removed, added }: Change) {
  const [old, fresh] = [textOf(removed), textOf(added)];
  return diffWords(old, fresh, { maxEditLength: MOST_WORD_EDITS, intlSegmenter: WORDS });
}

/** Where not all fit, a changed figure goes first, and then the longer changes. They stay in the file's order. */
function largestOf(changes: readonly Change[], room: number): Change[] {
  const sized = changes.map((change) => {
    const runs = wordChangesOf(change)?.filter(({ added, removed }) => added || removed);
    const changed = runs?.map(({ value }) => value).join(" ") ?? textOf([...change.removed, ...change.added]);
    const isFigure = changed.length < LABEL_CHARS && /(?<![\d.])\d+(?![.\d])|\d,\d/.test(changed);
    const chars = charsOf(startOf(change.removed, SIDE_CHARS)) + charsOf(startOf(change.added, SIDE_CHARS));
    return { change, worth: isFigure ? Infinity : changed.length, chars: chars + change.section.length + LABEL_CHARS };
  });
  const chosen = sized
    .toSorted((a, b) => b.worth - a.worth || 0)
    .filter(({ chars }) => chars <= room && (room -= chars) >= 0);
  return sized.filter((each) => chosen.includes(each)).map(({ change }) => change);
}

function writeChange({ draft, words }: AnswerContext, { removed, added, section }: Change): void {
  const [old, fresh] = [startOf(removed, SIDE_CHARS), startOf(added, SIDE_CHARS)];
  const isReworded = old.length > 0 && fresh.length > 0;
  const runs = isReworded ? wordChangesOf({ removed: old, added: fresh, section }) : undefined;
  const sides = [
    { shown: old, all: removed, label: isReworded ? "textBefore" : "textRemoved", own: "removed" },
    { shown: fresh, all: added, label: isReworded ? "textAfter" : "textAdded", own: "added" },
  ] as const;
  for (const { shown, all, label, own } of sides.filter((side) => side.shown.length > 0)) {
    const lead = `${words.plain(label)} `;
    const text = lead + textOf(shown) + (shown.length < all.length ? " …" : "");
    const emphasis: [number, number][] = [];
    let at = lead.length;
    for (const run of runs?.filter((each) => each[own] || !(each.added || each.removed)) ?? []) {
      const start = text.indexOf(run.value.trim(), at);
      if (start < 0) continue;
      at = start + run.value.trim().length;
      if (run[own]) emphasis.push([start, at]);
    }
    draft.addWritten({ text, emphasis, opens: { marker: "•", depth: 0 } }, shown);
  }
}
