import type english from "../en/tables.js";
import type { Translated } from "../translated.js";

export default {} satisfies Translated<typeof english>;
