import { DocentError } from "../../core/errors.js";
import { allowanceOf } from "../read/limits.js";
import type { Reader } from "../reading.js";
import { tidy } from "./clean.js";
import { childOf, childrenOf, findAll, textIn } from "./markup.js";
import { OdtBody } from "./odt/body.js";
import { OdfPackage } from "./odt/package.js";
import { OdtStyles } from "./odt/styles.js";
import { readingOf } from "./story/document.js";
import { Story } from "./story/story.js";

/** Reads OpenDocument text, as LibreOffice, Word and Google Docs save it. */
export const readOdt: Reader = async (request) => {
  const allowance = allowanceOf(request);
  const file = await OdfPackage.open(request.content, allowance);
  const [content, common] = [file.parse("content.xml"), file.parse("styles.xml")];
  const text = childOf(content, "body", "text");
  if (!text) throw new DocentError("file", "It is a damaged OpenDocument file. Save it again and add that copy.");
  const shared = [childOf(common, "font-face-decls"), childOf(content, "font-face-decls"), childOf(common, "styles")];
  const body = new OdtBody(file, new OdtStyles([...shared, childOf(content, "automatic-styles")]), allowance, text);
  const story = new Story(allowance);
  const blocks = body.blocksOf(text, story);
  // The automatic styles of the two parts may have the same names.
  const pages = new OdtBody(file, new OdtStyles([...shared, childOf(common, "automatic-styles")]), allowance);
  const margins = findAll(childOf(common, "master-styles"), "master-page")
    .flatMap((page) => childrenOf(page))
    .filter(({ attributes }) => attributes[":display"] !== "false")
    .flatMap((margin) => pages.blocksOf(margin));
  const stated = tidy(textIn(childOf(file.parse("meta.xml"), "meta", "title"))) || undefined;
  return readingOf({ blocks, margins, title: story.title, stated, unreadObjects: body.unreadObjects }, request);
};
