import type { Document } from "../../../core/document.js";
import { DocentError } from "../../../core/errors.js";
import { findFile } from "../../../core/file-name.js";
import { PhrasedError, Words } from "../../../core/i18n/words.js";
import { librariesOf } from "../../../core/scope.js";
import { FONT, pngOf } from "../chart/png.js";
import { findTable } from "../../query/find-table.js";
import { drawable } from "../wording.js";
import { groupsOf } from "./groups.js";
import { svgOfMap } from "./picture.js";
import { SEED, type Point } from "./project.js";
import { subjectOfPassages, subjectOfTable, type MapChoice, type MapSubject } from "./subjects.js";
import { vectorsOf, type EmbedOptions } from "../../query/nearest/vectors.js";
import { apart } from "../../worker/threads.js";
import type { TableAccess } from "../../parts.js";
import { MAP_POINTS } from "./sample.js";

export interface MapRequest extends EmbedOptions {
  library: string;
  /** A table, another file, or "library" for all the files. */
  name: string;
  /** A table's column, or for passages File, Section or Page. */
  color?: string;
  /** The language of the title, the description and the legend. English if left out. */
  language?: string;
  seed?: number;
  /** The most points to draw. */
  points?: number;
  /** Told how many points will be drawn, once the request has been found sound. */
  onStart?: (points: number) => Promise<void>;
}

export interface DrawnMap {
  png: Uint8Array;
  title: string;
  /** What was drawn, and whether it is a sample. */
  description: string;
  points: number;
  total: number;
  groups: { label: string; points: number }[];
  /** The files that it was made from. */
  sources: readonly Document[];
}

const WHOLE_LIBRARY = /^(the |my |our |this )?(library|(all )?(the |my )?(files|documents))$/i;

/** What a name stands for, or an `input` error. A table comes before a file's passages. */
export async function findMapped(tables: TableAccess, library: string, name: string) {
  const { catalog, index } = tables.parts.store;
  const visible = (await Promise.all(librariesOf({ library }).map((each) => catalog.visible([each])))).flat();
  const passagesOf = (title: string | undefined, files: typeof visible) => ({
    sources: files,
    subjectOf: (choice: MapChoice) => subjectOfPassages(index, title, files, choice),
  });
  if (WHOLE_LIBRARY.test(name)) return passagesOf(undefined, visible);
  const [outlines, file] = [await tables.outlines(visible), findFile(visible, name)];
  if (
    file &&
    !outlines.some(({ kind, sources }) => kind === "sheet" && sources.some(({ id }) => id === file.id)) &&
    !outlines.some((table) => table.name === name)
  )
    return passagesOf(file.file, [file]);
  const outline = findTable(outlines, name);
  return {
    sources: outline.sources,
    subjectOf: async (choice: MapChoice) => subjectOfTable(await tables.read(outline), choice),
  };
}

const SHARES = {
  rows: { sample: "mapSampleOfRows", some: "mapSomeRows", all: "mapAllRows" },
  passages: { sample: "mapSampleOfPassages", some: "mapSomePassages", all: "mapAllPassages" },
} as const;

const nameOf = (words: Words, { name }: MapSubject) => name ?? words.plain("mapLibrary");

function described(words: Words, { texts, total, blank, noun, read }: MapSubject): string {
  const share = texts.length < total - blank ? "sample" : blank > 0 ? "some" : "all";
  const points = words.plain(SHARES[noun][share], { drawn: texts.length, total });
  const drawn = words.plain(read.length > 0 ? "mapPlacedBy" : "mapDrawn", { points, columns: read.join(", ") });
  return blank > 0 ? `${drawn} ${words.plain("mapBlank", { count: String(blank) })}` : drawn;
}

function captionsOf(words: Words, subject: MapSubject) {
  return {
    title: words.plain("mapTitle", { subject: nameOf(words, subject) }),
    subtitle: described(words, subject),
    groups: groupsOf(subject.colour, subject.cells, words),
  };
}

/** Draws rows or passages in a plane, with those of similar meaning near each other. */
export async function drawMap(tables: TableAccess, request: MapRequest): Promise<DrawnMap> {
  const { library, name, color, seed = SEED, points: most = MAP_POINTS.usual, signal } = request;
  const words = new Words(request.language);
  const { sources, subjectOf } = await findMapped(tables, library, name);
  const subject = await subjectOf({ color, seed, most });
  if (subject.texts.length < MAP_POINTS.least)
    throw new PhrasedError("input", subject.noun === "rows" ? "mapFewRows" : "mapFewPassages", {
      least: MAP_POINTS.least,
      subject: nameOf(words, subject),
      count: subject.texts.length,
    });
  await request.onStart?.(subject.texts.length);
  // Copies of one text would be each other's nearest, and drift away from everything else.
  const distinct = [...new Set(subject.texts)];
  const vectors = await vectorsOf(tables.parts.embedders[0], distinct, request).catch((error: unknown) => {
    throw error instanceof DocentError
      ? new PhrasedError(error.kind, "mapNoEmbedder", { cause: error.message })
      : error;
  });
  const places = await apart("project", [vectors, seed], signal);
  const points = subject.texts.map((text): Point => places[distinct.indexOf(text)] ?? [0, 0]);
  const picture = { ...captionsOf(drawable(words), subject), legendTitle: subject.colour.name, points };
  const { title, subtitle, groups } = captionsOf(words, subject);
  return {
    png: await pngOf(svgOfMap(picture, FONT, drawable(words))),
    title: words.plain("mapColouredBy", { title, column: subject.colour.name }),
    description: subtitle,
    ...{ points: points.length, total: subject.total, sources },
    groups: groups.map(({ label, members }) => ({ label, points: members.length })),
  };
}
