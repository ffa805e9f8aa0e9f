import { allowanceOf } from "../read/limits.js";
import type { Reader } from "../reading.js";
import { bufferOf, decodeText, wideEncodingOf } from "./decode.js";
import { rtfDocument } from "./rtf/document.js";
import { readingOf } from "./story/document.js";

export const readRtf: Reader = (request) => {
  const bytes = bufferOf(request.content);
  // A script or a text editor may have saved it in UTF-16.
  const narrow = bytes.subarray(0, 4).includes(0) && wideEncodingOf(bytes) ? Buffer.from(decodeText(bytes)) : bytes;
  return readingOf(rtfDocument(narrow, allowanceOf(request)), request);
};
