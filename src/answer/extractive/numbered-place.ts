import type { Document } from "../../core/document.js";
import { SHARED } from "../../core/scope.js";
import type { Ending } from "../answerer.js";
import type { AnswerContext } from "../context.js";
import type { Excerpt } from "../excerpt.js";
import { namedLoosely } from "../files-meant/by-name.js";
import { filesUnnamed, type Situation } from "../files-meant/files-meant.js";
import { writeQuote } from "./compose.js";
import { startOf } from "./extent.js";
import { asksMore, excerptsAt, numberedIn } from "./go-to.js";
import { titleOf, type Room } from "./quote.js";
import { askWhichFile } from "./whole-files.js";

/** With more files than this and none named or at hand, Docent asks which one before it looks. */
const MOST_LOOKED_THROUGH = 50;

/** Shows a page, slide or clause that is asked for by its number. Gives nothing for another question. */
export async function answerByNumber(
  context: AnswerContext,
  question: string,
  situation: Situation,
  room: Room,
): Promise<Ending | undefined> {
  const { documents, draft, words, notices } = context;
  const place = numberedIn(question);
  if (!place) return undefined;
  const { named, masked } = namedLoosely(place.rest, documents);
  if (asksMore(masked)) return undefined;
  const questionFor = (file: string) => `${place.name}, ${file}`;
  const lookIn = async (some: readonly Document[]) => {
    const found: Excerpt[][] = [];
    for (const document of some) found.push(await excerptsAt(context, document, place));
    return found.filter(({ length }) => length > 0);
  };

  // In the shared library the newest file is nobody's file at hand.
  const isAtHand =
    situation.chosen || situation.last !== undefined || documents.some(({ library }) => library !== SHARED);
  const meant = named.length > 0 ? named.flat() : isAtHand ? filesUnnamed(situation, false) : [];
  let found = await lookIn(meant);
  if (found.length === 0 && named.length === 0) {
    if (documents.length > MOST_LOOKED_THROUGH) return askWhichFile(context, documents, questionFor);
    found = await lookIn(documents.filter((document) => !meant.includes(document)));
  }
  if (found.length > 1)
    return askWhichFile(
      context,
      found.flatMap(([first]) => first?.document ?? []),
      questionFor,
    );
  const [all = []] = found;
  // "Section 508" may be the name of something that a file speaks of.
  if (!all[0] && place.clause) return undefined;
  if (!all[0]) {
    draft.add(words.plain("dontKnow"));
    draft.add(words.plain("noSuchPlace", { place: place.name }));
    return { kind: "unknown" };
  }
  const excerpts = startOf(all, room.list);
  const title = all[0].block.kind === "heading" ? all[0].document.file : titleOf(all[0]);
  writeQuote(context, { title, excerpts, deciding: [] });
  if (excerpts.length < all.length) notices.add(words.plain("textGoesOn"));
  return { kind: "quoted", remembered: { question: questionFor(all[0].document.file) } };
}
