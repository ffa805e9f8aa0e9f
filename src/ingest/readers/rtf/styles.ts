import { levelOf } from "../story/entry.js";
import type { ParagraphFormat } from "../story/story.js";
import { collecting, type Destination } from "./destination.js";

/** The destination of \stylesheet. Paragraphs repeat their style's formatting, so only its meaning is kept. */
export function stylesDestination(styles: Map<number | undefined, ParagraphFormat>): Destination {
  return {
    open() {
      const values = new Map<string, number | undefined>();
      const define = (text: string) => {
        const name = text.split(";")[0]?.trim().toLowerCase() ?? "";
        const named = name.startsWith("heading") ? Number(name.slice("heading".length)) - 1 : undefined;
        if (values.has("s"))
          styles.set(values.get("s"), {
            isTitle: name === "title",
            level: levelOf(values.get("outlinelevel") ?? named),
          });
      };
      return collecting(define, { control: (word, value) => values.set(word, value) });
    },
  };
}
