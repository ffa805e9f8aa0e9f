import { childOf, type Element } from "../markup.js";

const OFF = new Set(["0", "false", "off"]);

/** The `val` of the element down a path. Word gives the attribute a prefix, and charts do not. */
export function valAt(element: Element | undefined, ...path: string[]): string | undefined {
  const attributes = childOf(element, ...path)?.attributes;
  return attributes?.[":val"] ?? attributes?.val;
}

/** A switch such as bold is on when it is there, unless its value says otherwise. */
export const isOn = (element: Element | undefined): boolean => element !== undefined && !OFF.has(valAt(element) ?? "");

/** A switch that is an attribute. */
export const isSet = (value: string | undefined): boolean => value === "1" || value === "true";

/** Drawings are measured in English Metric Units. */
export const pointsOf = (emus: string | undefined): number =>
  Number.isFinite(Number(emus)) ? Number(emus) / 12_700 : 0;
