/**
 * Local reasoning models put their thoughts into the reply itself. And llama.cpp passes a tool call on as text when
 * the request allowed none.
 */
const OPENINGS = ["<think>", "<tool_call>"];

/** Takes out of a streamed reply what is not meant for the reader. */
export class ThoughtFilter {
  /** The tag that ends what is being left out. */
  private closing: string | undefined;
  /** The end of what has arrived, while it may be the start of a tag. */
  private undecided = "";

  push(chunk: string): string {
    const pieces = (this.undecided + chunk).split(/(?=<)/);
    this.undecided = "";
    let said = "";
    for (const [index, piece] of pieces.entries()) {
      const tags = this.closing ? [this.closing] : OPENINGS;
      const tag = tags.find((each) => piece.startsWith(each));
      if (tag) this.closing = this.closing ? undefined : tag.replace("<", "</");
      if (!tag && index === pieces.length - 1 && tags.some((each) => each.startsWith(piece))) this.undecided = piece;
      else if (!this.closing) said += piece.slice(tag?.length);
    }
    return said;
  }

  end(): string {
    return this.closing ? "" : this.undecided;
  }
}
