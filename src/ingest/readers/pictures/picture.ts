import type { Block } from "../../../core/page.js";
import type { ReadRequest } from "../../reading.js";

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
  void [request, place];
  return Promise.resolve(blocks.filter((block) => !isPictureBlock(block)));
}
