import type english from "../en/check.js";
import type { Translated } from "../translated.js";

export default {
  unconfirmedMark: "(sin confirmar)",
  leftOutMark: "(omitido)",
  unconfirmedMeans:
    "Lo marcado con {mark} no se pudo confirmar en los archivos. Conviene comprobarlo antes de darlo por cierto.",
  goToPage: "Ir a la página",
  zoomIn: "Ampliar",
  zoomOut: "Reducir",
} satisfies Translated<typeof english>;
