import type { FormState } from "../story/field.js";
import { xstAt } from "./word-file.js";

const HEADER_BYTES = 0x44;
const [TEXT_BOX, DROP_DOWN] = [0, 2];
/** A format, a help text, a status text and two macros. */
const TEXTS_BEFORE_ENTRIES = 5;
/** The most that Word allows in a drop-down list. */
const MAX_ENTRIES = 25;

/** The state of a check box or drop-down list, from its FFData in the data stream. */
export function formAt(data: Buffer, offset: number): FormState | undefined {
  const field = data.subarray(offset + HEADER_BYTES);
  if (field.length < 16 || field.readInt32LE(0) !== -1) return undefined;
  const bits = field.readUInt16LE(4);
  if ((bits & 3) === TEXT_BOX) return undefined;
  let at = xstAt(field, 10)[1] + 2;
  const form: FormState = { result: (bits >> 2) & 0x1f, usual: field.readUInt16LE(at), entries: [] };
  if ((bits & 3) !== DROP_DOWN) return form;
  at += 2;
  for (let left = TEXTS_BEFORE_ENTRIES; left > 0; left--) at = xstAt(field, at)[1] + 2;
  const count = Math.min(field.readUInt16LE(at + 2), MAX_ENTRIES);
  for (at += 6; form.entries.length < count;) [form.entries[form.entries.length], at] = xstAt(field, at);
  return form;
}
