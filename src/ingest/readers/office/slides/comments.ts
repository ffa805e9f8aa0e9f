import type { Block } from "../../../../core/page.js";
import { tidy } from "../../clean.js";
import { childOf, childrenOf, textIn, type Element } from "../../markup.js";
import { commentBlock } from "../comment.js";
import { lineIn } from "../drawing-text.js";
import type { Part } from "../package.js";

export type Authors = Map<string | undefined, string | undefined>;

/** The names of those who commented, by their ids. Older and threaded comments each have a list. */
export const authorsOf = (presentation: Part): Authors =>
  new Map(
    [...presentation.linked("commentAuthors"), ...presentation.linked("authors")]
      .flatMap((part) => childrenOf(part.parse()))
      .map(({ attributes }) => [attributes.id, attributes.name]),
  );

/** A slide's comments, each followed by its replies. */
export function commentBlocks(slide: Part, authors: Authors): Block[] {
  return slide.linked("comments").flatMap((part) => {
    const blockOf = (comment: Element, isReply: boolean) =>
      commentBlock(tidy(textIn(childOf(comment, "text"))) || lineIn(childOf(comment, "txBody"), part), {
        author: authors.get(comment.attributes.authorId),
        isReply,
        isResolved: ["resolved", "closed"].includes(comment.attributes.status ?? ""),
      });
    return childrenOf(part.parse(), "cm").flatMap((comment) => [
      ...blockOf(comment, childOf(comment, "extLst", "ext", "threadingInfo", "parentCm") !== undefined),
      ...childrenOf(childOf(comment, "replyLst"), "reply").flatMap((reply) => blockOf(reply, true)),
    ]);
  });
}
