import type { Block } from "../../../../core/page.js";
import { childrenOf, type Element } from "../../markup.js";
import { commentBlock } from "../comment.js";
import type { Part } from "../package.js";
import { isSet } from "../values.js";

export const NOTE_KINDS = ["footnote", "endnote", "comment"];

/** A part of a Word file that holds text, parsed. */
export interface Story {
  part: Part;
  root?: Element;
}

/** Footnotes, endnotes and comments, which each follow the paragraph that first cites them. */
export class Notes {
  private readonly waiting = new Map<string, { note: Element; part: Part }>();
  private readonly counts = new Map<string, number>();
  /** Which comments are replies or resolved, by the id of their last paragraph. */
  private readonly threads: Map<string | undefined, Element["attributes"]>;

  constructor(document: Part, stories: Story[]) {
    for (const { part, root } of stories) {
      for (const note of childrenOf(root))
        this.waiting.set(`${note.name} ${note.attributes[":id"] ?? ""}`, { note, part });
    }
    const threads = childrenOf(document.linked("commentsExtended")[0]?.parse());
    this.threads = new Map(threads.map(({ attributes }) => [attributes[":paraId"], attributes]));
  }

  /** A note's blocks and its mark for the text, the first time that it is asked for. */
  take(
    kind: string,
    id: string,
    subject: string,
    lineIn: (note: Element, part: Part) => string,
  ): { mark: string; blocks: Block[] } {
    const { note, part } = this.waiting.get(`${kind} ${id}`) ?? {};
    if (!note || !part) return { mark: "", blocks: [] };
    this.waiting.delete(`${kind} ${id}`);
    if (kind === "comment") {
      const thread = this.threads.get(childrenOf(note, "p").at(-1)?.attributes[":paraId"] ?? "");
      const facts = { isReply: thread?.[":paraIdParent"] !== undefined, isResolved: isSet(thread?.[":done"]) };
      return {
        mark: "",
        blocks: commentBlock(lineIn(note, part), { author: note.attributes[":author"], subject, ...facts }),
      };
    }
    const count = (this.counts.get(kind) ?? 0) + 1;
    this.counts.set(kind, count);
    const text = `${kind === "footnote" ? "Footnote" : "Endnote"} ${count}: ${lineIn(note, part)}`;
    return { mark: ` [${kind} ${count}]`, blocks: [{ kind: "paragraph", text }] };
  }

  /** The ids of the comments that nothing has cited, such as those on deleted text. */
  looseComments(): string[] {
    return [...this.waiting.values()].flatMap(({ note }) =>
      note.name === "comment" ? (note.attributes[":id"] ?? "") : [],
    );
  }
}
