import type { Document } from "../../core/document.js";
import { route } from "../../search/route.js";
import { topicWordsOf } from "../../search/words.js";
import type { AnswerContext } from "../context.js";
import { namedLoosely, PLACEHOLDER } from "../files-meant/by-name.js";
import { swapIn } from "../follow-up.js";

/** One of the things that a question compares or asks, as a search of its own. */
export interface Side {
  question: string;
  /** The files to keep to, where the sides are files. */
  documents?: Document[];
  /** The part before it, on which it may lean. */
  before?: string;
}

const COMPARES =
  /\b(?:(?:how (?:do|does|did) |what(?:['’]?s| is| are) the )?(?:compar(?:e[sd]?|ing|ison)|contrast|differ(?:s|ences?)?|different (?=from|than|to))(?: (?:in|of|between))?\b|(?=versus\b|vs\b))/gi;
const JOINT = / (?:versus|vs\.?|and|with|to|from|than|or|against) /gi;
const NEXT_QUESTION =
  /(?<=\?)\s+(?:(?:and|also),?\s+|(?=[^\s(].*\?))|,?\s+and\s+(?=(?:what|how|which|who|when|where|why)s?\s)|,\s+and\s+(?=(?:is|are|do|does|can)\s)/i;
const MOST_SIDES = 4;

/** The sides of a comparison or the parts of a double question, or none for another question. */
export async function sidesOf(
  context: AnswerContext,
  question: string,
  documents: readonly Document[],
): Promise<Side[]> {
  const parts = question.split(NEXT_QUESTION);
  if (parts.length > 1 && parts.length <= MOST_SIDES && topicWordsOf(parts[0] ?? "").length > 0)
    return parts.map((part, at) => ({ question: part, ...(at > 0 && { before: parts[at - 1] }) }));

  const { subjects, rest } = route(question, documents);
  const groups = subjects.map(({ chosen }) => chosen);
  const isCompared = question.search(COMPARES) >= 0;
  const areApart =
    groups.length > 1 && groups.length <= MOST_SIDES && new Set(groups.flat()).size === groups.flat().length;
  const { named, masked } = isCompared && areApart ? namedLoosely(question, groups.flat()) : { named: [], masked: "" };
  const topic = (named.length > 1 ? masked.replaceAll(PLACEHOLDER, "") : rest).replace(COMPARES, " ").trim();
  if (isCompared && areApart && topicWordsOf(topic).length > 0)
    return groups.map((group) => ({ question: topic, documents: group }));
  return isCompared ? comparedIn(context, question.replace(COMPARES, "").replace("?", "").trim()) : [];
}

/** The phrases on either side of the joint. The shorter shares the rest of the longer: "US and Canadian stipends". */
async function comparedIn({ ports, documents }: AnswerContext, text: string): Promise<Side[]> {
  const joints = [...text.matchAll(JOINT)];
  const joint =
    joints.find(([word]) => word.startsWith(" v")) ?? joints.find(([word]) => word === " and ") ?? joints[0];
  if (!joint) return [];
  const [one, other] = [text.slice(0, joint.index), text.slice(joint.index + joint[0].length)];
  const [left, right] = [topicWordsOf(one).length, topicWordsOf(other).length];
  if (left === 0 || right === 0) return [];
  const lookups = { embedder: ports.embedder, documents };
  const isShort = (count: number, than: number) => count < than && count <= 2;
  return [
    (isShort(left, right) && (await swapIn(lookups, other, one))) || one,
    (isShort(right, left) && (await swapIn(lookups, one, other))) || other,
  ].map((question) => ({ question }));
}
