const [OPENING, CLOSING] = ["<think>", "</think>"];

/** Takes out of a streamed reply the thoughts that local reasoning models put into it. */
export class ThoughtFilter {
  private thinking = false;
  /** The end of what has arrived, while it may be the start of a tag. */
  private undecided = "";

  push(chunk: string): string {
    const text = this.undecided + chunk;
    let said = "";
    for (let start = 0; ; this.thinking = !this.thinking) {
      const tag = this.thinking ? CLOSING : OPENING;
      const found = text.indexOf(tag, start);
      const end = found < 0 ? startOfPartial(tag, text, start) : found;
      if (!this.thinking) said += text.slice(start, end);
      if (found < 0) {
        this.undecided = text.slice(end);
        return said;
      }
      start = found + tag.length;
    }
  }

  end(): string {
    return this.thinking ? "" : this.undecided;
  }
}

function startOfPartial(tag: string, text: string, from: number): number {
  const last = text.lastIndexOf("<");
  return last >= from && tag.startsWith(text.slice(last)) ? last : text.length;
}
