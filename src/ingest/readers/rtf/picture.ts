import { createHash } from "node:crypto";
import type { Block } from "../../../core/page.js";
import { pictureBlock } from "../pictures/picture.js";
import type { Destination } from "./destination.js";

const TWIPS_PER_POINT = 20;

/** The destination of \pict, whose data is written in hexadecimal or follows \bin. */
export function pictureDestination(use: (picture: Block) => void): Destination {
  const values = new Map<string, number | undefined>();
  const pieces: Buffer[] = [];
  let isHex = true;
  const points = (goal: string, scale: string) =>
    ((values.get(goal) ?? 0) * (values.get(scale) ?? 100)) / 100 / TWIPS_PER_POINT;
  return {
    control: (word, value) => values.set(word, value),
    data(bytes, isBinary) {
      if (isBinary) [pieces.length, isHex] = [0, false];
      if (isBinary || isHex) pieces.push(bytes);
    },
    close() {
      const data = Buffer.concat(pieces);
      const shown = { width: points("picwgoal", "picscalex"), height: points("pichgoal", "picscaley") };
      const unpack = () =>
        Promise.resolve(isHex ? Buffer.from(data.toString("latin1").replaceAll(" ", ""), "hex") : data);
      const name =
        createHash("sha256").update(data).digest("hex") +
        (values.has("emfblip") || values.has("wmetafile") ? ".emf" : "");
      if (data.length > 0) use(pictureBlock({ name, unpack, ...(shown.width > 0 && shown.height > 0 && { shown }) }));
    },
  };
}
