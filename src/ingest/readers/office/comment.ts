import type { Block } from "../../../core/page.js";
import { tidy } from "../clean.js";

/** A comment on a longer passage is on its paragraph, which it follows anyway. */
const MAX_SUBJECT_CHARS = 80;
/** Word's own limit is lower. */
const MAX_AUTHOR_CHARS = 100;

interface CommentFacts {
  author?: string;
  /** The words that it is about. */
  subject?: string;
  isReply?: boolean;
  isResolved?: boolean;
}

/** A comment, worded so that nobody takes it for the document's own text. An empty one gives nothing. */
export function commentBlock(text: string, { author = "", subject = "", isReply, isResolved }: CommentFacts): Block[] {
  const name = tidy(author.slice(0, MAX_AUTHOR_CHARS));
  const on = subject && !isReply && subject.length <= MAX_SUBJECT_CHARS ? ` on “${subject}”` : "";
  const opening = `${isReply ? "Reply" : "Comment"}${name && ` by ${name}`}${on}${isResolved ? " (resolved)" : ""}`;
  return text === "" ? [] : [{ kind: "paragraph", text: `${opening}: ${text}` }];
}
