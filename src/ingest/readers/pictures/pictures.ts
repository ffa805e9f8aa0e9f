import type { OcrSettings } from "../ocr/languages.js";
import type { Size } from "../ocr/raster.js";
import type { Scanner } from "../ocr/scanner.js";
import type { Drawable } from "./glance.js";
import type { PictureText } from "./picture-text.js";

/** Recognising one takes a second or two. */
export const MAX_PICTURES = 200;
/** In points. A picture that is shown smaller is an icon, a logo or a line. */
const MIN_SIDES = { longer: 80, shorter: 9 };
const MAX_PLACES_NAMED = 8;

const CAUSES = {
  drawing: "EMF and WMF drawings cannot be read. Paste a screenshot instead, or add the file as a PDF.",
  unopened: "The format is unknown, or the picture is damaged or too large. Paste it again as PNG or JPEG.",
  illegible: "The text is too small or blurred, or in a language that text recognition is not set up for.",
  tooMany: `Only ${MAX_PICTURES} pictures of text are read in one file. Split it into smaller files and add those.`,
};

export const isLargeEnough = ({ width, height }: Size) =>
  Math.max(width, height) >= MIN_SIDES.longer && Math.min(width, height) >= MIN_SIDES.shorter;

/** Reads the pictures of one file, and of the files inside it, or only counts them. It must be closed. */
export class Pictures {
  private counts = { left: 0, read: 0 };
  private recognised = 0;
  private scanner?: Scanner;
  private readonly seen = new WeakMap<Uint8Array, Set<string>>();
  private readonly missed = new Map<keyof typeof CAUSES, (string | undefined)[]>();

  constructor(private readonly request: { ocr?: OcrSettings; picturesLater?: boolean; onProgress?: () => void }) {}

  /** Whether a picture is to wait for the second reading. It is counted if so. */
  leaves(): boolean {
    if (this.request.picturesLater) this.counts.left++;
    return this.request.picturesLater ?? false;
  }

  /** A picture that a file shows again and again is read where it first stands. */
  isNew(file: Uint8Array, name: string): boolean {
    const names = this.seen.get(file) ?? new Set();
    this.seen.set(file, names);
    return names.size < names.add(name).size;
  }

  /** A picture's text, with the places of its words. Nothing for a logo or a photograph. */
  async read(picture: Drawable, place?: string): Promise<PictureText | undefined> {
    const { ocr, onProgress } = this.request;
    onProgress?.();
    const glance = await (await import("./glance.js")).glanceAt(picture);
    if (!glance) return undefined;
    if (++this.recognised > MAX_PICTURES) {
      this.miss("tooMany", place);
      return undefined;
    }
    this.scanner ??= new (await import("../ocr/scanner.js")).Scanner(ocr);
    const { text, isWhole } = await (await import("./picture-text.js")).textOfPicture(glance, this.scanner);
    if (!isWhole) this.miss("illegible", place);
    if (text) this.counts.read++;
    return text;
  }

  miss(cause: keyof typeof CAUSES, place?: string): void {
    const places = this.missed.get(cause) ?? [];
    this.missed.set(cause, places);
    places.push(place);
  }

  /** What has been counted since this was last called. */
  takeCounts(): { pictures?: { left: number; read: number } } {
    const pictures = this.counts;
    this.counts = { left: 0, read: 0 };
    return pictures.left + pictures.read > 0 ? { pictures } : {};
  }

  /** One for each reason why pictures were not read. */
  notices(): string[] {
    return [...this.missed].map(([cause, all]) => {
      const places = [...new Set(all.flatMap((place) => place ?? []))];
      const more = places.length > MAX_PLACES_NAMED ? ` and ${places.length - MAX_PLACES_NAMED} more places` : "";
      const where = places.length > 0 ? ` (${places.slice(0, MAX_PLACES_NAMED).join("; ")}${more})` : "";
      const which = all.length === 1 ? `A picture${where} was` : `${all.length} pictures${where} were`;
      return `${which} not read${cause === "illegible" ? " in full" : ""}. ${CAUSES[cause]}`;
    });
  }

  async close(): Promise<void> {
    await this.scanner?.close();
  }
}

/** Where a picture is, for a notice. Inside an archive or a mail, that begins with its file. */
export const placeIn = ({ file, depth }: { file: string; depth?: number }, place?: string): string | undefined =>
  [depth ? file : undefined, place].filter(Boolean).join(", ") || undefined;
