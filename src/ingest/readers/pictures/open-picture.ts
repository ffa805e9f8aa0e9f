import { DocentError } from "../../../core/errors.js";
import { MAX_PIXELS, PictureFile } from "../ocr/picture-file.js";
import { editing, greyOf, loadSharp, type Sizer } from "../ocr/raster.js";
import type { Drawable } from "./glance.js";
import type { Box } from "../pdf/pieces.js";

const startsWith = (content: Uint8Array, text: string, at = 0) =>
  String.fromCharCode(...content.subarray(at, at + text.length)) === text;

/** An EMF or a WMF, by its header. */
export const isDrawing = (content: Uint8Array) =>
  startsWith(content, " EMF", 40) || startsWith(content, "\xD7\xCD\xC6\x9A") || startsWith(content, "\x01\0\x09\0");

/** A GIF's first frame as a PNG, and any other picture as it is. */
async function stillOf(content: Uint8Array): Promise<Uint8Array> {
  if (!startsWith(content, "GIF8")) return content;
  const frame = (await loadSharp())(content, { limitInputPixels: MAX_PIXELS }).png({ compressionLevel: 1 });
  return frame.toBuffer().catch(() => content);
}

/** The part of a picture that its document shows. It throws a `DocentError` of kind `file` if that cannot be decoded. */
export async function openPicture(content: Uint8Array, crop?: Box): Promise<Drawable> {
  const file = await PictureFile.open(await stillOf(content));
  // A negative share pads the picture.
  const [left = 0, top = 0, right = 0, bottom = 0] = [crop?.left, crop?.top, crop?.right, crop?.bottom].map((share) =>
    Math.max(0, share || 0),
  );
  return {
    async draw(sizer: Sizer) {
      if (left + right >= 1 || top + bottom >= 1) return undefined;
      const whole = await file.draw(1, sizer, 1);
      if (!whole) throw new DocentError("file", "It is a damaged picture.");
      if (left + top + right + bottom === 0) return whole;
      const [x, y] = [Math.floor(whole.width * left), Math.floor(whole.height * top)];
      const [width, height] = [Math.ceil(whole.width * (1 - right)) - x, Math.ceil(whole.height * (1 - bottom)) - y];
      return greyOf((await editing(whole)).extract({ left: x, top: y, width, height }));
    },
  };
}
