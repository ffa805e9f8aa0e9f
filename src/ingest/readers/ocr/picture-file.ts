import type { Sharp } from "sharp";
import { DocentError } from "../../../core/errors.js";
import { PICTURE_SIGNATURE } from "../picture-signature.js";
import { decodeHeif, heifSize } from "./heif.js";
import { editing, greyOf, loadSharp, type Raster, type Size, type Sizer } from "./raster.js";

/** Above a 108-megapixel phone photograph and an A2 sheet at 600 dpi. */
export const MAX_PIXELS = 150_000_000;

/** Pixels a side: enough to tell how light a picture is. */
const THUMBNAIL = 64;
/** Lettering lighter than this share of white is meant for a dark ground. */
const LIGHT = 0.7;

/** Enough for the list of brands in a HEIC file. */
const HEAD_BYTES = 64;
const DAMAGED = "It is a damaged picture that cannot be opened. Save it again as PNG or JPEG and add that copy.";

const headOf = (content: Uint8Array) => String.fromCharCode(...content.subarray(0, HEAD_BYTES));
const isHeif = (content: Uint8Array) => headOf(content).startsWith("ftyp", 4);

export const isPicture = (content: Uint8Array): boolean => PICTURE_SIGNATURE.test(headOf(content));

function checkPixels(width: number, height: number): void {
  if (width * height <= MAX_PIXELS) return;
  throw new DocentError(
    "file",
    `It is ${width} by ${height} pixels, more than the limit of ${MAX_PIXELS / 1e6} million for one picture. ` +
      "Save a smaller copy and add that.",
  );
}

/** A PNG, JPEG, TIFF, WebP or HEIC file. Sizes come from its headers, so one that is too large is never decoded. */
export class PictureFile {
  readonly badPages = new Set<number>();
  private decoded?: Promise<Raster>;

  private constructor(
    private readonly content: Uint8Array,
    readonly pageCount: number,
  ) {}

  static async open(content: Uint8Array): Promise<PictureFile> {
    const sharp = await loadSharp();
    const read = (): Promise<Size & { format?: string; pages?: number }> =>
      isHeif(content) ? heifSize(content) : sharp(content, { limitInputPixels: false }).metadata();
    const header = isPicture(content) ? await read().catch(() => undefined) : undefined;
    if (!header) throw new DocentError("file", DAMAGED);
    checkPixels(header.width, header.height);
    return new PictureFile(content, header.format === "tiff" ? (header.pages ?? 1) : 1);
  }

  /** A page, counted from 1, turned as its EXIF data says and laid on a background. None if it cannot be decoded. */
  async draw(number: number, sizer: Sizer, channels: Raster["channels"]): Promise<Raster | undefined> {
    const sharp = await loadSharp();
    const open = async () =>
      isHeif(this.content)
        ? editing(await (this.decoded ??= decodeHeif(this.content)))
        : sharp(this.content, {
            page: number - 1,
            autoOrient: true,
            limitInputPixels: MAX_PIXELS,
            failOn: "truncated",
          });
    try {
      const { autoOrient, hasAlpha } = await (await open()).metadata();
      const size = sizer(autoOrient);
      const background = hasAlpha && (await isLightOnClear(await open())) ? "black" : "white";
      const picture = (await open()).flatten({ background }).resize({ ...size, fit: "fill" });
      if (channels === 1) return await greyOf(picture);
      return {
        ...size,
        channels,
        data: await picture.toColourspace("srgb").ensureAlpha().raw({ depth: "uchar" }).toBuffer(),
      };
    } catch {
      this.badPages.add(number);
      if (this.badPages.size === this.pageCount) throw new DocentError("file", DAMAGED);
      return undefined;
    }
  }
}

/** Whether a picture has light lettering on a transparent background, which would vanish if laid on white. */
async function isLightOnClear(picture: Sharp): Promise<boolean> {
  const small = picture.resize(THUMBNAIL, THUMBNAIL, { fit: "fill" }).toColourspace("srgb");
  const pixels = await small.raw({ depth: "uchar" }).toBuffer();
  let [cover, light] = [0, 0];
  for (let at = 0; at < pixels.length; at += 4) {
    const alpha = (pixels[at + 3] ?? 0) / 255;
    cover += alpha;
    light += (alpha * (pixels[at + 1] ?? 0)) / 255;
  }
  return cover < THUMBNAIL ** 2 / 2 && light > cover * LIGHT;
}
