import type english from "../en/sheets.js";
import type { Translated } from "../translated.js";

export default {} satisfies Translated<typeof english>;
