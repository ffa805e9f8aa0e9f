import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import type { Claim } from "./claim.js";
import { clausesOf, isNegated } from "./clauses.js";
import type { Evidence } from "./evidence.js";
import type { CheckModels } from "./check-models.js";

const GAPS = ["The files do not say whether", "I could not find any information on", "The document does not specify"];
const METHODS = ["I used the column", "Let me know if you need anything else"];
/** The cosine from which a sentence is of an example's kind. */
const ALIKE = 0.5;

/**
 * Whether an English sentence speaks of the answer itself: of what the files leave open, or how it was worked out.
 * Its subject matter is taken out first, and what remains must be near an example of such a remark.
 */
export async function isRemark({ embedder }: CheckModels, { text }: Claim, evidence: Evidence): Promise<boolean> {
  const [opening = "", ...clauses] = clausesOf(text.replace(/^\w+, /, ""));
  // In "The files do not say, but parking is free" a claim follows the remark.
  if (clauses.length > 0 && /[;—]|\b(but|however|although|though|so)\b/i.test(text.replace(/^\w+, /, ""))) return false;
  const examples = isNegated(opening) ? GAPS : METHODS;
  const known = [evidence.stated(evidence.asked), ...(examples === METHODS ? [evidence.everything] : [])];
  const own = evidence.stated(examples.join(" ")).stems;
  const isSubject = (word: string) =>
    topicWordsOf(word).some((each) => !own.has(stemOf(each)) && known.some(({ stems }) => stems.has(stemOf(each))));
  const frame = opening
    .split(/\s+/)
    .slice(0, 8)
    .filter((word) => !isSubject(word));
  const [vector, ...others] = await embedder.embed([frame.join(" "), ...examples], "query");
  return vector !== undefined && others.some((other) => cosineOf(vector, other) >= ALIKE);
}
