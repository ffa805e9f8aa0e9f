import { childOf, childrenOf, findAll, textIn, type Element } from "../../markup.js";
import type { Part } from "../package.js";
import { isOn } from "../values.js";
import { checkBox } from "./fields.js";

/** The attribute that marks a run as the prompt of an empty control. No name in XML has a space. */
export const PROMPT = "is prompt";
/** A prefix, or the place of a first child. Paths are compared without them. */
const UNNEEDED = /(?<=\/)[^/:]*:|\[1\]/g;
/** Deeper data is not a form's. */
const MAX_PATH_CHARS = 1000;

function addValues(element: Element, path: string, values: Map<string, string>): void {
  const children = childrenOf(element);
  const counts = new Map<string, number>();
  if (children.length === 0) values.set(path, textIn(element));
  for (const child of path.length < MAX_PATH_CHARS ? children : []) {
    const count = (counts.get(child.name) ?? 0) + 1;
    counts.set(child.name, count);
    addValues(child, `${path}/${child.name}${count > 1 ? `[${count}]` : ""}`, values);
  }
}

/** The data that controls can be bound to, by the id of its store followed by a path such as "/order/item[2]". */
function boundValuesOf(document: Part): Map<string, string> {
  const values = new Map<string, string>();
  for (const part of document.linked("customXml")) {
    const id = part.linked("customXmlProps")[0]?.parse()?.attributes[":itemID"] ?? "";
    const root = part.parse();
    if (root) addValues(root, `${id.toUpperCase()}/${root.name}`, values);
  }
  return values;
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
  private bound?: Map<string, string>;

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
    const { ":storeItemID": store = "", ":xpath": path = "" } = binding ?? {};
    const bound =
      binding && (this.bound ??= boundValuesOf(this.document)).get(store.toUpperCase() + path.replace(UNNEEDED, ""));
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
