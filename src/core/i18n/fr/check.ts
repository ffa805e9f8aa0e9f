import type english from "../en/check.js";
import type { Translated } from "../translated.js";

export default {
  unconfirmedMark: "(non confirmé)",
  leftOutMark: "(omis)",
  unconfirmedMeans:
    "Ce qui porte la mention {mark} n’a pas pu être confirmé dans les fichiers. Vérifiez-le avant de vous y fier.",
  goToPage: "Aller à la page",
  zoomIn: "Agrandir",
  zoomOut: "Réduire",
} satisfies Translated<typeof english>;
