import type { Presented } from "../conversation/reply.js";
import type { Words } from "../core/i18n/words.js";
import { shorten } from "../core/markdown.js";
import { abstractOf } from "./abstract.js";

/** Teams refuses a message with more citations, or with a longer name. */
export const MAX_CITATIONS = 20;
const MAX_NAME_CHARS = 80;
/** Of a place's name in the text. */
export const MAX_SOURCE_CHARS = 120;

const ICONS = {
  PDF: ["pdf"],
  "Microsoft Word": ["doc", "docx", "docm", "dot", "dotx", "dotm", "rtf", "odt", "ott"],
  "Microsoft Excel": ["xls", "xlsx", "xlsm", "xlsb", "xlt", "xltx", "xltm", "csv", "tsv"],
  "Microsoft PowerPoint": ["ppt", "pptx", "pptm", "pps", "ppsx", "ppsm", "pot", "potx", "potm"],
  Image: ["png", "jpg", "jpeg", "tif", "tiff", "webp", "heic", "heif"],
  ZIP: ["zip"],
};

const iconOf = (file: string) =>
  Object.entries(ICONS).find(([, endings]) => endings.some((one) => file.toLowerCase().endsWith(`.${one}`)))?.[0] ??
  "Text";

export type Numbered = Presented["citations"][number] & { position: number };

/**
 * The message entity from which Teams draws the AI label and turns each `[n]` of the text into a reference.
 * A citation has no card of its own: Teams fails on one at the end of a stream.
 */
export function messageEntityOf(citations: Numbered[], words: Words) {
  return {
    type: "https://schema.org/Message",
    "@type": "Message",
    "@context": "https://schema.org",
    additionalType: ["AIGeneratedContent"],
    citation: citations.map((citation) => ({
      "@type": "Claim",
      position: citation.position,
      appearance: {
        "@type": "DigitalDocument",
        name: nameOf(citation, words),
        url: citation.url,
        abstract: abstractOf(citation),
        image: { "@type": "ImageObject", name: iconOf(citation.file) },
      },
    })),
  };
}

/** A long file name gives way to a page or a row, and a long heading to the file name. */
export function nameOf(place: Presented["closest"][number], words: Words, most = MAX_NAME_CHARS): string {
  const exact = place.page !== undefined || place.label !== undefined;
  const room = exact ? Math.max(most - words.spot(place).length - 2, most / 3) : most;
  return shorten(words.place({ ...place, file: shorten(place.file, Math.floor(room)) }), most);
}
