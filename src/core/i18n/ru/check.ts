import type english from "../en/check.js";
import type { Translated } from "../translated.js";

export default {
  unconfirmedMark: "(не подтверждено)",
  leftOutMark: "(пропущено)",
  unconfirmedMeans:
    "Текст с пометкой {mark} не удалось подтвердить по файлам. Проверьте его, прежде чем на него полагаться.",
  goToPage: "Перейти к странице",
  zoomIn: "Увеличить",
  zoomOut: "Уменьшить",
} satisfies Translated<typeof english>;
