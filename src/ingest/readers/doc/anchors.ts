import type { NoteKind } from "../story/story.js";
import { entriesOf, xstAt, type Range, type StoryName, type Structure, type WordFile } from "./word-file.js";

/** Where each kind of note has its marks, with the size of a mark's data, and its texts. */
const NOTES: [NoteKind, StoryName, marks: Structure, markBytes: number, texts: Structure][] = [
  ["footnote", "footnotes", "PlcffndRef", 2, "PlcffndTxt"],
  ["endnote", "endnotes", "PlcfendRef", 2, "PlcfendTxt"],
  ["comment", "comments", "PlcfandRef", 30, "PlcfandTxt"],
];
/** The first stories among the headers are the lines that part footnotes from the text. */
const SEPARATORS = 6;

export interface Note extends Range {
  kind: NoteKind;
  author?: string;
}

/** The stretches into which a structure cuts a story. */
function partsOf(file: WordFile, name: StoryName, structure: Structure, dataBytes = 0) {
  const story = file.story(name);
  const within = (position: number) => Math.min(story.start + position, story.end);
  return entriesOf(file.structure(structure), dataBytes).map(({ start, end, data }) => ({
    start: within(start),
    end: within(end),
    data,
  }));
}

/** Footnotes, endnotes and comments, by the position of their marks. */
export function notesOf(file: WordFile): Map<number, Note> {
  const [owners, authors] = [file.structure("GrpXstAtnOwners"), [] as string[]];
  for (let at = 0; at + 2 <= owners.length;) [authors[authors.length], at] = xstAt(owners, at);
  const notes = new Map<number, Note>();
  for (const [kind, story, marks, markBytes, texts] of NOTES) {
    const parts = partsOf(file, story, texts);
    for (const [at, { start, data }] of entriesOf(file.structure(marks), markBytes).entries()) {
      const part = parts[at];
      if (part)
        notes.set(start, { ...part, kind, author: kind === "comment" ? authors[data.readUInt16LE(20)] : undefined });
    }
  }
  return notes;
}

/** The anchors of floating shapes by their position. Each starts with its shape's id. */
export const shapesOf = (file: WordFile): Map<number, Buffer> =>
  new Map(entriesOf(file.structure("PlcSpaMom"), 26).map(({ start, data }) => [start, data]));

/** The text boxes in use, with the id of each one's shape. The last entry is a spare. */
export const boxesOf = (file: WordFile): (Range & { shape: number })[] =>
  partsOf(file, "boxes", "PlcftxbxTxt", 22)
    .slice(0, -1)
    .filter(({ data }) => data.readUInt16LE(8) === 0)
    .map(({ start, end, data }) => ({ start, end, shape: data.readUInt32LE(14) }));

export const marginsOf = (file: WordFile): Range[] => [
  ...partsOf(file, "headers", "PlcfHdd").slice(SEPARATORS),
  file.story("headerBoxes"),
];
