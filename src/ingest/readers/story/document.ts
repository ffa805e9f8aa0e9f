import type { Block } from "../../../core/page.js";
import type { Reading, ReadRequest } from "../../reading.js";
import { marginBlocks } from "../paragraph.js";
import { isPictureBlock, withPicturesRead } from "../pictures/picture.js";

/** What a word processor's file holds. */
export interface TextDocument {
  blocks: Block[];
  /** The lines of its headers and footers. */
  margins: Block[];
  /** The paragraph in the style Title, and the title in the file's properties. */
  title?: string;
  stated?: string;
  /** How many embedded objects could not be opened. */
  unreadObjects: number;
  notices?: string[];
}

export async function readingOf(document: TextDocument, request: ReadRequest): Promise<Reading> {
  const { title, stated, unreadObjects: count, notices = [] } = document;
  const blocks = await withPicturesRead(document.blocks, request);
  const margins = marginBlocks(document.margins.filter((block) => !isPictureBlock(block)));
  const opening = blocks[0]?.kind === "heading" ? blocks[0].text : undefined;
  const objects =
    count === 1 ? "An embedded object, such as a sheet, was" : `${count} embedded objects, such as sheets, were`;
  return {
    title: title ?? opening ?? stated,
    totalPages: 0,
    pages: [{ blocks: [...margins, ...blocks] }],
    notices: count > 0 ? [...notices, `${objects} not read. Save the file as .docx or PDF and add that.`] : notices,
  };
}
