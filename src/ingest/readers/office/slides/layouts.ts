import { childOf, childrenOf, findAll, type Element } from "../../markup.js";
import type { Part } from "../package.js";

/** A template has a few labels and a notice. Each is looked at for every slide. */
const MAX_FIXED = 50;

const placeholderOf = (shape: Element) => childOf(childrenOf(shape)[0], "nvPr", "ph")?.attributes;

/** The kind of placeholder that a shape fills, if any. */
export function roleOf(shape: Element): string {
  const placeholder = placeholderOf(shape);
  const role = placeholder ? (placeholder.type ?? "obj") : "";
  return role === "ctrTitle" ? "title" : role;
}

/** A master has one placeholder for every kind of content. */
const masterRoleOf = (role: string) => (["title", "dt", "ftr", "hdr", "sldNum"].includes(role) ? role : "body");

/** A slide's layout or master. */
export interface Template {
  part: Part;
  root?: Element;
  byIndex: Map<string, Element>;
  byRole: Map<string, Element>;
  /** The text boxes that show on each slide which uses it. */
  fixed: Element[];
}

/** What a placeholder takes over from those that it fills. */
export interface Inheritance {
  /** The layout's placeholder and the master's. */
  shapes: Element[];
  /** Their list styles, the nearest first. */
  styles: Element[];
}

/** The layouts and masters of a presentation, each parsed once. */
export class Layouts {
  private readonly templates = new Map<string, Template>();

  /** A slide's layout and its master, as far as the file has them. */
  of(slide: Part): Template[] {
    const [layout] = slide.linked("slideLayout");
    return [layout, layout?.linked("slideMaster")[0]].flatMap((part) => (part ? this.template(part) : []));
  }

  private template(part: Part): Template {
    const known = this.templates.get(part.path);
    if (known) return known;
    const root = part.parse();
    const placeholders = findAll(root, "sp").filter(placeholderOf).reverse();
    const byIndex = new Map(placeholders.map((shape) => [placeholderOf(shape)?.idx ?? "0", shape]));
    const fixed = childrenOf(findAll(root, "spTree")[0], "sp")
      .filter((shape) => !placeholderOf(shape) && findAll(shape, "r").length > 0)
      .slice(0, MAX_FIXED);
    const template = {
      part,
      root,
      fixed,
      byIndex,
      byRole: new Map(placeholders.map((shape) => [roleOf(shape), shape])),
    };
    this.templates.set(part.path, template);
    return template;
  }
}

export function inheritanceOf(shape: Element, [layout, master]: Template[]): Inheritance {
  const role = roleOf(shape);
  if (role === "") return { shapes: [], styles: [] };
  const index = placeholderOf(shape)?.idx;
  const onLayout = (index === undefined ? undefined : layout?.byIndex.get(index)) ?? layout?.byRole.get(role);
  const shapes = [onLayout, master?.byRole.get(masterRoleOf(role))].filter((one) => one !== undefined);
  return { shapes, styles: shapes.flatMap((one) => childOf(one, "txBody", "lstStyle") ?? []) };
}
