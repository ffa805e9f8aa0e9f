import { DocentError } from "../../core/errors.js";
import { allowanceOf } from "../read/limits.js";
import type { Reader } from "../reading.js";
import { docDocument } from "./doc/document.js";
import { WordFile } from "./doc/word-file.js";
import { readingOf } from "./story/document.js";

/** Reads the binary format of Word 97 to 2003, as [MS-DOC] describes it. Names in its folder follow that document. */
export const readDoc: Reader = (request) => {
  try {
    return readingOf(docDocument(new WordFile(request.content), allowanceOf(request)), request);
  } catch (error) {
    // An offset or a length that points outside its stream.
    if (!(error instanceof RangeError)) throw error;
    throw new DocentError("file", "It is a Word file that is damaged or cut short. Save it again and add that copy.");
  }
};
