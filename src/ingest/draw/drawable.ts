import { formatByName, FORMATS } from "../readers/formats.js";
import { isPicture } from "../readers/ocr/picture-file.js";

/** PDFium looks this far for the header. */
const HEAD_BYTES = 1024;

/** A ZIP that stores a PDF without packing it has that PDF's header near its own start. */
const isPdf = (content: Uint8Array) =>
  /^(\xEF\xBB\xBF)?[\s\0]*%PDF-|^(?!PK)[^]*%PDF-\d\.\d[^]*\d obj\b/.test(
    String.fromCharCode(...content.subarray(0, HEAD_BYTES)),
  );

export const isDrawable = (content: Uint8Array) => isPicture(content) || isPdf(content);

/** Whether a page's label ends in the name of a PDF or a picture. The second file of one name has "(2)" after it. */
export const namesDrawable = (label: string) =>
  [label, label.slice(0, label.lastIndexOf(" ("))]
    .map(formatByName)
    .some((format) => format === FORMATS.pdf || format === FORMATS.image);
