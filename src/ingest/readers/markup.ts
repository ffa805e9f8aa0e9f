import { Parser } from "htmlparser2";
import { MAX_NESTING } from "../../core/limits.js";
import { tooDeep } from "../read/limits.js";

/** An element of HTML or XML. In XML a prefix is the writer's choice, so `w:p` is named "p" and `w:val` is ":val". */
export interface Element {
  name: string;
  attributes: Partial<Record<string, string>>;
  children: (Element | string)[];
}

const withoutPrefixes = (attributes: Record<string, string>) =>
  Object.fromEntries(
    Object.entries(attributes).map(([name, value]) => [name.slice(Math.max(name.indexOf(":"), 0)), value]),
  );

/** A document's tree, under a root with no name. The parser knows no DTD, so it expands and fetches nothing. */
export function parseMarkup(source: string, language: "html" | "xml"): Element {
  const xmlMode = language === "xml";
  const root: Element = { name: "", attributes: {}, children: [] };
  const open = [root];
  const handler = {
    onopentag(name: string, attributes: Record<string, string>) {
      if (open.length > MAX_NESTING) throw tooDeep();
      const element = xmlMode
        ? { name: name.slice(name.indexOf(":") + 1), attributes: withoutPrefixes(attributes), children: [] }
        : { name, attributes, children: [] };
      open.at(-1)?.children.push(element);
      open.push(element);
    },
    onclosetag: () => open.length > 1 && open.pop(),
    ontext: (text: string) => open.at(-1)?.children.push(text),
  };
  new Parser(handler, { xmlMode, recognizeSelfClosing: true }).end(source);
  return root;
}

export const childrenOf = (element: Element | undefined, name?: string): Element[] =>
  (element?.children ?? []).filter(
    (child): child is Element => typeof child !== "string" && (name === undefined || child.name === name),
  );

/** The first element down a path of names. */
export const childOf = (element: Element | undefined, ...path: string[]): Element | undefined =>
  path.reduce(
    (parent, name) =>
      parent?.children.find((child): child is Element => typeof child !== "string" && child.name === name),
    element,
  );

/** The outermost elements below one that have a name, or pass a test. */
export function findAll(
  element: Element | undefined,
  wanted: string | ((element: Element) => boolean),
  found: Element[] = [],
): Element[] {
  for (const child of element?.children ?? []) {
    if (typeof child === "string") continue;
    if (typeof wanted === "string" ? child.name === wanted : wanted(child)) found.push(child);
    else findAll(child, wanted, found);
  }
  return found;
}

export const textIn = (element: Element | undefined): string =>
  (element?.children ?? []).map((child) => (typeof child === "string" ? child : textIn(child))).join("");

/** An attribute's whole number, kept from `least` to `most`. */
export const within = (value: string | undefined, least: number, most: number): number =>
  Math.min(Math.max(Number.parseInt(value ?? "", 10) || least, least), most);
