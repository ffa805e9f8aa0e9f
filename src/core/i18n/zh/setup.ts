import type english from "../en/setup.js";
import type { Translated } from "../translated.js";

export default {} satisfies Translated<typeof english>;
