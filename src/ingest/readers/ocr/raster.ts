import type { Sharp } from "sharp";

/** A picture as bytes, row by row: one for each pixel where it is grey, four where it has colour. */
export interface Raster {
  data: Uint8Array;
  width: number;
  height: number;
  channels: 1 | 4;
}

export interface Size {
  width: number;
  height: number;
}

/** Chooses the size at which a page or picture is drawn, given its natural size. */
export type Sizer = (natural: Size) => Size;

export const scaled = ({ width, height }: Size, scale: number): Size => ({
  width: Math.max(1, Math.round(width * scale)),
  height: Math.max(1, Math.round(height * scale)),
});

/** The picture library, which loads on first use. It keeps no cache, so nothing of a file outlives its reading. */
export async function loadSharp() {
  const { default: sharp } = await import("sharp");
  sharp.cache(false);
  return sharp;
}

export async function greyOf(picture: Sharp): Promise<Raster> {
  const { data, info } = await picture.greyscale().extractChannel(0).raw().toBuffer({ resolveWithObject: true });
  return { data, width: info.width, height: info.height, channels: 1 };
}

export async function editing({ data, ...raw }: Raster): Promise<Sharp> {
  return (await loadSharp())(data, { raw });
}
