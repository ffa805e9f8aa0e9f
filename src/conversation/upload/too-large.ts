import { NotTaken } from "../../core/i18n/words.js";
import { MAX_FILE_BYTES } from "../../core/limits.js";

export const tooLarge = (maxBytes = MAX_FILE_BYTES) =>
  new NotTaken("tooLarge", { count: Math.ceil(maxBytes / 2 ** 20) });
