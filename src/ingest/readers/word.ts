import { allowanceOf } from "../read/limits.js";
import type { ContainerReader } from "./archive/inner-files.js";
import { childOf } from "./markup.js";
import { Inserts } from "./office/inserts/inserts.js";
import { Part } from "./office/package.js";
import { WordBody } from "./office/word/body.js";
import { Controls } from "./office/word/controls.js";
import { NOTE_KINDS, Notes, type Story } from "./office/word/notes.js";
import { marginBlocks } from "./paragraph.js";
import { isPictureBlock, withPicturesRead } from "./pictures/picture.js";

const storyOf = (part: Part): Story => ({ part, root: part.parse() });

export const readWord: ContainerReader = async (request, readInner) => {
  const allowance = allowanceOf(request);
  const { main, stated } = await Part.open(request.content, allowance);
  const document = storyOf(main);
  const notes = NOTE_KINDS.flatMap((kind) => main.linked(`${kind}s`).slice(0, 1)).map(storyOf);
  const margins = [...main.linked("header"), ...main.linked("footer")].map(storyOf);
  const [controls, inserts] = [new Controls(main), new Inserts({ ...request, allowance, readInner })];
  for (const { root, part } of [document, ...notes, ...margins]) {
    controls.settle(root);
    await inserts.readIn(root, part);
  }

  const body = new WordBody(main, new Notes(main, notes), inserts, allowance);
  const text = body.blocksOf(childOf(document.root, "body"), main);
  const lines = margins
    .flatMap(({ root, part }) => body.blocksOf(root, part))
    .filter((block) => !isPictureBlock(block));
  const blocks = await withPicturesRead([...text, ...body.looseComments()], request);
  const opening = blocks[0]?.kind === "heading" ? blocks[0].text : undefined;
  return {
    title: body.title ?? opening ?? stated,
    totalPages: 0,
    pages: [{ blocks: [...marginBlocks(lines), ...blocks] }, ...inserts.attached],
    notices: inserts.notices(main),
  };
};
