import type { Block } from "../../../core/page.js";
import { MAX_DEPTH } from "../list-marker.js";
import { childOf, childrenOf, type Element } from "../markup.js";
import { lineIn } from "./drawing-text.js";
import type { Part } from "./package.js";

type Link = Element["attributes"];

/** The links from each point to those below it, in their order. Links of other types only serve the drawing. */
function branchesOf(model: Element | undefined): Map<string | undefined, Link[]> {
  const links = childrenOf(childOf(model, "cxnLst"), "cxn")
    .map(({ attributes }) => attributes)
    .filter(({ type = "parOf" }) => type === "parOf")
    .sort((a, b) => Number(a.srcOrd ?? 0) - Number(b.srcOrd ?? 0));
  const branches = new Map<string | undefined, Link[]>();
  for (const link of links) {
    const known = branches.get(link.srcId);
    if (known) known.push(link);
    else branches.set(link.srcId, [link]);
  }
  return branches;
}

/** SmartArt as the nested list that its author typed, from its data part. */
export function smartArtBlocks(data: Part): Block[] {
  const model = data.parse();
  const points = childrenOf(childOf(model, "ptLst"), "pt");
  const unread = new Map(points.map((point) => [point.attributes.modelId, point]));
  const branches = branchesOf(model);
  const below = new Set([...branches.values()].flat().map(({ destId }) => destId));
  const take = (id: string | undefined) => {
    const text = lineIn(childOf(unread.get(id), "t"), data);
    unread.delete(id);
    return text;
  };
  const ids = [...unread.keys()];
  const tops = ids.filter((id) => !below.has(id) && branches.has(id));
  // After the tops comes every point again, for those that no link reaches.
  const waiting: { link: Link; depth: number }[] = [...tops, ...ids]
    .map((destId) => ({ link: { destId }, depth: 0 }))
    .reverse();
  const blocks: Block[] = [];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { link, depth } = next;
    if (!unread.has(link.destId)) continue;
    // The words on a point's line or arrow, or the job title under a name, are points of their own.
    const [own, ...beside] = [link.destId, link.parTransId, link.sibTransId].map(take);
    const text = [own, ...beside].filter((words) => words !== "").join(" – ");
    if (text) blocks.push({ kind: "item", marker: "•", depth: Math.min(depth, MAX_DEPTH), text });
    for (const branch of (branches.get(link.destId) ?? []).toReversed())
      waiting.push({ link: branch, depth: text ? depth + 1 : depth });
  }
  return blocks;
}
