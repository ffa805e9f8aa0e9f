import type english from "../en/check.js";
import type { Translated } from "../translated.js";

export default {
  unconfirmedMark: "(غير مؤكد)",
  leftOutMark: "(محذوف)",
  unconfirmedMeans: "ما يحمل العلامة {mark} تعذّر تأكيده من الملفات. تحقّق منه قبل الاعتماد عليه.",
  goToPage: "الانتقال إلى الصفحة",
  zoomIn: "تكبير",
  zoomOut: "تصغير",
} satisfies Translated<typeof english>;
