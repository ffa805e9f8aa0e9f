import type { Embedder } from "../../core/ports/models.js";
import { cosineOf } from "../../core/vectors.js";
import { stemOf, topicWordsOf } from "../../search/words.js";
import type { Claim } from "./claim.js";
import { splitClauses } from "./clauses.js";
import type { Evidence } from "./evidence.js";
import type { Verdict } from "./verdict.js";

// The embedder holds a sentence against these examples, so its own words may be any others of like meaning.
const TELLING = ["say", "mention", "specify", "stated", "find", "information", "describe"];
const FILES = ["files", "document", "sources", "excerpts", "passages"];
const KINDS_OF_FILE = ["policy", "handbook", "contract", "report", "table"];
const METHODS = ["I used the column", "I counted only", "I took the figures", "I assumed that you mean", "Let me know"];
/** The cosines from which a text is loosely like an example, like it, and as good as the same. */
const ALIKE = { loosely: 0.44, fairly: 0.55, closely: 0.7 };

const DENIED = /(\w+ nothing\b)|(?<!\b(?:must|may|shall|should) )(?:\b(?:not|no|cannot|none)\b|n['’]t\b)(.*)/i;
const SPEAKER = /\b(I|me)\b/;
/** In "The files do not say, but parking is free" a claim follows the remark. */
const GOES_ON = /[;:—]|\b(but|however|although|though|so|because|since)\b/i;

/** Passes an English sentence that speaks of the answer itself: of what the files leave open, or how it was found. */
export async function judgeRemark(embedder: Embedder, claim: Claim, evidence: Evidence): Promise<Verdict | undefined> {
  const text = claim.text.replace(/^\w+, /, "");
  const [opening = "", ...rest] = splitClauses(text);
  if (GOES_ON.test(text)) return undefined;
  const isRemark = (await isGap(embedder, opening)) || (await isMethod(embedder, opening, evidence));
  const mayClaim = rest.length > 0 || claim.written.markers.length > 0;
  return isRemark ? { outcome: "neutral", grounds: [], isWeak: mayClaim } : undefined;
}

/** It denies that the files tell something. "The policy does not cover taxis" denies something else. */
async function isGap(embedder: Embedder, clause: string): Promise<boolean> {
  const [, before, after] = DENIED.exec(clause) ?? [];
  const telling = await likenessOf(embedder, topicWordsOf(before ?? after ?? "").slice(0, 2), TELLING);
  if (telling < ALIKE.loosely) return false;
  const words = topicWordsOf(clause);
  if (SPEAKER.test(clause) || (await likenessOf(embedder, words, FILES)) >= ALIKE.closely) return true;
  return telling >= ALIKE.closely && (await likenessOf(embedder, words, KINDS_OF_FILE)) >= ALIKE.fairly;
}

async function isMethod(embedder: Embedder, clause: string, evidence: Evidence): Promise<boolean> {
  if (!SPEAKER.test(clause)) return false;
  const isSubjectMatter = (word: string) =>
    topicWordsOf(word).some((each) => evidence.everything.stems.has(stemOf(each)));
  const frame = clause.split(" ").filter((word, at) => at < 2 || !isSubjectMatter(word));
  return (await likenessOf(embedder, [frame.join(" ")], METHODS)) >= ALIKE.fairly;
}

/** The cosine of the nearest pair. */
async function likenessOf(embedder: Embedder, texts: readonly string[], examples: readonly string[]): Promise<number> {
  const vectors = texts.length > 0 ? await embedder.embed([...texts, ...examples], "query") : [];
  const others = vectors.slice(texts.length);
  return Math.max(0, ...vectors.slice(0, texts.length).flatMap((own) => others.map((other) => cosineOf(own, other))));
}
