import type english from "../en/check.js";
import type { Translated } from "../translated.js";

export default {
  unconfirmedMark: "（未经证实）",
  leftOutMark: "（已略去）",
  unconfirmedMeans: "标有{mark}的内容未能在文件中得到证实，请核实后再使用。",
  goToPage: "转到页面",
  zoomIn: "放大",
  zoomOut: "缩小",
} satisfies Translated<typeof english>;
