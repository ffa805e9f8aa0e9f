import { childOf, childrenOf, findAll, textIn, type Element } from "../../markup.js";
import type { Part } from "../package.js";
import { isOn, valAt } from "../values.js";
import { checkBox } from "./fields.js";

/** The attribute that marks a run as the prompt of an empty control. No name in XML has a space. */
export const PROMPT = "is prompt";
/** One step of the paths that Word writes, such as "ns0:client[1]". */
const STEP = /^(?:[^:]+:)?([^:[]+)(?:\[(\d+)\])?$/;

/** The data that controls can be bound to, by the id of its store. */
function storesOf(document: Part): Map<string | undefined, Element | undefined> {
  return new Map(
    document.linked("customXml").map((part) => {
      const id = part.linked("customXmlProps")[0]?.parse()?.attributes[":itemID"];
      return [id?.toUpperCase(), part.parse()];
    }),
  );
}

function valueAt(root: Element | undefined, path: string): string {
  let element: Element | undefined = root && { name: "", attributes: {}, children: [root] };
  for (const step of path.split("/").slice(1)) {
    const [, name = "", place = "1"] = STEP.exec(step) ?? [];
    element = childrenOf(element, name)[Number(place) - 1];
  }
  return childrenOf(element).length > 0 ? "" : textIn(element);
}

/** Makes a control show a text, in the place and the format of its first run. */
function show(content: Element, text: string): void {
  const [first, ...rest] = findAll(content, "r");
  const shown: Element = { name: "t", attributes: {}, children: [text] };
  for (const run of rest) run.children = [];
  if (first) first.children = [...childrenOf(first, "rPr"), shown];
  else (findAll(content, "p")[0] ?? content).children.push({ name: "r", attributes: {}, children: [shown] });
}

/** Content controls, the fields of Word's newer forms. */
export class Controls {
  private stores?: ReturnType<typeof storesOf>;

  constructor(private readonly document: Part) {}

  /** Rewrites the controls below an element to what Word shows when it opens the file. */
  settle(element: Element | undefined, isPrompt = false): void {
    for (const child of childrenOf(element)) {
      if (child.name === "r" && isPrompt) child.attributes[PROMPT] = "";
      const [settings, content] = child.name === "sdt" ? [childOf(child, "sdtPr"), childOf(child, "sdtContent")] : [];
      const value = settings && content && this.valueOf(settings, content);
      if (content && value) show(content, value);
      this.settle(child, settings ? !value && isOn(childOf(settings, "showingPlcHdr")) : isPrompt);
    }
  }

  /** A control's value, where its content does not say it. Programs that fill a form often set only the value. */
  private valueOf(settings: Element, content: Element): string | undefined {
    const box = childOf(settings, "checkbox");
    const list = childOf(settings, "dropDownList") ?? childOf(settings, "comboBox");
    const binding = childOf(settings, "dataBinding")?.attributes;
    if (!box && !list && !(binding && childOf(settings, "text"))) return undefined;
    const shown = findAll(content, "t").map(textIn).join("").trim();
    const bound =
      binding &&
      valueAt(
        (this.stores ??= storesOf(this.document)).get(binding[":storeItemID"]?.toUpperCase()),
        binding[":xpath"] ?? "",
      );
    if (box) {
      const isTicked = bound
        ? ["1", "true"].includes(bound)
        : isOn(childOf(box, "checked")) || ["☒", "☑"].includes(shown);
      // Some programs put the box's label into the control too.
      return shown.length > 2 ? undefined : `${checkBox(isTicked)} `;
    }
    const value = bound || (shown === "" ? list?.attributes[":lastValue"] : undefined);
    const entry = childrenOf(list, "listItem").find(({ attributes }) => value && attributes[":value"] === value);
    return entry?.attributes[":displayText"] ?? value;
  }
}
