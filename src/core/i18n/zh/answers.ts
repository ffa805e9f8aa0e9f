import type english from "../en/answers.js";
import type { Translated } from "../translated.js";

export default {
  dontKnow: "我不知道。",
  foundNothing: "我在 {where} 中搜索了“{query}”，没有找到答案。",
  fileCount: "{count} 个文件",
  noQuestion: "消息里没有问题。",
  serviceFailed: "某项服务出现故障，我无法搜索文件。",
  howToAdd: "请在聊天中附加文件，或运行“docent add 文件”，然后再提问。",
  nothingOn: "没有找到关于“{query}”的内容。",
  haveOneFile: "我有 1 个文件：",
  haveFiles: "我有 {count} 个文件：",
  haveFile: "是的，我有 {file}。",
  lackFile: "我没有名为 {file} 的文件。",
  similarNames: "这些文件的名称相近：",
  whichFile: "您指的是哪个文件？",
  keySentences: "{file} 的要点：",
} satisfies Translated<typeof english>;
