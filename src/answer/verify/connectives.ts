import { topicWordsOf } from "../../search/words.js";

/** Words with which an answer speaks of itself and its sources, or that fill a sentence and claim nothing. */
const CONNECTIVES = new Set(
  `according additionally addition answer answers based below briefly conclusion contrast comparison described describes details
  document documents example file files finally first follow following follows found furthermore general get gets however
  important information key like main mention mentions mentioned moreover next no not note noted notes overall page passage
  passages per points provided said say says short shows source sources specifically state stated states step steps summary sure
  text therefore thus need needs yes`.split(/\s+/),
);

/** The words of a sentence that something must vouch for. */
export const claimWordsOf = (text: string) =>
  [...new Set(topicWordsOf(text))].filter((word) => !CONNECTIVES.has(word) && !/^\p{sc=Latin}$/u.test(word));
