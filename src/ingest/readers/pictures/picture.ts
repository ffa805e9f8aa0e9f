import { createHash } from "node:crypto";
import { DocentError } from "../../../core/errors.js";
import type { Block } from "../../../core/page.js";
import type { ReadRequest } from "../../reading.js";
import { isLargeEnough, placeIn } from "./pictures.js";

const DRAWINGS = [".emf", ".wmf", ".emz", ".wmz"];
const MAX_HEADING_CHARS = 60;

/** A picture in a document, which may show text. */
export interface Picture {
  /** Its path in the file, or any name that is the same wherever the file shows this picture. */
  name: string;
  /** Its file, in any format. It is asked for only if the picture is large enough to matter. */
  unpack(): Promise<Uint8Array>;
  /** The size at which it is shown, in points. */
  shown?: { width: number; height: number };
  /** The share of each side that is cut off, from 0 to 1. */
  crop?: { left: number; top: number; right: number; bottom: number };
}

type PictureBlock = Block & { picture: Picture };

/** Holds a picture's place among a reader's blocks. Its text is Unicode's object replacement character. */
export const pictureBlock = (picture: Picture): PictureBlock => ({ kind: "paragraph", text: "\uFFFC", picture });

export const isPictureBlock = (block: Block): block is PictureBlock => "picture" in block;

/**
 * Puts the text of each picture in its place, or nothing where it has none or its turn has not come.
 * `place` says in a notice where the blocks are, such as "slide 3".
 */
export async function withPicturesRead(blocks: Block[], request: ReadRequest, place?: string): Promise<Block[]> {
  const read: Block[] = [];
  let heading: string | undefined;
  for (const block of blocks) {
    if (block.kind === "heading") heading = `under "${Array.from(block.text).slice(0, MAX_HEADING_CHARS).join("")}"`;
    if (!isPictureBlock(block)) read.push(block);
    else read.push(...(await blocksOf(block.picture, request, placeIn(request, place ?? heading))));
  }
  return read;
}

async function blocksOf(picture: Picture, { content: file, pictures }: ReadRequest, place?: string): Promise<Block[]> {
  const { name, shown, crop } = picture;
  if (!pictures || (shown && !isLargeEnough(shown)) || !pictures.isNew(file, JSON.stringify([name, crop]))) return [];
  const missed = (cause: "drawing" | "unopened") => {
    pictures.miss(cause, place);
    return [];
  };
  if (DRAWINGS.some((ending) => name.toLowerCase().endsWith(ending))) return missed("drawing");
  if (pictures.leaves()) return [];
  const { isDrawing, openPicture } = await import("./open-picture.js");
  try {
    const content = await picture.unpack();
    // Some programs store a picture anew each time that it is shown.
    if (!pictures.isNew(file, JSON.stringify([createHash("sha256").update(content).digest("base64"), crop]))) return [];
    if (isDrawing(content)) return missed("drawing");
    return (await pictures.read(await openPicture(content, crop), place))?.blocks ?? [];
  } catch (error) {
    if (!(error instanceof DocentError && error.kind === "file")) throw error;
    return missed("unopened");
  }
}
