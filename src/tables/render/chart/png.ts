import { createRequire } from "node:module";

/** Docent brings it along, since a slim container has no fonts. Scripts that it lacks come from the system's. */
export const FONT = "DejaVu Sans, sans-serif";
const FONT_FILES = ["DejaVuSans.ttf", "DejaVuSans-Bold.ttf"];

let fontsKnown: Promise<unknown> | undefined;

export async function pngOf(svg: string): Promise<Uint8Array> {
  const { default: sharp } = await import("sharp");
  // Drawing a text with a font file makes that font known to the whole process, and so to the SVG renderer.
  await (fontsKnown ??= Promise.all(
    FONT_FILES.map((file) => {
      const fontfile = createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${file}`);
      return sharp({ text: { text: "a", font: "DejaVu Sans", fontfile } })
        .png()
        .toBuffer();
    }),
  ));
  return sharp(Buffer.from(svg)).png().toBuffer();
}
