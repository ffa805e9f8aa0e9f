import { createRequire } from "node:module";
import type { Raster, Size } from "./raster.js";

/** The part of libheif that is used here. Its own wrapper prints to standard output when a file is damaged. */
interface Libheif {
  heif_context_alloc(): object;
  heif_context_read_from_memory(context: object, content: Uint8Array): { code: unknown };
  heif_js_context_get_primary_image_handle(context: object): { code?: unknown };
  heif_image_handle_get_width(handle: object): number;
  heif_image_handle_get_height(handle: object): number;
  heif_js_decode_image2(handle: object, colours: unknown, chroma: unknown): Decoded | Promise<Decoded>;
  heif_error_Ok: unknown;
  heif_colorspace_RGB: unknown;
  heif_chroma_interleaved_RGBA: unknown;
}

interface Decoded {
  channels?: (Size & { stride: number; data: Uint8Array })[];
}

/** WebAssembly's memory never shrinks, so each use has an instance of its own, which is collected with its pixels. */
async function withPrimaryImage<T>(
  content: Uint8Array,
  use: (heif: Libheif, handle: object) => T | Promise<T>,
): Promise<T> {
  const start = createRequire(import.meta.url)("libheif-js/libheif-wasm/libheif-bundle.js") as (
    options: object,
  ) => Libheif;
  const heif = start({ print: () => undefined, printErr: () => undefined });
  const context = heif.heif_context_alloc();
  const { code } = heif.heif_context_read_from_memory(context, content);
  const handle = code === heif.heif_error_Ok ? heif.heif_js_context_get_primary_image_handle(context) : { code };
  if (handle.code) throw new Error("The HEIF file has no picture.");
  return use(heif, handle);
}

/** The size of a HEIC photograph, from its headers. */
export const heifSize = (content: Uint8Array): Promise<Size> =>
  withPrimaryImage(content, (heif, handle) => ({
    width: heif.heif_image_handle_get_width(handle),
    height: heif.heif_image_handle_get_height(handle),
  }));

/** Its pixels, turned upright. The prebuilt sharp has no decoder for HEVC, in which phones compress them. */
export const decodeHeif = (content: Uint8Array): Promise<Raster> =>
  withPrimaryImage(content, async (heif, handle) => {
    const decoded = await heif.heif_js_decode_image2(
      handle,
      heif.heif_colorspace_RGB,
      heif.heif_chroma_interleaved_RGBA,
    );
    const plane = decoded.channels?.[0];
    if (!plane) throw new Error("The HEIF picture cannot be decoded.");
    const { width, height, stride } = plane;
    const data = new Uint8Array(width * height * 4);
    for (let row = 0; row < height; row++)
      data.set(plane.data.subarray(row * stride, row * stride + width * 4), row * width * 4);
    return { data, width, height, channels: 4 };
  });
