import { tidy } from "../clean.js";
import { MAX_DEPTH } from "../list-marker.js";
import { tickOf } from "../office/symbols.js";

/** Room for "Article XXVIII, Section 12.3". */
const MAX_MARKER_CHARS = 40;

export interface Entry {
  marker: string;
  depth: number;
  /** A bullet that says something, and so goes before the text. */
  tick?: string;
}

/** A list's entry, from its marker as printed. A sign alone is a bullet, and so is the "o" of Word's second level. */
export function entryOf(printed: string, level: number, isBullet?: boolean): Entry | undefined {
  const marker = tidy(printed.slice(0, MAX_MARKER_CHARS));
  const depth = Math.min(Math.max(level, 0), MAX_DEPTH);
  const isSign =
    marker.length === 1 &&
    (marker === "o" || (!"0123456789".includes(marker) && marker.toLowerCase() === marker.toUpperCase()));
  if (isBullet ?? isSign) return { marker: "•", depth, tick: tickOf(marker) };
  return marker === "" ? undefined : { marker, depth };
}

/** Outline levels count from 0, and this one means body text. */
const BODY_LEVEL = 9;

/** A paragraph's level as a heading. */
export const levelOf = (outline: number | undefined): number | undefined =>
  outline !== undefined && outline >= 0 && outline < BODY_LEVEL ? outline + 1 : undefined;
