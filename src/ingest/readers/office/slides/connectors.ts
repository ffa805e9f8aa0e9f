import type { Block } from "../../../../core/page.js";
import { childOf, findAll, type Element } from "../../markup.js";
import { isPictureBlock } from "../../pictures/picture.js";
import { propertiesOf, type Shape } from "./shapes.js";

/** Enough to tell which box is meant. */
const MAX_NAME_CHARS = 80;

const leavesOf = (shapes: Shape[]): Shape[] =>
  shapes.flatMap((shape) => (shape.members ? leavesOf(shape.members) : shape));

/** The lines and arrows between boxes. In a flow chart or an organisation chart they say what no order can. */
export function connectorBlocks(tree: Element | undefined, shapes: Shape[]): Block[] {
  const names = new Map<string | undefined, string>();
  for (const { element, blocks } of leavesOf(shapes)) {
    const text = element.name === "sp" && !blocks.some(isPictureBlock) ? blocks[0]?.text : undefined;
    const id = propertiesOf(element)?.attributes.id;
    if (id && text && text.length <= MAX_NAME_CHARS) names.set(id, text);
  }
  const lines = findAll(tree, "cxnSp").flatMap((connector): Block[] => {
    const [from, to] = ["stCxn", "endCxn"].map((end) =>
      names.get(childOf(connector, "nvCxnSpPr", "cNvCxnSpPr", end)?.attributes.id),
    );
    if (!from || !to) return [];
    const [back, forth] = ["headEnd", "tailEnd"].map(
      (end) => (childOf(connector, "spPr", "ln", end)?.attributes.type ?? "none") !== "none",
    );
    const text = back && !forth ? `${to} → ${from}` : `${from} ${back ? "↔" : forth ? "→" : "—"} ${to}`;
    return [{ kind: "item", marker: "•", depth: 0, text }];
  });
  return lines.length > 0 ? [{ kind: "paragraph", text: "Connected in the diagram:" }, ...lines] : [];
}
