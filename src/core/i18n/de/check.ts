import type english from "../en/check.js";
import type { Translated } from "../translated.js";

export default {
  unconfirmedMark: "(unbestätigt)",
  leftOutMark: "(ausgelassen)",
  unconfirmedMeans:
    "Was mit {mark} markiert ist, ließ sich in den Dateien nicht bestätigen. Prüfen Sie es, bevor Sie sich darauf verlassen.",
  goToPage: "Zu Seite springen",
  zoomIn: "Vergrößern",
  zoomOut: "Verkleinern",
} satisfies Translated<typeof english>;
