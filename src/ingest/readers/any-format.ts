import type { Reader } from "../reading.js";
import { identify } from "./identify.js";

/** Reads a file with the reader of its format. Archives and mails call back here for the files inside them. */
export const readAnyFormat: Reader = async (request) => {
  const read = await (await identify(request)).load();
  return read(request, readAnyFormat);
};
