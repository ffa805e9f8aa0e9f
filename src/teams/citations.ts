import type { Presented } from "../conversation/reply.js";
import type { Words } from "../core/i18n/words.js";
import { shorten } from "../core/markdown.js";

/** Teams refuses a message with more citations, or with a longer name or abstract. */
export const MAX_CITATIONS = 20;
const MAX_NAME_CHARS = 80;
const MAX_ABSTRACT_CHARS = 160;

const ICONS: [RegExp, string][] = [
  [/\.pdf$/i, "PDF"],
  [/\.do[ct][xm]?$/i, "Microsoft Word"],
  [/\.(xl[st][xmb]?|csv|tsv)$/i, "Microsoft Excel"],
  [/\.p(pt|ps|ot)[xm]?$/i, "Microsoft PowerPoint"],
  [/\.(png|jpe?g|tiff?)$/i, "Image"],
  [/\.zip$/i, "ZIP"],
];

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
        abstract: shorten(citation.quote.replace(/\s+/g, " "), MAX_ABSTRACT_CHARS),
        image: { "@type": "ImageObject", name: ICONS.find(([ending]) => ending.test(citation.file))?.[1] ?? "Text" },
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
