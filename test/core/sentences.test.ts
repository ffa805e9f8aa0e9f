import { expect, test } from "vitest";
import { sentencesOf } from "../../src/core/sentences.js";

test.each([
  ["Es brannte am Morgen des 27. Januar 1967. Drei starben.", 2],
  ["Im 19. Jahrhundert wuchs die Stadt.", 1],
  ["Call the desk on ext. 2205.", 1],
  ["The limit is 27. January is the first month.", 2],
])("“%s” is %i sentences", (text, count) => expect(sentencesOf(text)).toHaveLength(count));
